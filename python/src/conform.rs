//! `conform`: the command's cases, for a function in this process.

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Fault, Outcome, Report, Suite, Trial};
use pyo3::exceptions::{PyException, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};

use crate::address::Address;
use crate::diagnostics::Refusal;
use crate::objects::{self, record};
use crate::profile::Profile;
use crate::source;

/// As for the command.
const MAX_COUNT: usize = 100_000;

/// Judges a decoder on the cases of `civic conform`, whose flags the keywords are.
///
/// The function gets a payload as bytes, or with `carrier` a pcap of one exchange. It returns an Address, or a dict like
/// `Address.to_dict`'s, or raises ValueError to refuse. Any other exception is a crash. With `encoder=True` it gets
/// such a dict, and returns bytes. `known` has the IDs of the cases that are expected to fail.
#[pyfunction]
#[pyo3(signature = (function, *, carrier=None, encoder=false, seed=0, count=200, only=None, known=None, profile=None))]
#[expect(clippy::too_many_arguments, reason = "each is a keyword")]
pub fn conform<'py>(
    function: &Bound<'py, PyAny>,
    carrier: Option<&str>,
    encoder: bool,
    seed: u64,
    count: usize,
    only: Option<String>,
    known: Option<&Bound<'py, PyAny>>,
    profile: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    if !function.is_callable() || known.is_some_and(PyAnyMethods::is_instance_of::<PyString>) {
        return Err(PyTypeError::new_err("expected a function, and for `known` a list of IDs"));
    }
    if count > MAX_COUNT {
        return Err(Refusal::new("the count is past the limit of 100,000").into());
    }
    let profile = Profile::of_argument(profile)?;
    let mut suite = Suite::new(profile.as_registry());
    suite.carrier =
        carrier.map(|name| Carrier::among(Carrier::PLAIN, name)).transpose().map_err(Refusal::new)?;
    (suite.is_encoder, suite.seed, suite.count, suite.only) = (encoder, seed, count, only);
    if let Some(known) = known {
        suite.known = known.try_iter()?.map(|id| id?.extract()).collect::<PyResult<_>>()?;
    }
    // Python runs one function at a time anyway, and hears Ctrl-C only on its main thread.
    suite.jobs = NonZeroUsize::MIN;

    let subject =
        Subject { function: function.clone().unbind(), is_encoder: encoder, interruption: OnceLock::new() };
    let report = suite.run(|input| Python::attach(|py| subject.run(py, input)), || ());
    match subject.interruption.into_inner() {
        Some(interruption) => Err(interruption),
        None => to_record(function.py(), &report),
    }
}

struct Subject {
    function: Py<PyAny>,
    is_encoder: bool,
    /// Ctrl-C or an exit, after which no more cases are run.
    interruption: OnceLock<PyErr>,
}

impl Subject {
    fn run(&self, py: Python<'_>, input: &[u8]) -> Outcome {
        if self.interruption.get().is_some() {
            return Outcome::TimedOut;
        }
        if let Err(signal) = py.check_signals() {
            return self.interrupt(signal);
        }
        match self.call(py, input) {
            Ok(result) => {
                self.outcome(&result).unwrap_or_else(|error| Outcome::Unreadable(error.to_string()))
            }
            Err(error) if error.is_instance_of::<PyValueError>(py) => Outcome::Refused,
            Err(error) if error.is_instance_of::<PyException>(py) => Outcome::Crashed(error.to_string()),
            Err(other) => self.interrupt(other),
        }
    }

    fn interrupt(&self, cause: PyErr) -> Outcome {
        _ = self.interruption.set(cause);
        Outcome::TimedOut
    }

    fn call<'py>(&self, py: Python<'py>, input: &[u8]) -> PyResult<Bound<'py, PyAny>> {
        let argument = if self.is_encoder {
            objects::from_json(py, &String::from_utf8_lossy(input))?
        } else {
            PyBytes::new(py, input).into_any()
        };
        self.function.bind(py).call1((argument,))
    }

    fn outcome(&self, result: &Bound<'_, PyAny>) -> PyResult<Outcome> {
        if let Ok(address) = result.cast::<Address>() {
            Ok(Outcome::Accepted(address.get().view().as_bytes().into()))
        } else if self.is_encoder {
            Ok(Outcome::Accepted(source::octets(result)?.to_vec()))
        } else if result.is_instance_of::<PyDict>() {
            Ok(Outcome::from_json(objects::to_json(result)?.as_bytes()))
        } else if result.is_none() {
            Ok(Outcome::from_json(b""))
        } else {
            Ok(Outcome::Unreadable(format!("a value of {}, which is no address", result.get_type())))
        }
    }
}

fn to_record<'py>(py: Python<'py>, report: &Report) -> PyResult<Bound<'py, PyAny>> {
    let fault = |Fault { requirement, count, smallest, .. }: &Fault| {
        let Trial { case, outcome, .. } = smallest;
        let fields = (
            requirement.name,
            requirement.section,
            count,
            &case.id,
            &case.payload,
            smallest.expected(),
            outcome.to_string(),
        );
        record(py, "Fault", fields)
    };
    let trial = |Trial { case, verdict, .. }: &Trial| {
        record(py, "Trial", (&case.id, case.requirement.name, case.demand.name(), verdict.name()))
    };
    let faults: Vec<_> = report.faults.iter().map(fault).collect::<PyResult<_>>()?;
    let trials: Vec<_> = report.trials.iter().map(trial).collect::<PyResult<_>>()?;
    record(
        py,
        "Report",
        (report.has_passed(), PyTuple::new(py, faults)?, PyTuple::new(py, trials)?, report.to_string()),
    )
}
