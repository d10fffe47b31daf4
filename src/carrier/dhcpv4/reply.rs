//! Putting the option into a reply that is already encoded.

use alloc::vec::Vec;

use super::address::{encoded_len, find};
use super::layout::{FIXED_LEN, OPTION, next_option, put_option};
use super::options::ClientOptions;
use crate::carrier::code::{message_v4, op, v4};
use crate::carrier::tlv::Cursor;
use crate::carrier::{FrameError, ReplyError};
use crate::wire::AddressRef;

/// Whether a server's message of this type may have the option: a DHCPNAK gives none (RFC 2131, table 3).
pub(crate) fn gives_options(message_type: Option<u8>) -> bool {
    message_type != Some(message_v4::NAK)
}

pub(super) fn add(reply: &mut Vec<u8>, address: AddressRef<'_>, limit: usize) -> Result<(), ReplyError> {
    if !gives_options(ClientOptions::of(reply)?.message_type) || !reply.starts_with(&[op::REPLY]) {
        return Err(ReplyError::WrongType);
    }
    // A client would join the two into one.
    if find(reply)?.is_some() {
        return Err(ReplyError::HasAddress);
    }
    let Places { insert_at, end } = Places::of(reply)?;
    let len_with_end = end + encoded_len(address) + size_of_val(&v4::END);
    if len_with_end > limit {
        return Err(ReplyError::DoesNotFit { needed: len_with_end, limit });
    }

    // Some relays drop a short message, so what padding the option does not use up stays.
    let padded_len = reply.len().clamp(len_with_end, limit);
    reply.truncate(end);
    let last_options = reply.split_off(insert_at);
    put_option(reply, OPTION, address.as_bytes());
    reply.extend(last_options);
    reply.push(v4::END);
    reply.resize(padded_len, v4::PAD);
    Ok(())
}

struct Places {
    /// Before option 82, which should close a reply (RFC 3046 §2.2), or else after the last option.
    insert_at: usize,
    /// After the last option.
    end: usize,
}

impl Places {
    /// Of a message that is sound.
    fn of(message: &[u8]) -> Result<Self, FrameError> {
        let mut options = Cursor::new(&message[FIXED_LEN..], FIXED_LEN);
        let (mut relay_agent, mut end) = (None, FIXED_LEN);
        while let Some((code, _)) = next_option(&mut options)? {
            if code == v4::RELAY_AGENT {
                relay_agent.get_or_insert(end);
            }
            end = options.offset;
        }
        Ok(Self { insert_at: relay_agent.unwrap_or(end), end })
    }
}
