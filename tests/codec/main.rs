//! The tests of `wire`, `carrier` and `registry`. They need no feature, so they build without the command.

#[path = "../common/mod.rs"]
mod common;

mod carrier {
    #[cfg(feature = "dhcproto")]
    mod dhcproto;
    mod framing;
    mod radius;
    mod request;
}
mod registry {
    mod composer;
    mod detection;
    mod drafts;
    #[cfg(feature = "serde")]
    mod files;
    mod place;
}
mod wire;
