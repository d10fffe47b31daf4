use clap::ValueEnum;
use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{self, Pcap};

use crate::console::{self, Outcome, Usage};
use crate::framing;
use crate::profile::ProfileArg;
use crate::show;

/// Print repeatable test vectors as JSON lines, or as frames
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  civic generate --seed 7 --count 20 --malformed\n  \
    civic generate --carrier dhcpv6 --to pcap > vectors.pcap")]
pub struct Args {
    /// The same seed gives the same vectors
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 100)]
    count: u64,
    /// Give payloads that any parser must refuse
    #[arg(long)]
    malformed: bool,
    /// Skip the vectors that do not fit one frame of this carrier
    #[arg(long, value_parser = framing::carriers())]
    carrier: Option<Carrier>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Target,
    #[command(flatten)]
    profile: ProfileArg,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Target {
    /// One JSON object a line
    #[default]
    Json,
    /// A capture with a frame for each, which needs --carrier
    Pcap,
}

pub fn run(args: &Args) -> Outcome {
    let profile = args.profile.get()?;
    let count = usize::try_from(args.count).unwrap_or(usize::MAX);
    let mut cases = conform::generated(args.seed, &profile, args.malformed, args.carrier).take(count);
    match (args.to, args.carrier) {
        (Target::Json, _) => {
            console::print(|out| cases.try_for_each(|case| show::json(out, &case.as_vector(&profile))))
        }
        (Target::Pcap, None) => Err(Usage("--to pcap needs --carrier".into()).into()),
        (Target::Pcap, Some(carrier)) => console::print(|out| {
            let mut pcap = Pcap::new(out, carrier)?;
            cases.try_for_each(|case| pcap.write(&case))
        }),
    }
}
