use crate::diagnostic::Remedy;
use crate::quote::Quoted;
use crate::registry::Layer;
use crate::wire::{MAX_VALUE_LEN, WriteError};

/// Why fields make no address.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// This text has no `=`.
    #[error("{} is not NAME=VALUE; quote a value that has spaces", Quoted(.0))]
    NotAField(String),
    /// Nothing has this name.
    #[error("there is no field {}{}", Quoted(name), hint(suggestion.as_deref()))]
    UnknownName {
        /// The name as given.
        name: String,
        /// A name that is spelt much like it.
        suggestion: Option<String>,
    },
    /// The profile has no way to carry an element.
    #[error("{name} has no number in this profile; use the profile {advice}")]
    NeedsLayer {
        /// The element.
        name: String,
        /// The layer that has it.
        layer: Layer,
        /// The profile to use: its layers with commas between them, or for people, if `layer` collides with the others.
        advice: String,
    },
    /// A value does not have its field's form.
    #[error("{}: {reason}", Quoted(name))]
    Invalid {
        /// The name or value at fault.
        name: String,
        /// The form that is wanted, for people.
        reason: String,
    },
    /// A value does not fit an element.
    #[error("{name} needs {len} octets, past the limit of {MAX_VALUE_LEN}")]
    ValueTooLong {
        /// The element.
        name: String,
        /// Its length on the wire.
        len: usize,
    },
    /// A language or a script has no field after it.
    #[error("a language or script governs the fields after it, and there are none; put it before them")]
    UnusedScope,
    /// Neither the fields nor the address that they change has a country.
    #[error("the address has no country; add one, as in country=XX")]
    NoCountry,
    /// The address does not fit a payload.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl FieldError {
    pub(super) fn invalid(name: &str, reason: impl std::fmt::Display) -> Self {
        Self::Invalid { name: name.into(), reason: reason.to_string() }
    }

    #[cfg_attr(
        not(any(feature = "input", feature = "wiremap")),
        expect(dead_code, reason = "only they show it")
    )]
    pub(crate) fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::NeedsLayer { layer, advice, .. } => {
                let is_layers = advice.split(',').all(|name| name.parse::<Layer>().is_ok());
                vec![Remedy::Profile(if is_layers { advice } else { layer.name() }.into())]
            }
            _ => Vec::new(),
        }
    }
}

fn hint(suggestion: Option<&str>) -> String {
    match suggestion {
        Some(name) => format!("; did you mean {name}?"),
        None => "; `civic registry` lists the names".into(),
    }
}
