//! `conform`: the command's cases, for a function in this process.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Duration;
use std::{fs, io};

use dhcp_civic::carrier::Carrier;
use dhcp_civic::conform::{Fault, Outcome, Report, Saved, Suite, Trial, new_seed};
use pyo3::exceptions::{PyException, PyKeyboardInterrupt, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString, PyTuple};

use crate::address::Address;
use crate::diagnostics::Refusal;
use crate::objects::{self, record};
use crate::profile::Profile;
use crate::source;

/// As for the command.
const MAX_COUNT: usize = 100_000;

/// Judges a function on the cases of `civic conform`, whose flags the keywords are.
///
/// The function gets a payload as bytes, or with `carrier` a pcap of one exchange. It returns an Address, or a dict like
/// `Address.to_dict`'s, or raises ValueError to refuse. Any other exception is a crash. With `encoder=True` it gets
/// such a dict, and returns bytes. With `xml=True` a document takes the dict's place. `known` has the IDs of the cases
/// that are expected to fail. `fuzz` is a number of seconds, and Ctrl-C ends them early.
#[pyfunction]
#[pyo3(signature = (
    function, *, carrier=None, encoder=false, xml=false, seed=None, count=200, only=None, skip=None, known=None,
    profile=None, fuzz=None, save=None, replay=None,
))]
#[expect(clippy::too_many_arguments, reason = "each is a keyword")]
pub fn conform<'py>(
    function: &Bound<'py, PyAny>,
    carrier: Option<&str>,
    encoder: bool,
    xml: bool,
    seed: Option<u64>,
    count: usize,
    only: Option<String>,
    skip: Option<&Bound<'py, PyAny>>,
    known: Option<&Bound<'py, PyAny>>,
    profile: Option<&Bound<'py, PyAny>>,
    fuzz: Option<f64>,
    save: Option<PathBuf>,
    replay: Option<PathBuf>,
) -> PyResult<Bound<'py, PyAny>> {
    if !function.is_callable() || known.is_some_and(PyAnyMethods::is_instance_of::<PyString>) {
        return Err(PyTypeError::new_err("expected a function, and for `known` a list of IDs"));
    }
    if count > MAX_COUNT {
        return Err(Refusal::new("the count is past the limit of 100,000").into());
    }
    if [fuzz.is_some(), replay.is_some(), known.is_some()].into_iter().filter(|&is_given| is_given).count()
        > 1
    {
        return Err(PyTypeError::new_err("give only one of `fuzz`, `replay` and `known`"));
    }
    let time = fuzz.map(Duration::try_from_secs_f64).transpose().map_err(Refusal::new)?;
    let saved =
        replay.map(|path| PyResult::Ok(Saved::read(fs::read(path)?).map_err(Refusal::new)?)).transpose()?;

    let profile = Profile::of_argument(profile)?;
    let mut suite = Suite::new(profile.as_registry());
    suite.carrier =
        carrier.map(|name| Carrier::among(Carrier::PLAIN, name)).transpose().map_err(Refusal::new)?;
    (suite.is_encoder, suite.is_xml, suite.count, suite.only) = (encoder, xml, count, only);
    suite.seed = seed.or(time.map(|_| new_seed())).unwrap_or_default();
    (suite.skip, suite.known) = (strings(skip)?, strings(known)?.into_iter().collect());
    let mut suite = saved.as_ref().map_or(suite, Saved::suite);
    // Python runs one function at a time anyway, and hears Ctrl-C only on its main thread.
    suite.jobs = NonZeroUsize::MIN;
    if let Some(folder) = &save {
        fs::create_dir_all(folder)?;
    }

    let report = judge(function, &suite, saved.as_ref(), time)?;
    let file_of = |fault: &Fault| save.as_ref().map(|folder| suite.save(&fault.smallest, folder)).transpose();
    let files: Vec<_> = report.faults.iter().map(file_of).collect::<io::Result<_>>()?;
    to_record(function.py(), &report, files)
}

/// One string, or several.
fn strings(argument: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<String>> {
    match argument {
        None => Ok(Vec::new()),
        Some(one) if one.is_instance_of::<PyString>() => Ok(vec![one.extract()?]),
        Some(several) => several.try_iter()?.map(|each| each?.extract()).collect(),
    }
}

fn judge(
    function: &Bound<'_, PyAny>,
    suite: &Suite<'_>,
    saved: Option<&Saved>,
    time: Option<Duration>,
) -> PyResult<Report> {
    let subject = Subject {
        function: function.clone().unbind(),
        is_encoder: suite.is_encoder,
        is_xml: suite.is_xml,
        interruption: OnceLock::new(),
    };
    let run = |input: &[u8]| Python::attach(|py| subject.run(py, input));
    let watch = |_| {
        if Python::attach(|py| subject.is_interrupted(py)) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let report = match (saved, time) {
        (Some(saved), _) => suite.replay(saved.case(), run),
        (None, Some(time)) => suite.fuzz(time, run, watch),
        (None, None) => suite.run(run, || ()),
    };
    match subject.interruption.into_inner() {
        Some(cause) if time.is_none() || !cause.is_instance_of::<PyKeyboardInterrupt>(function.py()) => {
            Err(cause)
        }
        _ => Ok(report),
    }
}

struct Subject {
    function: Py<PyAny>,
    is_encoder: bool,
    is_xml: bool,
    /// Ctrl-C or an exit, after which no more cases are run.
    interruption: OnceLock<PyErr>,
}

impl Subject {
    fn run(&self, py: Python<'_>, input: &[u8]) -> Outcome {
        if self.is_interrupted(py) {
            return Outcome::TimedOut;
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

    fn is_interrupted(&self, py: Python<'_>) -> bool {
        if let Err(signal) = py.check_signals() {
            self.interrupt(signal);
        }
        self.interruption.get().is_some()
    }

    fn interrupt(&self, cause: PyErr) -> Outcome {
        _ = self.interruption.set(cause);
        Outcome::TimedOut
    }

    fn call<'py>(&self, py: Python<'py>, input: &[u8]) -> PyResult<Bound<'py, PyAny>> {
        let argument = match (self.is_encoder, self.is_xml) {
            (true, true) => PyString::new(py, &String::from_utf8_lossy(input)).into_any(),
            (true, false) => objects::from_json(py, &String::from_utf8_lossy(input))?,
            (false, _) => PyBytes::new(py, input).into_any(),
        };
        self.function.bind(py).call1((argument,))
    }

    fn outcome(&self, result: &Bound<'_, PyAny>) -> PyResult<Outcome> {
        if let Ok(address) = result.cast::<Address>() {
            Ok(Outcome::Accepted(address.get().view().as_bytes().into()))
        } else if self.is_encoder {
            Ok(Outcome::Accepted(source::octets(result)?.to_vec()))
        } else if let Ok(text) = result.cast::<PyString>() {
            Ok(Outcome::Printed(text.to_cow()?.as_bytes().into()))
        } else if let Ok(octets) = result.cast::<PyBytes>() {
            Ok(Outcome::Printed(octets.as_bytes().into()))
        } else if result.is_instance_of::<PyDict>() || result.is_instance_of::<PyList>() {
            Ok(Outcome::Printed(objects::to_json(result)?.into()))
        } else if result.is_none() {
            Ok(Outcome::Printed(Vec::new()))
        } else {
            Ok(Outcome::Unreadable(format!("a value of {}, which is no address", result.get_type())))
        }
    }
}

fn to_record<'py>(
    py: Python<'py>,
    report: &Report,
    files: Vec<Option<PathBuf>>,
) -> PyResult<Bound<'py, PyAny>> {
    let fault = |(Fault { requirement, count, smallest, .. }, file): (&Fault, Option<PathBuf>)| {
        let Trial { case, outcome, .. } = smallest;
        let fields = (
            requirement.name,
            requirement.section,
            count,
            &case.id,
            &case.payload,
            smallest.expected(),
            outcome.to_string(),
            file,
        );
        record(py, "Fault", fields)
    };
    let trial = |Trial { case, verdict, .. }: &Trial| {
        record(py, "Trial", (&case.id, case.requirement.name, case.demand.name(), verdict.name()))
    };
    let faults: Vec<_> = report.faults.iter().zip(files).map(fault).collect::<PyResult<_>>()?;
    let trials: Vec<_> = report.trials.iter().map(trial).collect::<PyResult<_>>()?;
    record(
        py,
        "Report",
        (
            report.has_passed(),
            PyTuple::new(py, faults)?,
            PyTuple::new(py, trials)?,
            report.to_string(),
            report.seed,
        ),
    )
}
