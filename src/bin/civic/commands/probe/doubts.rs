//! Warnings that an answer may not be what a phone would get.

use std::collections::BTreeSet;

use anyhow::Result;
use dhcp_civic::probe::{Answer, Probe, ProbeError, Question};
use dhcp_civic::wiremap::Selectors;

use crate::console;

/// Who gave these answers, for a message. `None` if there are none.
pub fn servers<'a>(answers: impl Iterator<Item = &'a Answer>) -> Option<String> {
    let distinct: BTreeSet<String> = answers.map(|answer| answer.server.to_string()).collect();
    let names = Vec::from_iter(distinct);
    (!names.is_empty()).then(|| names.join(" and "))
}

pub const fn names_a_port(selectors: Selectors<'_>) -> bool {
    selectors.circuit_id.is_some() || selectors.remote_id.is_some()
}

pub fn answers_or_none(probe: &Probe, question: Question<'_>) -> Result<Vec<Answer>, ProbeError> {
    match probe.ask(question) {
        Err(ProbeError::NoAnswer) => Ok(Vec::new()),
        answers => answers,
    }
}

pub fn warn_if_port_is_in_doubt(probe: &Probe, answers: &[Answer]) -> Result<()> {
    if probe.doubts_port(answers)? {
        console::warning(
            "port-in-doubt",
            "a port that no sheet has gets the same answer, so either the server has no row for this port, or a relay \
             replaced option 82 with this host's own; to be sure, ask from the server's link",
        );
    }
    Ok(())
}

pub fn warn_if_subnet_is_in_doubt(probe: &Probe, answers: &[Answer]) {
    if probe.subnet.is_some()
        && let Some(heedless) = servers(answers.iter().filter(|answer| !answer.confirms_subnet()))
    {
        let message = format!(
            "{heedless} seems to ignore --subnet, as dnsmasq does, so its answer may lack that subnet's own options; \
             ask from a host in the subnet"
        );
        console::warning("subnet-ignored", message);
    }
}

pub fn warn_if_sent_unasked(probe: &Probe, selectors: Selectors<'_>) -> Result<()> {
    let mut question = Question::new(selectors);
    question.wants_address = false;
    let answers = answers_or_none(probe, question)?;
    if let Some(eager) = servers(answers.iter().filter(|answer| !answer.sightings().is_empty())) {
        let message =
            format!("{eager} also sends the address to a client that does not ask for it (RFC 4776 §6)");
        console::warning("sent-unasked", message);
    }
    Ok(())
}
