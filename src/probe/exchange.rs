//! Sending questions at a steady rate, and gathering their answers.

use std::io::{self, ErrorKind};
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use super::answer::Answer;
use super::error::ProbeError;
use super::question::{Attempt, Identity, Question};
use super::round::Round;
use super::socket::{Link, Target};

/// Each identity gets a second try, in case a packet is lost.
const TRIES: [Identity; 4] = [Identity::First, Identity::Second, Identity::First, Identity::Second];

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);
const DEFAULT_RATE: NonZeroU32 = NonZeroU32::new(50).unwrap();

/// An open port from which to ask.
#[derive(Debug)]
pub struct Probe {
    link: Link,
    /// How long to wait for an answer, over all tries: by default, 3 seconds.
    pub timeout: Duration,
    /// The most questions in a second: by default, 50.
    pub rate: NonZeroU32,
    /// Any address in the subnet to ask about. With `None`, that is this host's own.
    pub subnet: Option<IpAddr>,
}

impl Probe {
    /// Listens on the port that servers answer to. Nothing is sent yet.
    ///
    /// # Errors
    /// If that port cannot be had, or the target cannot be reached.
    pub fn open(target: &Target) -> Result<Self, ProbeError> {
        Ok(Self { link: Link::open(target)?, timeout: DEFAULT_TIMEOUT, rate: DEFAULT_RATE, subnet: None })
    }

    /// The first answer of each server: at least one.
    ///
    /// # Errors
    /// If none comes, sending fails, or a relay is seen to have put another port into the question.
    pub fn ask(&self, question: Question<'_>) -> Result<Vec<Answer>, ProbeError> {
        match self.ask_each(&[question], || ())?.pop() {
            Some(answers) if !answers.is_empty() => Ok(answers),
            _ => Err(ProbeError::NoAnswer),
        }
    }

    /// The answers to each question, which may be none. `tick` is called as each is first sent.
    pub(super) fn ask_each(
        &self,
        questions: &[Question<'_>],
        mut tick: impl FnMut(),
    ) -> Result<Vec<Vec<Answer>>, ProbeError> {
        let interval = Duration::from_secs(1) / self.rate.get();
        #[expect(clippy::cast_possible_truncation, reason = "there are four")]
        let patience = self.timeout / TRIES.len() as u32;
        let mut round = Round::new(questions.len());
        for (tries_so_far, identity) in TRIES.into_iter().enumerate() {
            for (index, question) in questions.iter().enumerate() {
                if round.is_answered(index) {
                    continue;
                }
                let (transaction, elapsed) = round.begin(index, identity);
                let attempt = Attempt { transaction, identity, elapsed, subnet: self.subnet };
                self.link.socket.send_to(&question.message(attempt, &self.link)?, self.link.destination)?;
                if tries_so_far == 0 {
                    tick();
                }
                self.listen(&mut round, interval)?;
            }
            self.listen(&mut round, patience)?;
            if round.is_complete() {
                break;
            }
        }

        let all = round.into_answers();
        for (question, answers) in questions.iter().zip(&all) {
            for answer in answers {
                answer.ensure_same_port(question.selectors)?;
            }
        }
        Ok(all)
    }

    /// Where several servers may answer, it listens on after the first.
    fn listen(&self, round: &mut Round, duration: Duration) -> io::Result<()> {
        let start = Instant::now();
        let mut buffer = vec![0; usize::from(u16::MAX)];
        loop {
            let left = duration.saturating_sub(start.elapsed());
            if left.is_zero() || (self.link.has_one_server && round.is_complete()) {
                return Ok(());
            }
            self.link.socket.set_read_timeout(Some(left))?;
            match self.link.socket.recv_from(&mut buffer) {
                Ok((len, sender)) => round.take(&buffer[..len], sender.ip()),
                Err(error) if is_only_silence(&error) => {}
                Err(error) => return Err(error),
            }
        }
    }
}

/// Windows reports as a reset that an earlier question met a closed port.
fn is_only_silence(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted | ErrorKind::ConnectionReset
    )
}
