//! The subject's processes, and how they are ended.

#[cfg(not(unix))]
mod other;
#[cfg(unix)]
mod unix;

#[cfg(not(unix))]
pub use self::other::Groups;
#[cfg(unix)]
pub use self::unix::Groups;
