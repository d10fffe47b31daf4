//! From a frame, through every header and tunnel, to the message in it.

use super::numbers::{ip_protocol, link_type};
use super::path::Path;
use super::reassembly::Reassembly;
use super::step::{Protocol, Step};
use super::{Frame, Stats, Wrapper, headers};

/// The most tunnels around a message.
const MAX_DEPTH: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Descent {
    reassembly: Reassembly,
    /// The datagram that the last frame completed at each depth.
    completed: [Vec<u8>; MAX_DEPTH + 1],
}

impl Descent {
    pub(super) fn unfinished_datagrams(&self) -> u64 {
        self.reassembly.unfinished()
    }

    /// The message that a frame has or completes, with `None` for its octets if they are not all there.
    #[inline]
    pub(super) fn message<'a>(
        &'a mut self,
        frame: &Frame<'a>,
        path: &mut Path,
        stats: &mut Stats,
    ) -> Option<(Protocol, Option<&'a [u8]>)> {
        let mut step = link_type::step(frame.link_type, frame.data);
        let mut slots = self.completed.iter_mut();
        // Each header takes octets off, and the slots run out, so this ends.
        loop {
            match step {
                Step::Into(_, octets) if path.depth > MAX_DEPTH => {
                    stats.search(Wrapper::Depth, octets);
                    return None;
                }
                Step::Into(header, octets) => step = headers::read(header, octets, path),
                Step::Fragment(fragment) => {
                    let Some(slot) = slots.next() else {
                        stats.search(Wrapper::Depth, fragment.payload);
                        return None;
                    };
                    let (protocol, datagram) = self.reassembly.add(fragment, path, frame.time)?;
                    *slot = datagram;
                    step = ip_protocol::step(protocol, slot, path);
                }
                Step::Message(protocol, message) => return Some((protocol, message)),
                Step::Unknown(rest) => {
                    stats.search(path.wrapper?, rest);
                    return None;
                }
                Step::UnsupportedLink => {
                    *stats.unsupported.entry(frame.link_type).or_default() += 1;
                    return None;
                }
                Step::Encrypted => {
                    stats.encrypted_frames += 1;
                    return None;
                }
                Step::Nothing => return None,
            }
        }
    }
}
