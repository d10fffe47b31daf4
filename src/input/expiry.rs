//! Whether a lease of dhclient's is over.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::registry::{Doubt, Remarks};

/// Doubts a lease that has ended. `dhclient -r` writes it again, address and all, with its end at that moment.
pub(super) fn doubt(lease: &str, remarks: &mut Remarks) {
    let fate = if statements(lease).any(|statement| statement == "released") {
        "was released".into()
    } else if let Some(end) = end(lease)
        && end <= Timestamp::now()
    {
        format!("expired or was released at {end}")
    } else {
        return;
    };
    let message = format!("the lease {fate}, so the client may have moved since; get a new lease");
    remarks.doubt(Doubt::ExpiredLease, message);
}

/// dhclient writes one on a line, and may put a comment behind it.
fn statements(lease: &str) -> impl Iterator<Item = &str> {
    lease.lines().map(|line| line.split(';').next().unwrap_or_default().trim())
}

/// DHCPv4 has `expire`; DHCPv6 has `starts` and `max-life` for each address, and the last to end counts.
fn end(lease: &str) -> Option<Timestamp> {
    let mut starts: i64 = 0;
    let mut last_end = None;
    for statement in statements(lease) {
        match statement.split_once(' ') {
            Some(("expire", date)) => return parse_date(date),
            Some(("starts", seconds)) => starts = seconds.parse().ok()?,
            Some(("max-life", seconds)) => last_end = last_end.max(starts.checked_add(seconds.parse().ok()?)),
            _ => {}
        }
    }
    Timestamp::from_second(last_end?).ok()
}

/// `None` for `never`.
fn parse_date(date: &str) -> Option<Timestamp> {
    match date.split_once(' ')? {
        ("epoch", seconds) => Timestamp::from_second(seconds.parse().ok()?).ok(),
        (_weekday, time) => {
            Offset::UTC.to_timestamp(DateTime::strptime("%Y/%m/%d %H:%M:%S", time).ok()?).ok()
        }
    }
}
