//! What stands between two braces of a template: a value, and the form in which it is sent.

use std::borrow::Cow;
use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::carrier::identifier::Identifier;
use crate::quote::Quoted;
use crate::wiremap::spelling::{Mac, SelectorError};

/// IEEE 802.1Q reserves 0 and 4095.
pub(super) const VLANS: RangeInclusive<u16> = 1..=4094;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Field {
    pub name: Name,
    /// What is added to a number.
    pub offset: i32,
    pub form: Form,
}

/// Where a value comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Name {
    Switch,
    Id,
    /// The switch's id, or its cell if it has none. Only the named spellings use it.
    IdOrSwitch,
    Port,
    Vlan,
    /// One that the port's pattern gives.
    Number(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    Len,
    U8,
    U16,
    Mac,
    Ip,
    /// `1/12` in two octets. Only a named spelling uses it.
    ModuleAndPort,
}

/// Why text is no template, or no pattern.
#[derive(Debug, thiserror::Error)]
pub(crate) enum TemplateError {
    #[error("a brace is not paired; for the brace itself, write it twice")]
    LoneBrace,
    #[error("{} is not a name, which has letters, digits and _, and starts with a letter", Quoted(.0))]
    NotAName(String),
    #[error("{} is not a whole number to add or take away", Quoted(.0))]
    NotAnOffset(String),
    #[error("{} is not a form; the forms are u8, u16, mac, ip and len", Quoted(.0))]
    NotAForm(String),
    #[error("in {}, a number cannot be sent as an address", Quoted(.0))]
    NumberAsAddress(String),
    #[error("{} is not whole octets of hex", Quoted(.0))]
    NotOctets(String),
    #[error("it is past the limit of 255 parts")]
    TooLong,
    #[error("{{{0}}} has a meaning of its own in a template; give the number another name, such as n")]
    Reserved(String),
    #[error("{{{0}}} is there twice")]
    Repeated(String),
    #[error("nothing shows where {{{0}}} ends; something other than a digit must follow it")]
    Unending(String),
}

/// Why a value cannot be sent in a form.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ValueError {
    #[error("{} is not a whole number", Quoted(.0))]
    NotANumber(String),
    #[error("{} is not the number of a VLAN, from 1 to 4094", Quoted(.0))]
    NotAVlan(String),
    #[error("the template makes {0} of it, and no number below 0 can be sent")]
    Negative(i64),
    #[error("the number {0} does not fit the one octet that it is sent in")]
    PastU8(String),
    #[error("the number {0} does not fit the two octets that it is sent in")]
    PastU16(String),
    #[error("{} is not an IP address", Quoted(.0))]
    NotAnIp(String),
    #[error(transparent)]
    Selector(#[from] SelectorError),
    #[error(
        "{} is not a module and a port, such as 1/12; a port's name does not tell the two numbers, so take them from a capture and keep the column as text, or give the rule in a template",
        Quoted(.0)
    )]
    NotAModuleAndPort(String),
}

impl FromStr for Name {
    type Err = TemplateError;

    fn from_str(text: &str) -> Result<Self, TemplateError> {
        let is_name = text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        Ok(match text {
            "switch" => Self::Switch,
            "id" => Self::Id,
            "port" => Self::Port,
            "vlan" => Self::Vlan,
            _ if is_name => Self::Number(text.into()),
            _ => return Err(TemplateError::NotAName(text.into())),
        })
    }
}

impl Name {
    pub(super) const fn is_of_switch(&self) -> bool {
        matches!(self, Self::Switch | Self::Id | Self::IdOrSwitch)
    }
}

/// From `n`, `n+2` or `n-1:u8`.
impl FromStr for Field {
    type Err = TemplateError;

    fn from_str(text: &str) -> Result<Self, TemplateError> {
        let (sum, form) = match text.split_once(':') {
            None => (text, Form::Text),
            Some((sum, "len")) => (sum, Form::Len),
            Some((sum, "u8")) => (sum, Form::U8),
            Some((sum, "u16")) => (sum, Form::U16),
            Some((sum, "mac")) => (sum, Form::Mac),
            Some((sum, "ip")) => (sum, Form::Ip),
            Some((_, other)) => return Err(TemplateError::NotAForm(other.into())),
        };
        let (name, offset) = sum.split_at(sum.find(['+', '-']).unwrap_or(sum.len()));
        let offset = match offset {
            "" => 0,
            signed => signed.parse().map_err(|_| TemplateError::NotAnOffset(signed.into()))?,
        };
        let field = Self { name: name.parse()?, offset, form };
        if matches!(form, Form::Mac | Form::Ip) && (field.is_number() || field.name == Name::Vlan) {
            return Err(TemplateError::NumberAsAddress(text.into()));
        }
        Ok(field)
    }
}

impl Field {
    pub(super) const fn new(name: Name, form: Form) -> Self {
        Self { name, offset: 0, form }
    }

    pub(super) const fn is_number(&self) -> bool {
        self.offset != 0 || matches!(self.name, Name::Number(_)) || matches!(self.form, Form::U8 | Form::U16)
    }

    pub(super) const fn takes_any_text(&self) -> bool {
        matches!(self.form, Form::Text | Form::Len) && !self.is_number()
    }

    /// What is sent for a value.
    pub(super) fn octets<'a>(&self, value: &'a str) -> Result<Cow<'a, [u8]>, ValueError> {
        Ok(match self.form {
            Form::Text => self.text(value)?,
            Form::Len => vec![fit(self.text(value)?.len(), ValueError::PastU8)?].into(),
            Form::U8 => vec![fit(self.number(value)?, ValueError::PastU8)?].into(),
            Form::U16 => u16::to_be_bytes(fit(self.number(value)?, ValueError::PastU16)?).to_vec().into(),
            Form::Mac => value.parse::<Mac>()?.0.to_vec().into(),
            Form::Ip => match value.parse().map_err(|_| ValueError::NotAnIp(value.into()))? {
                IpAddr::V4(address) => address.octets().to_vec().into(),
                IpAddr::V6(address) => address.octets().to_vec().into(),
            },
            Form::ModuleAndPort => module_and_port(value)?.to_vec().into(),
        })
    }

    fn text<'a>(&self, value: &'a str) -> Result<Cow<'a, [u8]>, ValueError> {
        if self.is_number() {
            Ok(self.number(value)?.to_string().into_bytes().into())
        } else if self.name == Name::Vlan {
            Ok(value.as_bytes().into())
        } else {
            Ok(Identifier::try_parse(value)?)
        }
    }

    fn number(&self, value: &str) -> Result<u64, ValueError> {
        let own: u32 = match self.name {
            Name::Vlan => vlan_number(value)?.into(),
            _ => value.parse().map_err(|_| ValueError::NotANumber(value.into()))?,
        };
        let sum = i64::from(own) + i64::from(self.offset);
        sum.try_into().map_err(|_| ValueError::Negative(sum))
    }
}

pub(crate) fn vlan_number(text: &str) -> Result<u16, ValueError> {
    text.parse().ok().filter(|number| VLANS.contains(number)).ok_or_else(|| ValueError::NotAVlan(text.into()))
}

fn fit<N: Copy + ToString, T: TryFrom<N>>(
    number: N,
    error: fn(String) -> ValueError,
) -> Result<T, ValueError> {
    T::try_from(number).map_err(|_| error(number.to_string()))
}

/// Never from a port's name: `Gi1/0/1` is port 1 on one model, and port 3 on another.
fn module_and_port(cell: &str) -> Result<[u8; 2], ValueError> {
    if let Some((module, port)) = cell.split_once('/')
        && let (Ok(module), Ok(port)) = (module.trim().parse(), port.trim().parse())
    {
        return Ok([module, port]);
    }
    Err(ValueError::NotAModuleAndPort(cell.into()))
}
