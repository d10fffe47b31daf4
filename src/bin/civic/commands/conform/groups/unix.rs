//! Each run is a process group, so that an adapter's decoder ends with it. A terminal's signals do not reach such a
//! group by themselves.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process_group, test_kill_process_group};

/// The groups that may still have a process.
#[derive(Clone, Default)]
pub struct Groups(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    leaders: Vec<Pid>,
    has_ended: bool,
}

impl Groups {
    pub fn start(&self, command: &mut Command) -> io::Result<Child> {
        let mut state = self.lock();
        if state.has_ended {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let child = command.process_group(0).spawn()?;
        state.leaders.push(Pid::from_child(&child));
        Ok(child)
    }

    /// For after each run: the number of an empty group may be given to a stranger's.
    pub fn forget_empty(&self) {
        self.lock().leaders.retain(|&group| test_kill_process_group(group).is_ok());
    }

    pub fn end_helpers(child: &Child) {
        _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }

    /// No other starts afterwards.
    pub fn end_all(&self) {
        let mut state = self.lock();
        state.has_ended = true;
        for group in state.leaders.drain(..) {
            _ = kill_process_group(group, Signal::KILL);
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
