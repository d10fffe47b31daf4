//! Making a failure smaller, for as long as it fails in the same way.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::iter;
use std::ops::{ControlFlow, Range};

use super::parts::Parts;
use super::{Case, Outcome, Trial};
use crate::wire::What;

/// A run that hangs counts as this many, since it takes a whole time-out.
const COST_OF_A_TIME_OUT: usize = 50;

/// Takes one case to try, and breaks when no more are wanted.
pub(super) type Taker<'a> = &'a mut dyn FnMut(Case) -> ControlFlow<()>;

/// `offer` hands over what might stand in a case's place, the boldest first. `judge` gives `None` to end it all.
pub(super) fn shrunk(
    mut smallest: Trial,
    mut runs_left: usize,
    judge: impl Fn(Case) -> Option<Trial>,
    offer: impl Fn(&Case, Taker<'_>) -> ControlFlow<()>,
) -> Trial {
    let kind = smallest.outcome.kind();
    let least_to_go_on = if smallest.outcome == Outcome::TimedOut { COST_OF_A_TIME_OUT } else { 1 };
    let hasher = RandomState::new();
    let key = |case: &Case| hasher.hash_one((&case.payload, case.traffic()));
    let mut tried = HashSet::from([key(&smallest.case)]);
    loop {
        let mut smaller = None;
        _ = offer(&smallest.case, &mut |case| {
            if !tried.insert(key(&case)) {
                return ControlFlow::Continue(());
            }
            let Some(trial) = (runs_left >= least_to_go_on).then(|| judge(case)).flatten() else {
                return ControlFlow::Break(());
            };
            runs_left = runs_left.saturating_sub(if trial.outcome == Outcome::TimedOut {
                COST_OF_A_TIME_OUT
            } else {
                1
            });
            smaller = Some(trial).filter(|trial| trial.has_failed() && trial.outcome.kind() == kind);
            if smaller.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        match smaller {
            Some(trial) => smallest = trial,
            None => return smallest,
        }
    }
}

/// The boldest steps first: without some elements, with a shorter value, and for the client. A malformed
/// end stays as it is. Each is made only when it is wanted, since a long payload has very many.
pub(super) fn smaller(parts: &Parts) -> impl Iterator<Item = Vec<u8>> {
    let with_fewer = gaps(parts.elements.len()).map(|gap| {
        let mut changed = parts.clone();
        changed.elements.drain(gap);
        changed
    });
    // A language or a script has a form to keep.
    let values = parts.elements.iter().enumerate().filter(|(_, (catype, _))| !catype.is_scope());
    let with_a_shorter_value = values.flat_map(move |(index, (_, value))| {
        shorter_texts(str::from_utf8(value).unwrap_or_default()).into_iter().map(move |shorter| {
            let mut changed = parts.clone();
            changed.elements[index].1 = shorter.into();
            changed
        })
    });
    let mut for_client = parts.clone();
    if let Some(what) = for_client.header.first_mut() {
        *what = What::CLIENT.0;
    }
    with_fewer.chain(with_a_shorter_value).chain([for_client]).map(|changed| changed.to_payload())
}

/// All of a list, each half, each quarter, and so on.
pub(super) fn gaps(len: usize) -> impl Iterator<Item = Range<usize>> {
    halvings(len)
        .flat_map(move |width| (0..len).step_by(width).map(move |start| start..len.min(start + width)))
}

/// A number, its half, and so on down to 1.
pub(super) fn halvings(start: usize) -> impl Iterator<Item = usize> {
    iter::successors(Some(start), |number| Some(number / 2)).take_while(|&number| number > 0)
}

/// Each half, and all but the last character.
fn shorter_texts(text: &str) -> Vec<&str> {
    let cuts: Vec<usize> = text.char_indices().skip(1).map(|(at, _)| at).collect();
    let Some(&middle) = cuts.get(cuts.len() / 2) else { return Vec::new() };
    let mut texts = vec![&text[..middle], &text[middle..]];
    if let [_, .., last] = cuts[..] {
        texts.push(&text[..last]);
    }
    texts
}
