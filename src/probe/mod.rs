//! Asking a live server what a port would get, without taking a lease.
//!
//! Needs the feature `probe`.
//!
//! The only messages sent are DHCPINFORM and Information-Request.
//!
//! ```no_run
//! use dhcp_civic::probe::{Probe, Question, Target};
//! use dhcp_civic::wiremap::Selectors;
//!
//! let probe = Probe::open(&Target::Server([192, 0, 2, 1].into()))?;
//! for answer in probe.ask(Question::new(Selectors::default().circuit_id(b"ge-0/0/1")))? {
//!     for sighting in answer.sightings() {
//!         println!("{} says {}", answer.server, sighting.address()?);
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod audit;
mod error;
mod exchange;
mod fault;
mod question;
mod round;
mod socket;

pub use answer::Answer;
pub use audit::Discrepancy;
pub use error::ProbeError;
pub use exchange::Probe;
pub use fault::Fault;
pub use question::Question;
pub use socket::Target;
