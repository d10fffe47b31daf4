//! Holding a server to a wiremap.

use std::net::IpAddr;

use super::{Answer, Fault, Probe, ProbeError, Question};
use crate::registry::Profile;
use crate::wiremap::{Row, Selectors, Source, Wiremap};

/// A port that no sheet has, on a switch that none has.
fn unlisted_port() -> Selectors<'static> {
    const NAME: &[u8] = b"civic-probe-unlisted";
    Selectors::default().circuit_id(NAME).remote_id(NAME)
}

/// A port that does not get what the wiremap says.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Discrepancy<'a> {
    /// The row's number, or `None` for the port that is not in the sheet.
    pub row: Option<usize>,
    /// The row's file and sheet, if it has them.
    pub source: Option<&'a Source>,
    /// What was asked for.
    pub selectors: Selectors<'a>,
    /// Who answered.
    pub server: Option<IpAddr>,
    /// What is wrong.
    pub fault: Fault,
}

impl Probe {
    /// Whether a relay may have put this host's own port into the question that got these answers.
    ///
    /// An answer that echoes option 82 settles that, but Kea leaves the echo out, and a relay takes it out.
    /// Then this asks for a port that no sheet has, and doubts a server that gives the same answer.
    ///
    /// # Errors
    /// If sending fails.
    pub fn doubts_port(&self, answers: &[Answer]) -> Result<bool, ProbeError> {
        let unconfirmed: Vec<_> = answers.iter().filter(|answer| !answer.confirms_port()).collect();
        if unconfirmed.is_empty() {
            return Ok(false);
        }
        let controls = self.ask_each(&[Question::new(unlisted_port())], || ())?.concat();
        let is_like_a_control = |answer: &Answer| {
            controls
                .iter()
                .any(|control| control.server == answer.server && control.payloads() == answer.payloads())
        };
        Ok(unconfirmed.into_iter().any(is_like_a_control))
    }

    /// Asks for every row, and for one port that is not in the sheet, which should get no address.
    /// `tick` is called for each row.
    ///
    /// # Errors
    /// If the server does not answer at all, or sending fails.
    pub fn audit<'w>(
        &self,
        wiremap: &'w Wiremap,
        profile: &Profile,
        tick: impl FnMut(),
    ) -> Result<Vec<Discrepancy<'w>>, ProbeError> {
        let unlisted_answers = self.ask_for_unlisted_port(wiremap)?;
        let questions: Vec<_> = wiremap.rows().map(|row| Question::new(row.selectors)).collect();
        let mut all = Vec::new();
        for (Row { number, selectors, address, source }, answers) in
            wiremap.rows().zip(self.ask_each(&questions, tick)?)
        {
            let row = Some(number);
            if answers.is_empty() {
                all.push(Discrepancy { row, source, selectors, server: None, fault: Fault::NoAnswer });
            }
            for answer in &answers {
                if let Some(fault) = Fault::of(answer, Some(address), profile) {
                    all.push(Discrepancy { row, source, selectors, server: Some(answer.server), fault });
                }
            }
        }
        for answer in &unlisted_answers {
            if let Some(fault) = Fault::of(answer, None, profile) {
                all.push(Discrepancy {
                    row: None,
                    source: None,
                    selectors: unlisted_port(),
                    server: Some(answer.server),
                    fault,
                });
            }
        }
        Ok(all)
    }

    /// This comes first, so that a server that is not there is not asked for every row.
    fn ask_for_unlisted_port(&self, wiremap: &Wiremap) -> Result<Vec<Answer>, ProbeError> {
        let answers = self.ask(Question::new(unlisted_port()));
        if matches!(answers, Err(ProbeError::NoAnswer))
            && let Some(row) = wiremap.rows().next()
        {
            // A server may answer only the ports that it knows.
            self.ask(Question::new(row.selectors))?;
            return Ok(Vec::new());
        }
        answers
    }
}
