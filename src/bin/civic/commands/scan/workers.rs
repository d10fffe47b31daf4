//! Threads that take jobs in turns, so that the results come back in the order of the jobs.

use std::io;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, Scope};

/// The one thread that reads the capture cannot keep more busy.
const MAX_WORKERS: usize = 8;
/// With jobs waiting, a worker does not fall asleep between two of them.
const JOBS_PER_WORKER: usize = 4;

pub struct Workers<Job, Done> {
    all: Vec<Worker<Job, Done>>,
    given: usize,
    taken: usize,
}

/// It ends when this is dropped.
struct Worker<Job, Done> {
    jobs: Sender<Job>,
    results: Receiver<Done>,
}

impl<Job: Send, Done: Send> Workers<Job, Done> {
    /// One for each core. `None` if there is only one core, or the system allows no thread.
    pub fn start<'scope>(
        scope: &'scope Scope<'scope, '_>,
        work: impl Fn(Job) -> Done + Copy + Send + 'scope,
    ) -> Option<Self>
    where
        Job: 'scope,
        Done: 'scope,
    {
        let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
        if cores == 1 {
            return None;
        }
        let mut workers = Vec::new();
        while workers.len() < cores.min(MAX_WORKERS) {
            let (jobs, inbox) = mpsc::channel();
            let (outbox, results) = mpsc::channel();
            let serve = move || {
                for job in inbox {
                    // Nobody wants the result if the scan has failed.
                    _ = outbox.send(work(job));
                }
            };
            thread::Builder::new().spawn_scoped(scope, serve).ok()?;
            workers.push(Worker { jobs, results });
        }
        Some(Self { all: workers, given: 0, taken: 0 })
    }

    /// Whether a result should be taken before another job is given. This is what bounds the memory.
    pub const fn is_full(&self) -> bool {
        self.given - self.taken >= JOBS_PER_WORKER * self.all.len()
    }

    pub fn give(&mut self, job: Job) -> io::Result<()> {
        let worker = &self.all[self.given % self.all.len()];
        self.given += 1;
        worker.jobs.send(job).map_err(|_| stopped())
    }

    /// Waits for the result of the oldest job. `None` if all have been taken.
    pub fn take(&mut self) -> io::Result<Option<Done>> {
        if self.taken == self.given {
            return Ok(None);
        }
        let worker = &self.all[self.taken % self.all.len()];
        self.taken += 1;
        worker.results.recv().map(Some).map_err(|_| stopped())
    }
}

fn stopped() -> io::Error {
    io::Error::other("a thread of the scan has stopped")
}
