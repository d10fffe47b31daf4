//! What a CAtype means.
//!
//! RFC 4776's numbers always mean the same. Five Internet-Drafts and RFC 6848 added more, and some
//! of them claimed the same ones: 40 is an XML extension, an interior level or a reference point.
//! A [`Profile`] is a choice of those [`Layer`]s that has no [`Collision`].
//!
//! ```
//! use dhcp_civic::AddressRef;
//! use dhcp_civic::registry::{Detection, Layer, Profile};
//!
//! let address = AddressRef::parse(b"\x02US\x28\x09Gate|B|37")?;
//! let profile = Detection::of(address).profile()?;
//! assert_eq!(profile.layers(), [Layer::Interior]);
//! assert_eq!(profile.view(address, &["en"]).interior()?.to_string(), "Gate 37");
//!
//! let refused = Profile::from_layers([Layer::Relative, Layer::LampPost]).unwrap_err();
//! assert!(refused.to_string().contains("43"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod address;
mod layers;
mod profile;

pub use address::composer::{ComposeError, Composer};
pub use address::converted::{Converted, Loss, LossKind, Losses, Note, NoteKind, StrictError};
pub use address::difference::Difference;
pub use address::entry::Entry;
pub use address::rewrite::Levels;
pub use address::view::{ValueError, View};
pub use layers::definition::{Definition, Origin};
pub use layers::iana::Extension;
pub use layers::layer::{Layer, UnknownLayer};
pub use layers::{admin, interior, lamp_post, relative};
pub use profile::builder::{ProfileBuilder, ProfileError};
pub use profile::collision::Collision;
pub use profile::detect::{Detection, DetectionError};
pub use profile::evidence::Evidence;
pub use profile::profile::Profile;
#[cfg(feature = "std")]
pub use profile::profiles::Profiles;

#[cfg(feature = "xml")]
pub(crate) use address::advisor::Advisor;
#[cfg(any(feature = "text", feature = "xml"))]
pub(crate) use address::converted::Remarks;
#[cfg(any(feature = "probe", feature = "site"))]
pub(crate) use address::difference;
pub(crate) use address::doubt::Doubt;
pub(crate) use address::entry::Identity;
pub(crate) use address::measures::Measures;
pub(crate) use address::rewrite::has_blocks;
pub(crate) use address::translation;
#[cfg(any(feature = "text", feature = "xml"))]
pub(crate) use address::{compose, script};
pub(crate) use layers::definition::{Form, namespace};
#[cfg(feature = "xml")]
pub(crate) use layers::syntax::is_absolute_uri;
#[cfg(feature = "text")]
pub(crate) use layers::{built_in, sign::Sign};
#[cfg(any(feature = "text", feature = "xml"))]
pub(crate) use profile::advice::Missing;
