//! The files that the hook's parameters name, and what they say of a port.

use std::fs;

use anyhow::{Context, Result};
use dhcp_civic::Address;
use dhcp_civic::diagnostic::{Diagnostic, Severity};
use dhcp_civic::input::{self, Reader};
use dhcp_civic::registry::{Profile, Profiles};
use dhcp_civic::text::{hex, json};
use dhcp_civic::wiremap::{self, Identifier, Loader, Row, Selectors};

/// The hook's parameters that say what to load.
pub struct Settings {
    pub wiremap: Option<String>,
    pub base: Option<String>,
    pub profile: Option<String>,
    pub sheet: Option<String>,
    pub columns: Vec<(String, String)>,
}

/// A port or a phone, spelt as in a sheet.
pub struct Query {
    pub mac: Option<String>,
    pub circuit_id: Option<String>,
    pub remote_id: Option<String>,
}

/// What loading has to say, each with the name of its file.
#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

impl Remarks {
    fn add(&mut self, path: &str, diagnostic: &impl Diagnostic) {
        if diagnostic.severity() == Severity::Note {
            self.notes.push(format!("{path}: {}{}", diagnostic.place(), diagnostic.message()));
        } else {
            self.warnings.push(format!("{path}: {}", diagnostic.labelled()));
        }
    }
}

/// A wiremap, with the profile that names its elements. Threads may share it.
pub struct Wiremap {
    pub map: wiremap::Wiremap,
    profile: Profile,
}

impl Wiremap {
    pub fn load(settings: &Settings, remarks: &mut Remarks) -> Result<Self> {
        let path = settings.wiremap.as_ref().context("the parameter \"wiremap\" is missing")?;
        let profiles = match &settings.profile {
            Some(argument) => input::profiles(argument)?,
            None => Profiles::default(),
        };
        let profile = profiles.fixed().context("the profile cannot be auto; name the layers or a file")?;
        let base = match &settings.base {
            Some(path) => Some(read_base(path, &profiles, remarks).context(path.clone())?),
            None => None,
        };

        let mut loader = Loader::new(profile).base(base.as_ref().map(Address::view));
        loader = loader.sheet(settings.sheet.as_deref());
        for (heading, field) in &settings.columns {
            loader = loader.column(heading, field);
        }
        let file = fs::read(path).context(path.clone())?;
        let map = loader.load(file).context(path.clone())?;

        for problem in map.notes().iter().chain(map.warnings()) {
            remarks.add(path, problem);
        }
        Ok(Self { map, profile: profile.clone() })
    }

    /// The row that a request would get, as JSON.
    pub fn describe(&self, query: &Query) -> Result<Option<String>> {
        let circuit_id = query.circuit_id.as_deref().map(parse_identifier).transpose()?;
        let remote_id = query.remote_id.as_deref().map(parse_identifier).transpose()?;
        let mut selectors = Selectors::default();
        selectors.mac = query.mac.as_deref().map(parse_mac).transpose()?;
        selectors.circuit_id = circuit_id.as_deref();
        selectors.remote_id = remote_id.as_deref();
        Ok(self.map.lookup(selectors).map(|row| self.to_json(row)))
    }

    fn to_json(&self, row: Row<'_>) -> String {
        let description = serde_json::json!({
            "row": row.number,
            "payload": hex::Hex::new(row.address.as_bytes()),
            "address": json::named(row.address, &self.profile),
        });
        description.to_string()
    }
}

fn read_base(path: &str, profiles: &Profiles, remarks: &mut Remarks) -> Result<Address> {
    let base = Reader::new(profiles).read_one(&fs::read(path)?)?.address?;
    for note in base.notes() {
        remarks.add(path, note);
    }
    Ok(base.exact()?)
}

fn parse_identifier(text: &str) -> Result<Vec<u8>> {
    let octets = Identifier::parse(text);
    Ok(octets.with_context(|| format!("{text:?} starts with 0x, but is not whole octets of hex"))?.into())
}

fn parse_mac(text: &str) -> Result<[u8; 6]> {
    let mac = hex::parse(text).ok().and_then(|octets| octets.try_into().ok());
    mac.with_context(|| format!("{text:?} is not a MAC address of six octets"))
}
