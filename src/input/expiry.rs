//! Whether a lease of dhclient's is over.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::registry::Remarks;

/// Doubts a lease that has ended. `dhclient -r` writes it again, address and all, with its end at that moment.
pub(super) fn doubt(lease: &str, remarks: &mut Remarks) {
    let statements = || lease.lines().map(|line| line.split(';').next().unwrap_or_default().trim());
    let fate = if statements().any(|statement| statement == "released") {
        "was released".into()
    } else if let Some(end) = end(statements()).filter(|&end| end <= Timestamp::now()) {
        format!("expired or was released at {end}")
    } else {
        return;
    };
    remarks.doubt(format!("the lease {fate}, so the client may have moved since; get a new lease"));
}

/// DHCPv4 has `expire`; DHCPv6 has `starts` and `max-life` for each address, and the last to end counts.
fn end<'t>(statements: impl Iterator<Item = &'t str>) -> Option<Timestamp> {
    let (mut starts, mut end) = (0_i64, None);
    for (keyword, value) in statements.filter_map(|statement| statement.split_once(' ')) {
        match (keyword, value.split_once(' ')) {
            ("expire", Some(("epoch", seconds))) => {
                return Timestamp::from_second(seconds.parse().ok()?).ok();
            }
            ("expire", Some((_weekday, time))) => {
                return Offset::UTC.to_timestamp(DateTime::strptime("%Y/%m/%d %H:%M:%S", time).ok()?).ok();
            }
            ("starts", _) => starts = value.parse().ok()?,
            ("max-life", _) => end = end.max(starts.checked_add(value.parse().ok()?)),
            _ => {}
        }
    }
    Timestamp::from_second(end?).ok()
}
