use std::fmt;

use crate::diagnostic::{Diagnostic, Place, Severity};

/// One way in which an address could have gone unseen in a capture.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Gap {
    kind: &'static str,
    message: String,
}

impl Gap {
    pub(super) fn new(kind: &'static str, what: &str, count: u64) -> Self {
        Self { kind, message: format!("{what}: {count}") }
    }
}

impl Diagnostic for Gap {
    fn severity(&self) -> Severity {
        Severity::Warning
    }

    fn place(&self) -> Place<'_> {
        Place::default()
    }

    fn message(&self) -> &str {
        &self.message
    }

    fn kind(&self) -> &'static str {
        self.kind
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
