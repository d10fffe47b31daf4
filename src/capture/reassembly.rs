//! Joining fragments in bounded memory.

use std::collections::VecDeque;
use std::net::IpAddr;
use std::time::Duration;

use etherparse::defrag::IpDefragBuf;
use etherparse::{IpFragOffset, IpNumber};

use super::Source;
use super::path::Path;
use super::step::{Fragment, Whole};

/// Each holds at most 64 KiB.
const MAX_PENDING: usize = 128;
/// A mirror's copy follows its original closely.
const MAX_COMPLETED: usize = 32;
/// RFC 8200 §4.5. After this an identification may be in use again.
const TIME_LIMIT: Duration = Duration::from_secs(60);
/// More separate pieces than any real datagram has; each makes adding the next one slower.
const MAX_SECTIONS: usize = 256;

#[derive(Debug, PartialEq, Eq)]
struct Key {
    series: Series,
    identification: u32,
    tunnel: u64,
    lane: u32,
    source: Option<Source>,
    destination: Option<IpAddr>,
}

/// What an identification is unique in.
#[derive(Debug, PartialEq, Eq)]
enum Series {
    /// RFC 791 has one for each protocol.
    Ipv4(IpNumber),
    Ipv6,
    Capwap,
}

impl Series {
    const fn of(whole: Whole) -> Self {
        match whole {
            Whole::Ipv4(protocol) => Self::Ipv4(protocol),
            Whole::Ipv6(_) => Self::Ipv6,
            Whole::Capwap(_) => Self::Capwap,
        }
    }
}

#[derive(Debug)]
struct Datagram {
    key: Key,
    whole: Whole,
    since: Option<Duration>,
    buffer: IpDefragBuf,
    /// Whether all its fragments so far repeat those of a completed one, as a mirror's copies do.
    is_copy: bool,
}

#[derive(Debug, Default)]
pub(super) struct Reassembly {
    /// Oldest first.
    pending: VecDeque<Datagram>,
    /// The last few that were completed.
    completed: VecDeque<Datagram>,
    abandoned: u64,
}

impl Reassembly {
    /// Datagrams that were given up, or are still waiting.
    pub(super) fn unfinished(&self) -> u64 {
        self.abandoned + self.pending.iter().filter(|pending| !pending.is_copy).count() as u64
    }

    /// Takes a fragment, and returns the datagram if that completes it.
    pub(super) fn add(
        &mut self,
        fragment: Fragment<'_>,
        path: &Path,
        time: Option<Duration>,
    ) -> Option<(Whole, Vec<u8>)> {
        let Path { tunnel, lane, source, destination, .. } = *path;
        let series = Series::of(fragment.whole);
        let key = Key { series, identification: fragment.identification, tunnel, lane, source, destination };
        let last_completed = self.completed.iter().rfind(|completed| completed.key == key);
        let is_copy = last_completed.is_some_and(|completed| completed.fits(fragment, time));
        let mut datagram = match self.take_pending(&key, fragment, time, is_copy) {
            Some(pending) => pending,
            None => Datagram::new(key, fragment.whole, time),
        };
        datagram.is_copy &= is_copy;
        // RFC 8200 §4.5: fragments may disagree on what they start with, and the first is right.
        if fragment.offset == IpFragOffset::ZERO {
            datagram.whole = fragment.whole;
        }

        if datagram.buffer.add(fragment.offset, fragment.has_more, fragment.payload).is_err() {
            self.abandon(&datagram);
            return None;
        }
        if !datagram.buffer.is_complete() {
            if let Some(oldest) = push_bounded(&mut self.pending, datagram, MAX_PENDING) {
                self.abandon(&oldest);
            }
            return None;
        }
        let whole = (datagram.whole, datagram.buffer.data().clone());
        push_bounded(&mut self.completed, datagram, MAX_COMPLETED);
        Some(whole)
    }

    /// The datagram that a fragment continues. Fragments that disagree are never blended: the earlier are given up.
    fn take_pending(
        &mut self,
        key: &Key,
        fragment: Fragment<'_>,
        time: Option<Duration>,
        is_copy: bool,
    ) -> Option<Datagram> {
        let index = self.pending.iter().rposition(|pending| pending.key == *key)?;
        let pending = self.pending.remove(index)?;
        // A copy's tail is not joined to a new head, which may start another datagram with the same number.
        let is_stale = pending.is_copy && !is_copy && !pending.has_head();
        if is_stale || !pending.fits(fragment, time) {
            self.abandon(&pending);
            return None;
        }
        Some(pending)
    }

    const fn abandon(&mut self, datagram: &Datagram) {
        if !datagram.is_copy {
            self.abandoned += 1;
        }
    }
}

impl Datagram {
    fn new(key: Key, whole: Whole, since: Option<Duration>) -> Self {
        // The buffer only keeps this number for its owner, and `whole` says more.
        let buffer = IpDefragBuf::new(IpNumber::default(), Vec::new(), Vec::new());
        Self { key, whole, since, buffer, is_copy: true }
    }

    fn has_head(&self) -> bool {
        self.buffer.sections().iter().any(|section| section.start == 0)
    }

    fn fits(&self, fragment: Fragment<'_>, time: Option<Duration>) -> bool {
        let is_late = time.zip(self.since).is_some_and(|(now, since)| now.abs_diff(since) > TIME_LIMIT);
        !is_late && self.buffer.sections().len() < MAX_SECTIONS && self.agrees_with(fragment)
    }

    /// Whether a fragment matches what it overlaps, and nothing lies beyond the datagram's end.
    fn agrees_with(&self, fragment: Fragment<'_>) -> bool {
        let start = usize::from(fragment.offset.byte_offset());
        let end = start + fragment.payload.len();
        if self.buffer.end().is_some_and(|known_end| end > known_end.into()) {
            return false;
        }
        for section in self.buffer.sections() {
            if !fragment.has_more && usize::from(section.end) > end {
                return false;
            }
            let from = start.max(section.start.into());
            let to = end.min(section.end.into());
            if from < to && self.buffer.data().get(from..to) != fragment.payload.get(from - start..to - start)
            {
                return false;
            }
        }
        true
    }
}

/// Returns the one that had to make room.
fn push_bounded(queue: &mut VecDeque<Datagram>, datagram: Datagram, limit: usize) -> Option<Datagram> {
    queue.push_back(datagram);
    if queue.len() > limit { queue.pop_front() } else { None }
}
