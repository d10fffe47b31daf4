//! Which reply belongs to which question.

use std::hash::{BuildHasher, RandomState};
use std::net::IpAddr;
use std::time::{Duration, Instant, SystemTime};

use super::answer::Answer;
use super::question::Identity;
use crate::capture;

/// DHCPv6's transaction IDs have 24 bits.
const TRANSACTION_MASK: u32 = 0x00ff_ffff;
/// More servers than any link has.
const MAX_ANSWERS: usize = 32;

/// Questions that are out together. Each has a transaction for each identity, and the IDs count up from
/// a random one.
pub(super) struct Round {
    first_id: u32,
    transactions: Vec<Transaction>,
    unanswered: usize,
}

#[derive(Clone, Default)]
struct Transaction {
    started: Option<Instant>,
    answers: Vec<Answer>,
}

/// A question's two transactions stand side by side.
const fn place_of(question: usize, identity: Identity) -> usize {
    match identity {
        Identity::First => 2 * question,
        Identity::Second => 2 * question + 1,
    }
}

impl Round {
    pub(super) fn new(questions: usize) -> Self {
        let [a, b, c, ..] = RandomState::new().hash_one(()).to_be_bytes();
        Self {
            first_id: u32::from_be_bytes([0, a, b, c]),
            transactions: vec![Transaction::default(); 2 * questions],
            unanswered: questions,
        }
    }

    pub(super) const fn is_complete(&self) -> bool {
        self.unanswered == 0
    }

    pub(super) fn is_answered(&self, question: usize) -> bool {
        let has_answers = |identity| !self.transactions[place_of(question, identity)].answers.is_empty();
        has_answers(Identity::First) || has_answers(Identity::Second)
    }

    /// The transaction ID for a message that is about to be sent, and the time since its first message.
    pub(super) fn begin(&mut self, question: usize, identity: Identity) -> (u32, Duration) {
        let place = place_of(question, identity);
        let now = Instant::now();
        let started = *self.transactions[place].started.get_or_insert(now);
        #[expect(clippy::cast_possible_truncation, reason = "the ID wraps around anyway")]
        let id = self.first_id.wrapping_add(place as u32) & TRANSACTION_MASK;
        (id, now - started)
    }

    /// Keeps a message if it is a new answer to one of the questions.
    pub(super) fn take(&mut self, message: &[u8], server: IpAddr) {
        let Some((id @ ..=TRANSACTION_MASK, _)) = capture::reply(message, server, 0, None) else { return };
        let place = (id.wrapping_sub(self.first_id) & TRANSACTION_MASK) as usize;
        if place >= self.transactions.len() {
            return;
        }
        let was_answered = self.is_answered(place / 2);
        let answers = &mut self.transactions[place].answers;
        // A slow server answers both identities, and would look like two.
        let is_for_other_identity = was_answered && answers.is_empty();
        // Two servers behind one relay have one address, so only an equal message is a repeat.
        let is_repeat = answers.iter().any(|answer| answer.server == server && answer.message == message);
        if is_for_other_identity || is_repeat || answers.len() == MAX_ANSWERS {
            return;
        }
        let number = answers.len() as u64 + 1;
        answers.push(Answer { server, number, time: SystemTime::now(), message: message.to_vec() });
        if !was_answered {
            self.unanswered -= 1;
        }
    }

    /// The answers to each question, which may be none.
    pub(super) fn into_answers(self) -> Vec<Vec<Answer>> {
        let mut all = vec![Vec::new(); self.transactions.len() / 2];
        for (place, transaction) in self.transactions.into_iter().enumerate() {
            all[place / 2].extend(transaction.answers);
        }
        all
    }
}
