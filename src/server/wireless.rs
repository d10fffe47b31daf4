//! One address as lines for a RADIUS client or an access point.

use std::collections::BTreeSet;
use std::time::{Duration, SystemTime};

use crate::carrier::radius::{self, Information, NtpTime};
use crate::carrier::tlv::Cursor;
use crate::carrier::wifi::{self, Dialect};
use crate::carrier::{BodyError, body};
use crate::registry::{Converted, LossKind, NoteKind, Profile, Remarks};
use crate::text::hex::Hex;
use crate::wire::{Address, AddressBuilder, AddressRef, What};

const TIME_TO_LIVE: Duration = Duration::from_secs(24 * 60 * 60);
/// With a longer body, hostapd drops the access point's whole neighbor entry.
const MAX_HOSTAPD_LEN: u8 = 229;

/// The two lines that radclient and FreeRADIUS take: index 1, the method `Manual`, and good for a day.
///
/// # Errors
/// If the body is too long for an attribute, which radclient would cut.
pub fn radius(address: AddressRef<'_>, sighted: SystemTime) -> Result<Converted<String>, BodyError> {
    let mut remarks = Remarks::default();
    let mut address = Address::from(address);
    let what = address.view().what();
    if !matches!(what, What::CLIENT | What::NETWORK_ELEMENT) {
        remarks.lose(
            LossKind::Value,
            format!("`what` is {what}; the nearest that RADIUS has is network-element"),
        );
        address = address.with_what(What::NETWORK_ELEMENT);
    }
    let sighted = sighted.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
    let expires = sighted.saturating_add(TIME_TO_LIVE);
    let information =
        Information::new(1, NtpTime::from_unix(sighted.as_secs()), NtpTime::from_unix(expires.as_secs()));
    let message = format!(
        "these lines have fixed times and expire at {}, so in a file they go stale; write them again for each request",
        information.expires
    );
    remarks.note(NoteKind::Use, message);
    let mut pair = Vec::new();
    radius::write(address.view(), &information, &mut pair)?;

    let attributes = radius::attributes(Cursor::new(&pair, 0)).flatten();
    let names = ["Location-Information", "Location-Data"];
    let lines: Vec<String> = attributes
        .zip(names)
        .map(|(attribute, name)| format!("{name} = 0x{}", Hex::new(attribute.value)))
        .collect();
    Ok(remarks.attach(lines.join("\n")))
}

/// Lines for `hostapd.conf`: `civic=`, and in the standard's dialect `anqp_elem=` too.
///
/// Android keeps one value of each type, so there any other is a loss, a second language above all.
///
/// # Errors
/// If the body is too long for hostapd, or for Android.
pub fn hostapd(
    address: AddressRef<'_>,
    dialect: Dialect,
    profile: &Profile,
) -> Result<Converted<String>, BodyError> {
    let mut remarks = Remarks::default();
    if address.what() != wifi::WHAT {
        remarks.note(
            NoteKind::What,
            format!("`what` is {}, but Wi-Fi gives the access point's own location", address.what()),
        );
    }
    let mut report = Vec::new();
    if dialect == Dialect::Android {
        wifi::write_report(one_of_each_type(address, profile, &mut remarks)?.view(), dialect, &mut report)?;
        let message = "Android gets this by fine timing measurement, so hostapd also needs ftm_responder=1, and a driver that has it";
        remarks.note(NoteKind::Use, message.into());
        return Ok(remarks.attach(format!("civic={}", Hex::new(&report))));
    }
    body::within(address, MAX_HOSTAPD_LEN)?;
    let mut anqp = Vec::new();
    wifi::write_report(address, dialect, &mut report)?;
    wifi::write_anqp(address, &mut anqp)?;
    let message = "hostapd sends civic= only with rrm_neighbor_report=1 or ftm_responder=1, and anqp_elem= only with interworking=1";
    remarks.note(NoteKind::Use, message.into());
    Ok(remarks.attach(format!("civic={}\nanqp_elem={}:{}", Hex::new(&report), wifi::ANQP, Hex::new(&anqp))))
}

fn one_of_each_type(
    address: AddressRef<'_>,
    profile: &Profile,
    remarks: &mut Remarks,
) -> Result<Address, BodyError> {
    let mut builder = AddressBuilder::new(address.what(), address.country());
    let mut seen = BTreeSet::new();
    for entry in profile.entries(address) {
        if seen.insert(entry.element.catype) {
            builder.push(entry.element);
        } else {
            let message = format!(
                "{} is a second of its type, and Android keeps one language and one value of each",
                entry.describe()
            );
            remarks.lose(LossKind::Repeated, message);
        }
    }
    if seen.is_empty() {
        remarks.lose(LossKind::Value, "Android's parser fails on a country alone".into());
    }
    Ok(builder.build()?)
}
