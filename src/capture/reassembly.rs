//! Joining IP fragments in bounded memory.

use std::collections::VecDeque;
use std::net::IpAddr;
use std::time::Duration;

use etherparse::IpNumber;
use etherparse::defrag::IpDefragBuf;

use super::Source;
use super::layer::{Fragment, Path};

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
    identification: u32,
    tunnel: u64,
    lane: u32,
    source: Option<Source>,
    destination: Option<IpAddr>,
}

#[derive(Debug)]
struct Datagram {
    key: Key,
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
    ) -> Option<(IpNumber, Vec<u8>)> {
        let Path { tunnel, lane, source, destination, .. } = *path;
        let key = Key { identification: fragment.identification, tunnel, lane, source, destination };
        let fits = |datagram: &Datagram| {
            time.zip(datagram.since).is_none_or(|(now, since)| now.abs_diff(since) <= TIME_LIMIT)
                && agrees(&datagram.buffer, fragment)
        };
        let is_copy = self.completed.iter().rfind(|done| done.key == key).is_some_and(fits);
        // A copy's tail is not joined to a new head, which may start another datagram with the same number.
        let is_stale = |datagram: &Datagram| {
            datagram.is_copy && !is_copy && datagram.buffer.sections().iter().all(|section| section.start > 0)
        };
        let found = self.pending.iter().rposition(|pending| pending.key == key);
        let mut datagram = match found.and_then(|index| self.pending.remove(index)) {
            Some(known) if fits(&known) && !is_stale(&known) => known,
            // Fragments that disagree are never blended: the later one starts afresh.
            other => {
                self.abandon(other.as_ref());
                Datagram {
                    key,
                    since: time,
                    buffer: IpDefragBuf::new(fragment.protocol, Vec::new(), Vec::new()),
                    is_copy,
                }
            }
        };
        datagram.is_copy &= is_copy;
        if datagram.buffer.add(fragment.offset, fragment.has_more, fragment.payload).is_err() {
            self.abandon(Some(&datagram));
        } else if datagram.buffer.is_complete() {
            let whole = (datagram.buffer.ip_number(), datagram.buffer.data().clone());
            push_bounded(&mut self.completed, datagram, MAX_COMPLETED);
            return Some(whole);
        } else {
            let oldest = push_bounded(&mut self.pending, datagram, MAX_PENDING);
            self.abandon(oldest.as_ref());
        }
        None
    }

    fn abandon(&mut self, datagram: Option<&Datagram>) {
        self.abandoned += u64::from(datagram.is_some_and(|datagram| !datagram.is_copy));
    }
}

/// Returns the one that had to make room.
fn push_bounded(queue: &mut VecDeque<Datagram>, datagram: Datagram, limit: usize) -> Option<Datagram> {
    queue.push_back(datagram);
    (queue.len() > limit).then(|| queue.pop_front())?
}

/// Whether a fragment matches what it overlaps, and, if it is the last, nothing lies beyond it.
fn agrees(buffer: &IpDefragBuf, fragment: Fragment<'_>) -> bool {
    let payload = fragment.payload;
    let start = usize::from(fragment.offset.byte_offset());
    let end = start + payload.len();
    buffer.sections().len() < MAX_SECTIONS
        && buffer.end().is_none_or(|last| end <= last.into())
        && buffer.sections().iter().all(|section| {
            let (from, to) = (start.max(section.start.into()), end.min(section.end.into()));
            let matches = from >= to || buffer.data().get(from..to) == payload.get(from - start..to - start);
            matches && (fragment.has_more || usize::from(section.end) <= end)
        })
}
