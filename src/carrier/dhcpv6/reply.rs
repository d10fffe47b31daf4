//! Putting the option into a reply that is already encoded.

use alloc::vec::Vec;

use super::address::encoded_len;
use super::layout::{Envelope, MAX_MESSAGE_LEN, OPTION, OPTION_HEADER_LEN, put_option, visit_message};
use crate::carrier::ReplyError;
use crate::carrier::code::message_v6::{ADVERTISE, RECONFIGURE, REPLY};
use crate::carrier::code::v6::RELAY_MESSAGE;
use crate::wire::AddressRef;

pub(crate) const fn is_from_server(message_type: u8) -> bool {
    matches!(message_type, ADVERTISE | REPLY | RECONFIGURE)
}

/// Whether a server's message of this type may have the option.
pub(crate) const fn gives_options(message_type: u8) -> bool {
    matches!(message_type, ADVERTISE | REPLY)
}

/// `limit` is that of the server's own message, without envelopes.
pub(super) fn add(reply: &mut Vec<u8>, address: AddressRef<'_>, limit: usize) -> Result<(), ReplyError> {
    let mut has_address = false;
    // Each option that holds the message will grow with it.
    let mut holders = Vec::new();
    let own = visit_message(reply, |envelope, option| {
        match (envelope, option.code) {
            (Envelope::Relay(_), RELAY_MESSAGE) => holders.push((option.offset, option.value.len())),
            (Envelope::Message(_), OPTION) => has_address = true,
            _ => {}
        }
        Ok(())
    })?;
    let own = own
        .filter(|own| own.rest.first().is_some_and(|&first| gives_options(first)))
        .ok_or(ReplyError::WrongType)?;
    if has_address {
        return Err(ReplyError::HasAddress);
    }

    let growth = encoded_len(address);
    let needed = own.rest.len() + growth;
    let envelopes_len = reply.len() - own.rest.len();
    let limit = limit.min(MAX_MESSAGE_LEN.saturating_sub(envelopes_len));
    if needed > limit {
        return Err(ReplyError::DoesNotFit { needed, limit });
    }

    let own_end = own.offset + own.rest.len();
    let rest_of_envelopes = reply.split_off(own_end);
    put_option(reply, OPTION, address.as_bytes());
    reply.extend(rest_of_envelopes);
    for (offset, len) in holders {
        // The whole fits a datagram, so each part fits its length.
        let len = u16::try_from(len + growth).unwrap_or(u16::MAX);
        reply[offset + size_of_val(&RELAY_MESSAGE)..offset + OPTION_HEADER_LEN]
            .copy_from_slice(&len.to_be_bytes());
    }
    Ok(())
}
