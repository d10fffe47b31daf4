//! The `--from` and `--carrier` options, whose values have the library's names.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dhcp_civic::carrier::{Carrier, Framing};

const AUTO: &str = "auto";

#[derive(clap::Args)]
pub struct FramingArg {
    /// What surrounds the input's payload
    #[arg(long, value_name = "FROM", default_value = AUTO, value_parser = framings())]
    from: String,
}

impl FramingArg {
    /// `None` leaves it to the first octets.
    pub fn get(&self) -> Option<Framing> {
        self.from.parse().ok()
    }
}

fn framings() -> PossibleValuesParser {
    let auto = PossibleValue::new(AUTO).help("Tell from the first octets");
    let named = Framing::ALL.iter().map(|&framing| PossibleValue::new(framing.name()).help(help(framing)));
    PossibleValuesParser::new(std::iter::once(auto).chain(named))
}

const fn help(framing: Framing) -> &'static str {
    match framing {
        Framing::Bare => "Nothing",
        Framing::Framed(Carrier::Dhcpv4) => "Option 99, in any number of fragments, or a whole message",
        Framing::Framed(Carrier::Dhcpv6) => "Option 36, or a whole message",
        Framing::Framed(Carrier::Lldp) => "The location TLV, or a whole LLDPDU",
        Framing::Framed(Carrier::Radius) => "Attributes 127 and 128, or a whole RADIUS packet",
        Framing::Framed(Carrier::Wifi) => "An 802.11 location civic report, in either dialect",
        Framing::Anqp => "ANQP element 266",
        _ => "",
    }
}

/// The carriers whose frames can be written.
pub fn carriers() -> impl TypedValueParser<Value = Carrier> {
    PossibleValuesParser::new(Carrier::PLAIN.iter().map(|carrier| carrier.name()))
        .try_map(|name| name.parse())
}
