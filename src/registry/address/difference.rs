//! How two addresses differ, in fields such as `ROOM=101`.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

use super::entry::Entry;
use crate::quote::{Joined, Printable};
use crate::registry::Profile;
use crate::wire::AddressRef;

/// The fields that only the first has, and those that only the second has. `None` if they say the same.
pub(crate) fn between(
    first: Option<AddressRef<'_>>,
    second: Option<AddressRef<'_>>,
    profile: &Profile,
) -> Option<[Vec<String>; 2]> {
    let [first, second] =
        [first, second].map(|address| address.map(|it| fields(it, profile)).unwrap_or_default());
    if first == second {
        return None;
    }
    let own = [only_in(&first, &second), only_in(&second, &first)];
    // Levels in another order are another place, though no single one differs.
    Some(if own.iter().all(Vec::is_empty) { [first, second] } else { own })
}

fn only_in(own: &[String], other: &[String]) -> Vec<String> {
    own.iter().filter(|field| !other.contains(field)).cloned().collect()
}

/// In an order that does not depend on the sender's.
fn fields(address: AddressRef<'_>, profile: &Profile) -> Vec<String> {
    let mut entries: Vec<_> = profile.values(address).collect();
    entries.sort_by_key(|entry| (entry.rendition, entry.identity()));
    let mut fields = vec![format!("what={}", address.what()), format!("country={}", address.country())];
    fields.extend(entries.iter().map(field));
    fields
}

/// With its namespace, language and script, if it has any.
fn field(entry: &Entry<'_>) -> String {
    let namespace = entry.extension.map(|extension| extension.namespace().as_bytes());
    let labels = [namespace, entry.rendition.language, entry.rendition.script];
    let labels: Vec<_> = labels.into_iter().flatten().map(Printable).collect();
    if labels.is_empty() { entry.to_string() } else { format!("{entry} ({})", Joined(&labels, " ")) }
}
