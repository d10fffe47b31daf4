//! A failure in a file, with all that it takes to run it again. docs/conformance.md has the format.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::case::Input;
use super::packet::Request;
use super::{Case, Demand, Suite, Trial, requirement};
use crate::carrier::Carrier;
use crate::encoding;
use crate::registry::Profile;
use crate::text::hex::{self, Hex};
use crate::text::profile_file;

/// A case that [`Suite::save`] wrote.
#[derive(Debug, Clone)]
pub struct Saved {
    case: Case,
    profile: Profile,
    carrier: Option<Carrier>,
    is_encoder: bool,
    is_xml: bool,
}

/// Why a file is not a saved case.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("this is not a saved case: {0}")]
pub struct SavedError(String);

#[derive(Serialize, Deserialize)]
struct File {
    id: String,
    requirement: String,
    demand: String,
    carrier: Option<String>,
    encoder: bool,
    xml: bool,
    profile: String,
    payload: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    traffic: Vec<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    absent: bool,
    /// The very octets, so that no later way of making them changes the case.
    input: String,
    #[serde(skip_deserializing)]
    expected: String,
    #[serde(skip_deserializing)]
    came: String,
}

impl Suite<'_> {
    /// Writes a trial of this suite into a folder, which is made if need be. The file's name follows from the case.
    ///
    /// # Errors
    /// If writing fails.
    pub fn save(&self, trial: &Trial, folder: impl AsRef<Path>) -> io::Result<PathBuf> {
        let Trial { case, outcome, .. } = trial;
        let file = File {
            id: case.id.clone(),
            requirement: case.requirement.name.into(),
            demand: case.demand.name().into(),
            carrier: self.carrier.map(|carrier| carrier.name().into()),
            encoder: self.is_encoder,
            xml: self.is_xml,
            profile: self.profile.recipe().to_string(),
            payload: Hex::new(&case.payload).to_string(),
            traffic: case.traffic(),
            absent: case.is_absent,
            input: Hex::new(&self.role().input(case, Request::RIGHT)?).to_string(),
            expected: trial.expected(),
            came: outcome.to_string(),
        };
        let identity =
            serde_json::to_vec(&(&file.input, &file.carrier, file.encoder, file.xml, &file.profile))?;
        let path =
            folder.as_ref().join(format!("{}-{:08x}.json", file.requirement, crc32fast::hash(&identity)));
        fs::create_dir_all(folder)?;
        fs::write(&path, serde_json::to_string_pretty(&file)? + "\n")?;
        Ok(path)
    }
}

impl Saved {
    /// Reads the contents of a file.
    ///
    /// # Errors
    /// If they are not those of a saved case.
    pub fn read(file: impl AsRef<[u8]>) -> Result<Self, SavedError> {
        let text = encoding::decode(file.as_ref()).map_err(SavedError::of)?;
        let file: File = serde_json::from_str(&text).map_err(SavedError::of)?;
        let carrier = file.carrier.as_deref().map(|name| Carrier::among(Carrier::PLAIN, name));
        Ok(Self {
            profile: profile_file::read(&file.profile)
                .map_err(SavedError::of)?
                .build()
                .map_err(SavedError::of)?,
            carrier: carrier.transpose().map_err(SavedError::of)?,
            is_encoder: file.encoder,
            is_xml: file.xml,
            case: file.into_case()?,
        })
    }

    /// The case, for [`Suite::replay`].
    pub const fn case(&self) -> &Case {
        &self.case
    }

    /// A suite with the choices of the one that found it.
    pub fn suite(&self) -> Suite<'_> {
        Suite {
            carrier: self.carrier,
            is_encoder: self.is_encoder,
            is_xml: self.is_xml,
            ..Suite::new(&self.profile)
        }
    }
}

impl File {
    fn into_case(self) -> Result<Case, SavedError> {
        let unknown = |what: &str, name: &str| SavedError(format!("there is no {what} {name:?}"));
        let requirement =
            requirement::named(&self.requirement).ok_or_else(|| unknown("requirement", &self.requirement))?;
        let demand =
            [Demand::Accept, Demand::Refuse, Demand::Either].into_iter().find(|it| it.name() == self.demand);
        let demand = demand.ok_or_else(|| unknown("demand", &self.demand))?;
        let (payload, octets) = (octets(&self.payload)?, octets(&self.input)?);
        let input = match (self.encoder, self.xml, demand) {
            (true, true, _) => Input::Document(String::from_utf8(octets).map_err(SavedError::of)?),
            (true, false, Demand::Refuse) => {
                Input::Unwritable(String::from_utf8(octets).map_err(SavedError::of)?)
            }
            _ => Input::Saved { octets, traffic: self.traffic },
        };
        Ok(Case { is_absent: self.absent, ..Case::new(self.id, requirement, demand, payload) }
            .with_input(input))
    }
}

fn octets(digits: &str) -> Result<Vec<u8>, SavedError> {
    hex::parse(digits).map_err(SavedError::of)
}

impl SavedError {
    fn of(cause: impl std::error::Error) -> Self {
        Self(cause.to_string())
    }
}
