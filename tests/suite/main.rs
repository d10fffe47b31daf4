//! Everything that needs neither root nor other people's files, as one program, which links faster than many.

mod api;
mod appearance;
mod architecture;
mod capture;
mod carrier;
mod check;
#[path = "../common/mod.rs"]
mod common;
mod configs;
mod conform;
mod conformance;
mod convert;
#[cfg(feature = "dhcproto")]
mod dhcproto;
mod diagnostics;
#[cfg(unix)]
mod docs;
mod drafting;
mod drafts;
mod examples;
mod fields;
mod forms;
mod frames;
mod generate;
mod habits;
mod input;
#[cfg(target_os = "linux")]
mod limits;
mod mutants;
mod profiles;
mod radius;
mod reader;
mod request;
mod scan;
mod scan_order;
mod servers;
mod sheets;
mod since;
mod site;
mod source;
mod strategies;
#[cfg(unix)]
mod subjects;
mod tunnels;
mod wire;
mod wireless;
mod wiremap;
mod workbook;
#[path = "../common/xlsx.rs"]
mod xlsx;
mod xml_languages;
mod xml_read;
mod xml_write;
