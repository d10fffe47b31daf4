//! `Wiremap`.

use std::path::Path;

use dhcp_civic::encoding::MAX_KEA_LEN;
use dhcp_civic::input::Reader;
use dhcp_civic::site::{Options, Site};
use dhcp_civic::wiremap::{self, Identifier, Mac, Row, Selectors, WiremapError};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyString};

use crate::address::Address;
use crate::diagnostics::{self, Refusal};
use crate::objects::record;
use crate::profile::Profile;
use crate::source;

/// An address for each switch port, from a spreadsheet or a site file. Threads may share it.
#[pyclass(frozen, module = "dhcp_civic")]
pub struct Wiremap {
    map: wiremap::Wiremap,
    profile: Profile,
}

#[pymethods]
impl Wiremap {
    /// Reads a CSV file or a workbook, as a path, bytes or an open file; or a site file, by a path that ends in .toml.
    ///
    /// The keywords are the flags of `civic wiremap`. `base` is an Address, or anything that `read` takes. In `columns`,
    /// None or "" ignores a column.
    #[staticmethod]
    #[pyo3(signature = (
        source, *, base=None, profile=None, sheet=None, encoding=None, columns=None, lossy=false, strip_admin=false, a6_as_road=false
    ))]
    #[expect(clippy::too_many_arguments, reason = "each is a keyword")]
    fn load(
        source: &Bound<'_, PyAny>,
        base: Option<&Bound<'_, PyAny>>,
        profile: Option<&Bound<'_, PyAny>>,
        sheet: Option<String>,
        encoding: Option<String>,
        columns: Option<&Bound<'_, PyAny>>,
        lossy: bool,
        strip_admin: bool,
        a6_as_road: bool,
    ) -> PyResult<Self> {
        let py = source.py();
        let mut options = Options::default();
        (options.sheet, options.encoding) = (sheet, encoding);
        (options.lossy, options.strip_admin, options.a6_as_road) = (lossy, strip_admin, a6_as_road);
        if let Some(columns) = columns {
            for pair in columns.call_method0("items")?.try_iter()? {
                let (heading, field): (String, Option<String>) = pair?.extract()?;
                options.columns.push((heading, field.unwrap_or_default()));
            }
        }
        if profile.is_some() {
            options.profile = Some(Profile::of_argument(profile)?.as_registry().clone());
        }

        let site = match source::path(source)?.filter(|path| Site::is_site_file(path)) {
            Some(_) if base.is_some() => {
                return Err(Refusal::new("a site file gives each sheet its base").into());
            }
            Some(path) => open_site(source, &path, &options)?,
            None => open_sheet(source, base, &options)?,
        };
        let wiremap = Self { map: site.wiremap, profile: site.profile.into() };
        diagnostics::tell_all(py, wiremap.map.notes())?;
        diagnostics::tell_all(py, wiremap.map.warnings())?;
        Ok(wiremap)
    }

    /// The row that a request with these would get, or None. Each is bytes, or a str as a sheet would spell it.
    #[pyo3(signature = (*, circuit_id=None, remote_id=None, mac=None))]
    fn lookup<'py>(
        &self,
        py: Python<'py>,
        circuit_id: Option<&Bound<'py, PyAny>>,
        remote_id: Option<&Bound<'py, PyAny>>,
        mac: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let circuit_id = circuit_id.map(identifier).transpose()?;
        let remote_id = remote_id.map(identifier).transpose()?;
        let mut selectors = Selectors::default();
        selectors.circuit_id = circuit_id.as_deref();
        selectors.remote_id = remote_id.as_deref();
        selectors.mac = mac.map(hardware_address).transpose()?;
        self.map.lookup(selectors).map(|row| self.row(py, row)).transpose()
    }

    /// The configuration for "kea4", "kea6", "dhcpd4" or "dnsmasq4", as `civic wiremap --to` prints it.
    fn export(&self, py: Python<'_>, server: &str) -> PyResult<String> {
        let server = server.parse().map_err(Refusal::new)?;
        self.map.configuration(server).map_err(|error| raised(py, &error))
    }

    fn __len__(&self) -> usize {
        self.map.rows().len()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let rows: Vec<_> = self.map.rows().map(|row| self.row(py, row)).collect::<PyResult<_>>()?;
        PyList::new(py, rows)?.try_iter()
    }

    fn __repr__(&self) -> String {
        format!("<Wiremap, rows: {}>", self.__len__())
    }
}

impl Wiremap {
    fn row<'py>(&self, py: Python<'py>, row: Row<'_>) -> PyResult<Bound<'py, PyAny>> {
        let file = row.source.map(|source| &source.file);
        let sheet = row.source.and_then(|source| source.sheet.as_ref());
        let Selectors { remote_id, circuit_id, mac, .. } = row.selectors;
        let address = Address::new(row.address, self.profile.clone());
        record(py, "Row", (row.number, file, sheet, remote_id, circuit_id, mac, address))
    }
}

fn open_site(source: &Bound<'_, PyAny>, path: &Path, options: &Options) -> PyResult<Site> {
    let py = source.py();
    // So that a missing file raises what it does everywhere else.
    py.import("os")?.call_method1("stat", (source,))?;
    py.detach(|| Site::open_with(path, options)).map_err(|error| raised(py, &error))
}

fn open_sheet(
    source: &Bound<'_, PyAny>,
    base: Option<&Bound<'_, PyAny>>,
    options: &Options,
) -> PyResult<Site> {
    let base = base.map(|base| one_address(base, options)).transpose()?;
    let base = base.as_ref().map(Address::view);
    let (py, file) = (source.py(), source::of_file(source, wiremap::Wiremap::MAX_FILE_LEN)?);
    py.detach(|| Site::of_sheet(&file, base, options)).map_err(|error| raised(py, &error))
}

/// Its findings are left to the wiremap, which judges each row's whole address.
fn one_address(base: &Bound<'_, PyAny>, options: &Options) -> PyResult<Address> {
    let (py, profile) = (base.py(), Profile::from(options.profile().clone()));
    if let Ok(address) = base.cast::<Address>() {
        return address.get().under(py, &profile, options.lossy);
    }
    let profiles = options.profile().clone().into();
    let all = source::read_with(base, MAX_KEA_LEN, |octets| Ok(Reader::new(&profiles).read(octets)?))?;
    let mut all = diagnostics::accept(py, all, options.lossy)?;
    let count = all.len();
    let Some(reading) = all.next().filter(|_| count == 1) else {
        return Err(Refusal::new(format_args!("a base is one address, and this has {count}")).into());
    };
    let address = diagnostics::accept(py, reading.address.map_err(Refusal::from)?, options.lossy)?;
    Ok(Address::new(address, profile))
}

fn identifier(value: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let Ok(string) = value.cast::<PyString>() else { return source::text_or_octets(value) };
    Ok(Identifier::try_parse(source::text(string)?).map_err(Refusal::new)?.into())
}

fn hardware_address(value: &Bound<'_, PyAny>) -> PyResult<[u8; 6]> {
    if let Ok(string) = value.cast::<PyString>() {
        let Mac(octets) = source::text(string)?.parse().map_err(Refusal::new)?;
        return Ok(octets);
    }
    let octets = source::octets(value)?.as_ref().try_into();
    Ok(octets.map_err(|_| Refusal::new(format_args!("{value:?} is not a MAC address of six octets")))?)
}

fn raised(py: Python<'_>, error: &WiremapError) -> PyErr {
    Refusal::listing(py, error, error.problems()).map_or_else(|failure| failure, PyErr::from)
}
