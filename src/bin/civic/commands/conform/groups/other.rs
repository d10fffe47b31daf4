//! A system without process groups, where Ctrl-C reaches every process by itself.

use std::io;
use std::process::{Child, Command};

#[derive(Clone, Default)]
pub struct Groups {}

#[allow(clippy::unused_self, reason = "it stands in for the one that has groups")]
impl Groups {
    pub fn start(&self, command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }

    pub const fn forget_empty(&self) {}

    pub const fn end_helpers(_: &Child) {}

    pub const fn end_all(&self) {}
}
