//! Signals that end the command, for a subcommand that has something to do first.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use signal_hook::low_level::emulate_default_handler;

const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// `timeout` sends its signal twice, which is not a person insisting.
const ECHO: Duration = Duration::from_secs(1);

/// Whether a signal has come.
#[derive(Clone)]
pub struct Interrupt {
    /// Its number, or 0.
    signal: Arc<AtomicUsize>,
}

impl Interrupt {
    /// From now on, a signal only has `react` called, on another thread. A later one ends the command.
    pub fn catch(react: impl FnOnce(&Self) + Send + 'static) -> io::Result<Self> {
        let interrupt = Self { signal: Arc::default() };
        let has_reacted = Arc::new(AtomicBool::new(false));
        for signal in ending_signals() {
            flag::register_conditional_default(signal, Arc::clone(&has_reacted))?;
            flag::register_usize(signal, Arc::clone(&interrupt.signal), signal.unsigned_abs() as usize)?;
        }
        let watched = interrupt.clone();
        thread::Builder::new().spawn(move || {
            while !watched.has_come() {
                thread::sleep(POLL_INTERVAL);
            }
            react(&watched);
            thread::sleep(ECHO);
            has_reacted.store(true, Ordering::SeqCst);
        })?;
        Ok(interrupt)
    }

    pub fn has_come(&self) -> bool {
        self.number() != 0
    }

    pub fn is_ctrl_c(&self) -> bool {
        self.number() == SIGINT
    }

    /// Ends the command as the signal would have, if one has come.
    pub fn obey(&self) {
        if self.has_come() {
            _ = emulate_default_handler(self.number());
        }
    }

    fn number(&self) -> c_int {
        self.signal.load(Ordering::SeqCst).try_into().unwrap_or(SIGTERM)
    }
}

#[cfg(unix)]
fn ending_signals() -> Vec<c_int> {
    use signal_hook::consts::{SIGHUP, SIGQUIT};

    let mut signals = vec![SIGINT, SIGTERM, SIGQUIT];
    // Under nohup, a long run is meant to outlast its terminal.
    if !is_ignored(SIGHUP) {
        signals.push(SIGHUP);
    }
    signals
}

#[cfg(not(unix))]
fn ending_signals() -> Vec<c_int> {
    vec![SIGINT, SIGTERM]
}

/// Only Linux tells this without `unsafe`.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask & (1 << (signal - 1)) != 0)
}
