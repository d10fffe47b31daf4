//! The collisions among the drafts, and which of them an address fits.

use dhcp_civic::input::ProfilesError;
use dhcp_civic::registry::{Collision, Detection, Layer, ProfileBuilder, ProfileError};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::address::Address;
use crate::diagnostics::Refusal;
use crate::objects::record;
use crate::profile::{self, Profile};

/// The claims that contradict each other in some layers or in a profile file, or else among all the built-in layers.
#[pyfunction]
#[pyo3(signature = (profile=None))]
pub fn collisions<'py>(
    py: Python<'py>,
    profile: Option<&Bound<'py, PyAny>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let all = match profile {
        None => {
            ProfileBuilder::new().layers(Layer::ALL.iter().copied()).collisions().map_err(Refusal::new)?
        }
        Some(built) if built.is_instance_of::<Profile>() => Vec::new(),
        Some(argument) => match profile::resolve(argument)? {
            Ok(_) => Vec::new(),
            Err(ProfilesError::Profile(ProfileError::Collisions { collisions, .. })) => collisions,
            Err(other) => return Err(Refusal::new(other).into()),
        },
    };
    all.iter().map(|it| collision(py, it)).collect()
}

fn collision<'py>(py: Python<'py>, collision: &Collision) -> PyResult<Bound<'py, PyAny>> {
    let (code, name) = match collision {
        Collision::Code { code, .. } => (Some(code.0), None),
        Collision::Name { name, .. } => (None, Some(name)),
        _ => (None, None),
    };
    let claims: Vec<_> =
        collision.claims().iter().map(|it| profile::definition(py, it)).collect::<PyResult<_>>()?;
    record(py, "Collision", (code, name, PyTuple::new(py, claims)?))
}

/// Which built-in profiles fit an address or a payload, and why. `profile="auto"` takes the one that does.
#[pyfunction]
pub fn detect<'py>(address: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = address.py();
    let address = match address.cast::<Address>() {
        Ok(address) => address.get().clone(),
        Err(_) => Address::from_bytes(address, None)?,
    };
    let detection = Detection::of(address.view());
    let with_commas =
        |layers: &Vec<Layer>| layers.iter().map(|layer| layer.name()).collect::<Vec<_>>().join(",");
    let readings = PyTuple::new(py, detection.readings().iter().map(with_commas))?;
    let evidence = PyTuple::new(py, detection.evidence().iter().map(ToString::to_string))?;
    record(py, "Detection", (readings, evidence))
}
