//! Finding the claims that contradict each other.

use alloc::{collections::BTreeMap, format, string::String, vec::Vec};
use core::fmt;

use crate::quote::Joined;
use crate::registry::Definition;
use crate::wire::CaType;

/// Claims that cannot stand in one profile.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Collision {
    /// One number with several meanings.
    Code {
        /// The number.
        code: CaType,
        /// The definitions that claim it.
        claims: Vec<Definition>,
    },
    /// One name with several numbers.
    Name {
        /// The name, in capitals.
        name: String,
        /// The definitions that have it.
        claims: Vec<Definition>,
    },
}

impl Collision {
    /// The definitions at odds.
    pub fn claims(&self) -> &[Definition] {
        let (Self::Code { claims, .. } | Self::Name { claims, .. }) = self;
        claims
    }

    /// Every collision among some definitions: by ascending number, then by name.
    pub(super) fn among(definitions: &[Definition]) -> Vec<Self> {
        let by_code = shared(definitions, Definition::code).map(|(code, claims)| Self::Code { code, claims });
        let by_name =
            shared(definitions, |definition| definition.code.map(|_| definition.name.to_ascii_uppercase()));
        by_code.chain(by_name.map(|(name, claims)| Self::Name { name, claims })).collect()
    }
}

/// The keys that more than one definition has.
fn shared<K: Ord>(
    definitions: &[Definition],
    key: impl Fn(&Definition) -> Option<K>,
) -> impl Iterator<Item = (K, Vec<Definition>)> {
    let mut claims = BTreeMap::<K, Vec<Definition>>::new();
    for definition in definitions {
        if let Some(key) = key(definition) {
            claims.entry(key).or_default().push(definition.clone());
        }
    }
    claims.into_iter().filter(|(_, claims)| claims.len() > 1)
}

impl fmt::Display for Collision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code { code, claims } => {
                let names = claims.iter().map(|claim| format!("{} ({})", claim.name, claim.origin));
                write!(f, "{code} is {}", Joined(names, " and "))
            }
            Self::Name { name, claims } => {
                let codes =
                    claims.iter().filter_map(|claim| Some(format!("{} ({})", claim.code?, claim.origin)));
                write!(f, "{name} is {}", Joined(codes, " and "))
            }
        }
    }
}
