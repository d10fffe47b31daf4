//! `Sighting`.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

use dhcp_civic::AddressRef;
use dhcp_civic::capture::OwnedSighting;
use dhcp_civic::check::{Finding, Rule};
use dhcp_civic::text::hex;
use dhcp_civic::wiremap::Identifier;
use pyo3::prelude::*;
use serde_json::Value;

use crate::address::Address;
use crate::diagnostics::{self, Refusal};
use crate::objects::{self, Reduction};
use crate::profile::{Choice, Profile};

/// A civic address in a captured message, well-formed or not.
///
/// `Sighting(json)` makes one again of a line of `civic scan --to json`.
#[pyclass(frozen, module = "dhcp_civic")]
pub struct Sighting {
    origin: Origin,
    choice: Choice,
    /// The command's JSON. Most programs want only the address, so the rest waits until it is asked for.
    record: OnceLock<Value>,
}

enum Origin {
    Live(Box<OwnedSighting>),
    Json(String),
}

impl Sighting {
    pub fn live(sighting: OwnedSighting, choice: Choice) -> Self {
        Self { origin: Origin::Live(sighting.into()), choice, record: OnceLock::new() }
    }

    fn json(&self) -> PyResult<Cow<'_, str>> {
        match &self.origin {
            Origin::Live(sighting) => {
                Ok(objects::json_text(&sighting.view().report(self.choice.profiles()))?.into())
            }
            Origin::Json(text) => Ok(text.into()),
        }
    }

    fn record(&self) -> PyResult<&Value> {
        if let Some(record) = self.record.get() {
            return Ok(record);
        }
        let record = serde_json::from_str(&self.json()?).map_err(Refusal::new)?;
        Ok(self.record.get_or_init(|| record))
    }

    fn text(&self, key: &str) -> PyResult<Option<&str>> {
        Ok(self.record()?[key].as_str())
    }

    fn identifier(&self, key: &str) -> PyResult<Option<Cow<'_, [u8]>>> {
        Ok(self.text(key)?.and_then(Identifier::parse))
    }
}

#[pymethods]
impl Sighting {
    #[new]
    #[pyo3(signature = (json, profile=None))]
    fn new(json: String, profile: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let sighting = Self {
            origin: Origin::Json(json),
            choice: Choice::of_argument(profile)?,
            record: OnceLock::new(),
        };
        if sighting.frame()?.is_none() || sighting.carrier()?.is_none() || sighting.message()?.is_none() {
            return Err(Refusal::new("this is not the JSON of a sighting").into());
        }
        Ok(sighting)
    }

    /// The number of its frame, from 1.
    #[getter]
    fn frame(&self) -> PyResult<Option<u64>> {
        match &self.origin {
            Origin::Live(sighting) => Ok(Some(sighting.frame)),
            Origin::Json(_) => Ok(self.record()?["frame"].as_u64()),
        }
    }

    /// When that frame was captured, in UTC.
    #[getter]
    fn time<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let Some(text) = self.text("time")? else { return Ok(None) };
        // Python 3.10 reads exactly six digits of a fraction, and no Z.
        let text = text.trim_end_matches('Z');
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let datetime = py.import("datetime")?.getattr("datetime")?;
        datetime.call_method1("fromisoformat", (format!("{whole}.{fraction:0<6.6}+00:00"),)).map(Some)
    }

    /// "dhcpv4", "dhcpv6", "lldp", "radius" or "wifi".
    #[getter]
    fn carrier(&self) -> PyResult<Option<&str>> {
        self.text("carrier")
    }

    /// The type of the message, such as "offer" or "reply".
    #[getter]
    fn message(&self) -> PyResult<Option<&str>> {
        self.text("message")
    }

    /// The IP or hardware address that sent the frame.
    #[getter]
    fn source(&self) -> PyResult<Option<&str>> {
        self.text("source")
    }

    /// The DHCP client's hardware address or DUID, in hex with colons.
    #[getter]
    fn client(&self) -> PyResult<Option<&str>> {
        self.text("client")
    }

    /// The relay's name for the port: its circuit ID, or in DHCPv6 its interface ID.
    #[getter]
    fn circuit_id(&self) -> PyResult<Option<Cow<'_, [u8]>>> {
        Ok(self.identifier("circuit-id")?.or(self.identifier("interface-id")?))
    }

    /// The relay's name for the switch.
    #[getter]
    fn remote_id(&self) -> PyResult<Option<Cow<'_, [u8]>>> {
        self.identifier("remote-id")
    }

    /// The payload with its fragments joined, unless its framing is malformed.
    #[getter]
    fn payload(&self) -> PyResult<Option<Cow<'_, [u8]>>> {
        match &self.origin {
            Origin::Live(sighting) => Ok(sighting.payload.as_deref().ok().map(Cow::Borrowed)),
            Origin::Json(_) => {
                Ok(self.text("payload")?.and_then(|digits| hex::parse(digits).ok()).map(Cow::Owned))
            }
        }
    }

    /// The address, or None if it is malformed. `error` then says why.
    #[getter]
    fn address(&self) -> PyResult<Option<Address>> {
        let payload = self.payload()?;
        let Some(Ok(address)) = payload.as_deref().map(AddressRef::parse) else { return Ok(None) };
        // Where no profile fits, the findings say so, and the names are the default's, as for the command.
        let profile = self.choice.for_address(address).or_else(|_| Profile::of_argument(None))?;
        Ok(Some(Address::new(address, profile)))
    }

    /// Why there is no address, or None.
    #[getter]
    fn error(&self) -> PyResult<Option<&str>> {
        self.text("error")
    }

    /// What is wrong with the address, or with its being sent.
    #[getter]
    fn findings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut findings = Vec::new();
        for record in self.record()?["findings"].as_array().into_iter().flatten() {
            let rule = Rule::ALL.iter().find(|rule| record["rule"] == rule.name());
            let rule =
                rule.ok_or_else(|| Refusal::new(format_args!("there is no rule {}", record["rule"])))?;
            let mut finding = Finding::new(*rule, record["message"].as_str().unwrap_or_default());
            finding.offset = record["offset"].as_u64().and_then(|offset| offset.try_into().ok());
            findings.push(diagnostics::finding_of_rule(py, &finding)?);
        }
        Ok(findings)
    }

    /// What `civic scan --to json` prints, which also has LLDP's port, Wi-Fi's access point and RADIUS's metadata.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        objects::from_json(py, &self.json()?)
    }

    fn __repr__(&self) -> PyResult<String> {
        let (frame, carrier) = (self.frame()?.unwrap_or_default(), self.carrier()?.unwrap_or_default());
        let content = match self.address()? {
            Some(address) => address.__str__(),
            None => self.error()?.unwrap_or_default().into(),
        };
        Ok(format!("<Sighting in frame {frame}, over {carrier}: {content}>"))
    }

    fn __eq__(&self, other: &Self) -> PyResult<bool> {
        Ok(self.record()? == other.record()?)
    }

    fn __hash__(&self) -> PyResult<u64> {
        let mut hasher = DefaultHasher::new();
        (self.frame()?, self.payload()?).hash(&mut hasher);
        Ok(hasher.finish())
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<Reduction<'py, (Cow<'_, str>, Bound<'py, PyAny>)>> {
        Ok((py.get_type::<Self>().into_any(), (self.json()?, self.choice.to_argument(py)?)))
    }
}
