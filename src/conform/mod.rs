//! Judging another implementation: fixed cases, fuzzing, and the smallest payload for each fault.
//!
//! Needs the feature `conform`.
//!
//! A Rust decoder is tested in-process. This one drops an element that is cut off:
//!
//! ```
//! use dhcp_civic::conform::{self, Outcome};
//!
//! let decode = |payload: &[u8]| {
//!     let [what, a, b, list @ ..] = payload else { return Outcome::Refused };
//!     let (mut rest, mut elements) = (list, Vec::new());
//!     while let Some((&[catype, len], tail)) = rest.split_first_chunk() {
//!         let Some((value, tail)) = tail.split_at_checked(len.into()) else { break };
//!         elements.push((catype, value));
//!         rest = tail;
//!     }
//!     Outcome::address(*what, [*a, *b], elements)
//! };
//! let report = conform::decoder(decode);
//! assert_eq!(report.faults.len(), 1);
//! assert_eq!(report.faults[0].requirement.name, "overrun");
//! ```

mod adapt;
mod blame;
mod case;
mod cover;
mod display;
mod document;
mod fuzz;
mod habit;
mod judge;
mod outcome;
mod packet;
mod parallel;
mod parts;
mod pcap;
mod printed;
mod relaxed;
mod report;
mod requirement;
mod role;
mod saved;
mod shrink;
mod suite;
mod vectors;

pub use case::{Case, Demand};
pub use fuzz::{Progress, new_seed};
pub use outcome::Outcome;
pub use pcap::Pcap;
pub use report::{Fault, Report, Trial, Verdict};
pub use requirement::Requirement;
pub use saved::{Saved, SavedError};
pub use suite::{Suite, decoder};
pub use vectors::{VECTORS, generated};
