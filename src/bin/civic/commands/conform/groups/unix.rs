//! Each run is a process group, so that an adapter's decoder ends with it. Ctrl-C does not reach such a group by itself.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

/// The groups that may still have a process. Dropping it ends them, and so does a signal to end the command.
pub struct Groups(Arc<Mutex<Vec<Pid>>>);

impl Groups {
    pub fn new() -> io::Result<Self> {
        let all = Arc::new(Mutex::new(Vec::new()));
        let (mut signals, watched) = (Signals::new([SIGINT, SIGTERM])?, Arc::clone(&all));
        thread::spawn(move || {
            for signal in &mut signals {
                // The lock is held to the end, so that no other process starts.
                let mut groups = lock(&watched);
                end_all(&mut groups);
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
        Ok(Self(all))
    }

    pub fn start(&self, command: &mut Command) -> io::Result<Child> {
        let mut groups = lock(&self.0);
        let child = command.process_group(0).spawn()?;
        groups.push(Pid::from_child(&child));
        Ok(child)
    }

    /// For after each run: the number of an empty group may be given to a stranger's.
    pub fn forget_empty(&self) {
        lock(&self.0).retain(|&group| test_kill_process_group(group).is_ok());
    }

    pub fn end_helpers(child: &Child) {
        _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
}

impl Drop for Groups {
    fn drop(&mut self) {
        end_all(&mut lock(&self.0));
    }
}

fn end_all(groups: &mut Vec<Pid>) {
    for group in groups.drain(..) {
        _ = kill_process_group(group, Signal::KILL);
    }
}

fn lock(groups: &Mutex<Vec<Pid>>) -> MutexGuard<'_, Vec<Pid>> {
    groups.lock().unwrap_or_else(PoisonError::into_inner)
}
