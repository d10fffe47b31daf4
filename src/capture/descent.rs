//! From a frame, through every header and tunnel, to the message in it.

use super::layer::{Layer, Path, Protocol, Step, Wrapper};
use super::reassembly::Reassembly;
use super::{Frame, Stats, ip, link, wifi};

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
        let mut step = link::first(frame.link_type, frame.data, path);
        let mut slots = self.completed.iter_mut();
        // Each step takes octets off, and there is a slot for only so many datagrams, so this ends.
        loop {
            step = match step {
                Step::Into(layer) if path.depth > MAX_DEPTH => Step::Unknown(Wrapper::Depth, layer.octets()),
                Step::Into(Layer::Ethernet(frame)) => link::ethernet(frame, path),
                Step::Into(Layer::Ether(ether_type, payload)) => link::ether(ether_type, payload, path),
                Step::Into(Layer::Ip(packet)) => ip::packet(packet, path),
                Step::Into(Layer::Transport(protocol, payload)) => ip::transport(protocol, payload, path),
                Step::Into(Layer::Wifi(frame, is_padded)) => wifi::frame(frame, is_padded, path),
                Step::Fragment(fragment) => match slots.next() {
                    Some(slot) => {
                        let protocol;
                        (protocol, *slot) = self.reassembly.add(fragment, path, frame.time)?;
                        Step::Into(Layer::Transport(protocol, slot))
                    }
                    None => Step::Unknown(Wrapper::Depth, fragment.payload),
                },
                Step::Message(protocol, octets) => return Some((protocol, octets)),
                Step::Unknown(wrapper, octets) => {
                    stats.search(wrapper, octets);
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
            };
        }
    }
}
