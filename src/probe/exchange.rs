//! Sending questions at a steady rate, and gathering their answers.

use std::hash::{BuildHasher, RandomState};
use std::io::ErrorKind;
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::time::{Duration, Instant, SystemTime};

use super::socket::Link;
use super::{ProbeError, Question, Target};
use crate::capture::{self, Sighting};

const TRIES: u32 = 3;
/// DHCPv6's transaction IDs have 24 bits.
const TRANSACTION_MASK: u32 = 0x00ff_ffff;
/// More servers than any link has.
const MAX_ANSWERS: usize = 32;

/// An open port from which to ask.
#[derive(Debug)]
pub struct Probe {
    link: Link,
    /// How long to wait for an answer, over three tries: by default, 3 seconds.
    pub timeout: Duration,
    /// The most questions in a second: by default, 50.
    pub rate: NonZeroU32,
}

/// One server's reply.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Who sent it.
    pub server: IpAddr,
    /// Its place among the answers to one question, from 1.
    pub number: u64,
    /// When it came.
    pub time: SystemTime,
    /// The whole message.
    pub message: Vec<u8>,
}

impl Answer {
    /// Its addresses, read from the raw message as from a capture.
    pub fn sightings(&self) -> Vec<Sighting<'_>> {
        let time = self.time.duration_since(SystemTime::UNIX_EPOCH).ok();
        capture::reply(&self.message, self.server, (self.number, time))
            .map_or_else(Vec::new, |(_, sightings)| sightings)
    }
}

impl Probe {
    /// Listens on the port that servers answer to. Nothing is sent yet.
    ///
    /// # Errors
    /// If that port cannot be had, or the target cannot be reached.
    pub fn open(target: &Target) -> Result<Self, ProbeError> {
        const DEFAULT_RATE: NonZeroU32 = NonZeroU32::MIN.saturating_add(49);
        Ok(Self { link: Link::open(target)?, timeout: Duration::from_secs(3), rate: DEFAULT_RATE })
    }

    /// The first answer of each server: at least one.
    ///
    /// # Errors
    /// If none comes, or sending fails.
    pub fn ask(&self, question: Question<'_>) -> Result<Vec<Answer>, ProbeError> {
        self.ask_each(&[question], || ())?
            .pop()
            .filter(|answers| !answers.is_empty())
            .ok_or(ProbeError::NoAnswer)
    }

    /// The answers to each question, which may be none. `tick` is called as each is first sent.
    pub(super) fn ask_each(
        &self,
        questions: &[Question<'_>],
        mut tick: impl FnMut(),
    ) -> Result<Vec<Vec<Answer>>, ProbeError> {
        let [a, b, c, ..] = RandomState::new().hash_one(()).to_be_bytes();
        let mut round = Round {
            first: u32::from_be_bytes([0, a, b, c]),
            answers: vec![Vec::new(); questions.len()],
            unanswered: questions.len(),
        };
        let (interval, patience) = (Duration::from_secs(1) / self.rate.get(), self.timeout / TRIES);
        for attempt in 0..TRIES {
            for (question, index) in questions.iter().zip(0_u32..) {
                if !round.answers[index as usize].is_empty() {
                    continue;
                }
                let message =
                    question.message(round.first.wrapping_add(index) & TRANSACTION_MASK, &self.link)?;
                self.link.socket.send_to(&message, self.link.destination)?;
                if attempt == 0 {
                    tick();
                }
                self.listen(&mut round, interval)?;
            }
            self.listen(&mut round, patience)?;
            if round.unanswered == 0 {
                break;
            }
        }
        Ok(round.answers)
    }

    /// Where several servers may answer, it listens on after the first.
    fn listen(&self, round: &mut Round, duration: Duration) -> Result<(), ProbeError> {
        let (start, mut buffer) = (Instant::now(), vec![0; usize::from(u16::MAX)]);
        while let Some(left) = duration.checked_sub(start.elapsed()).filter(|left| !left.is_zero()) {
            if self.link.has_one_server && round.unanswered == 0 {
                break;
            }
            self.link.socket.set_read_timeout(Some(left))?;
            match self.link.socket.recv_from(&mut buffer) {
                Ok((len, sender)) => round.take(&buffer[..len], sender.ip()),
                // Windows reports here that an earlier question met a closed port.
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::WouldBlock
                            | ErrorKind::TimedOut
                            | ErrorKind::Interrupted
                            | ErrorKind::ConnectionReset
                    ) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }
}

/// Questions whose transaction IDs count up from a random one.
struct Round {
    first: u32,
    answers: Vec<Vec<Answer>>,
    unanswered: usize,
}

impl Round {
    fn take(&mut self, message: &[u8], server: IpAddr) {
        let Some((transaction @ ..=TRANSACTION_MASK, _)) = capture::reply(message, server, (0, None)) else {
            return;
        };
        let Some(answers) =
            self.answers.get_mut((transaction.wrapping_sub(self.first) & TRANSACTION_MASK) as usize)
        else {
            return;
        };
        // Two servers behind one relay have one address, so only an equal message is a repeat.
        if answers.len() < MAX_ANSWERS
            && !answers.iter().any(|it| it.server == server && it.message == message)
        {
            self.unanswered -= usize::from(answers.is_empty());
            answers.push(Answer {
                server,
                number: answers.len() as u64 + 1,
                time: SystemTime::now(),
                message: message.to_vec(),
            });
        }
    }
}
