//! The one way in which this crate tells its user something.
//!
//! A [`Note`](crate::registry::Note) and a [`Loss`](crate::registry::Loss) of a conversion, a
//! [`Finding`](crate::check::Finding) on an address, a wiremap's `Problem` and a capture's `Gap` are each a
//! [`Diagnostic`], so one function can show them all.
//!
//! ```
//! use dhcp_civic::diagnostic::{Diagnostic, Severity};
//! use dhcp_civic::{check, registry::Profile};
//!
//! fn warnings(all: &[impl Diagnostic]) -> Vec<String> {
//!     all.iter().filter(|it| it.severity() >= Severity::Warning).map(Diagnostic::labelled).collect()
//! }
//!
//! let findings = check::payload(b"\x02DE\x03\x00", &Profile::default());
//! assert_eq!(warnings(&findings), [r#"offset 3: A3 "" is empty [empty-value]"#]);
//! ```

mod advice;
mod message;

pub use advice::Terms;
pub use message::{Diagnostic, Place, Remedy, Severity};
