//! `civic registry --to xsd`, as xmllint reads it.

use std::process::Command;

use dhcp_civic::registry::Layer;
use tempfile::TempDir;

use crate::common::command::{self, civic, file};
use crate::common::{civic_address, in_repository};
use crate::corpus;

/// Prints each `civicAddress` of RFC 5139's namespace as a document of its own, with a NUL after it.
const SPLIT: &str = "
import sys, xml.etree.ElementTree as tree
for address in tree.parse(sys.argv[1]).iter('{urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr}civicAddress'):
    address.tail = None
    sys.stdout.buffer.write(tree.tostring(address) + b'\\0')
";

pub fn accepts(schema: &str, document: &str) -> bool {
    const INVALID: i32 = 3;
    let mut xmllint = Command::new("xmllint");
    let run =
        command::run(xmllint.args(["--nonet", "--noout", "--schema", schema, "-"]), document.as_bytes());
    assert!(matches!(run.code, Some(0 | INVALID)), "{}", run.stderr);
    run.code == Some(0)
}

fn schema_of(profile: &str, directory: &TempDir) -> String {
    file(directory, "schema.xsd", civic(&["registry", "--to", "xsd", "--profile", profile], "").ok())
}

#[test]
#[ignore = "needs xmllint"]
fn each_profiles_schema_accepts_what_it_writes() {
    let directory = tempfile::tempdir().unwrap();
    let own = "layers = ['revised-civic']\n[codes]\nADDINFO = 50\n[[element]]\nname = 'RACK'\ncode = 230";
    let files = [in_repository("examples/data/all-drafts.toml"), file(&directory, "own.toml", own)];
    for profile in Layer::ALL.iter().map(|layer| layer.name()).chain(files.iter().map(String::as_str)) {
        let schema = schema_of(profile, &directory);
        for vector in civic(&["generate", "--count", "24", "--profile", profile], "").json() {
            let payload = vector["payload"].as_str().unwrap();
            let written = civic(&["decode", payload, "--to", "xml", "--lossy", "--profile", profile], "");
            let addresses: Vec<&str> = written.ok().split("<civicAddress").skip(1).collect();
            assert!(!addresses.is_empty());
            for rest in addresses {
                let (inside, _) = rest.split_once("</civicAddress>").unwrap();
                let alone = format!("<civicAddress{inside}</civicAddress>");
                assert!(accepts(&schema, &alone), "{profile}: {alone}");
            }
        }
    }
}

#[test]
#[ignore = "needs xmllint"]
fn a_schema_holds_the_elements_their_order_and_their_forms() {
    let directory = tempfile::tempdir().unwrap();
    for (profile, children, is_valid) in [
        (
            "interior",
            r#"<INT N="Gate" R="A" xml:lang="en">1</INT><INT>2</INT><x xmlns="urn:x:y"><y/></x>"#,
            true,
        ),
        ("interior", r#"<INT R="C">1</INT>"#, false),
        ("interior", "<REFPT>door</REFPT>", false),
        ("iana", "<INT>1</INT>", false),
        ("iana", "<ROOM>1</ROOM><FLR>1</FLR>", false),
        ("iana", "<ROOM>1</ROOM><ROOM>2</ROOM>", false),
        (
            "relative",
            r#"<RELPOS-X xml:lang="de">-.5e1</RELPOS-X><RELPOS-UOM xml:lang="de">feet</RELPOS-UOM>"#,
            true,
        ),
        ("relative", "<RELPOS-X>1</RELPOS-X><REFPT>door</REFPT>", false),
        ("relative", "<RELPOS-X>NaN</RELPOS-X>", false),
        ("relative", "<RELPOS-X>1 m</RELPOS-X>", false),
        ("relative", "<RELPOS-UOM>yards</RELPOS-UOM>", false),
        ("relative", "<PN>1</PN>", false),
        ("lamp-post", "<PN>1</PN><cae:STP>Rue</cae:STP>", true),
    ] {
        assert_eq!(
            accepts(&schema_of(profile, &directory), &civic_address(children)),
            is_valid,
            "{children}"
        );
    }
}

#[test]
#[ignore = "needs the corpus, xmllint and Python"]
fn the_default_profiles_schema_agrees_with_the_rfcs_on_the_corpus() {
    let directory = tempfile::tempdir().unwrap();
    let (ours, theirs) = (schema_of("iana", &directory), corpus("xsd/all.xsd"));
    let mut verdicts = Vec::new();
    for folder in ["xml", "../cases/xml", "../cases/drafts"] {
        for entry in std::fs::read_dir(corpus(folder)).unwrap() {
            // A file that is not XML prints nothing.
            let split =
                command::run(Command::new("python3").args(["-c", SPLIT]).arg(entry.unwrap().path()), b"");
            for address in split.text().split_terminator('\0') {
                let is_valid = accepts(&theirs, address);
                assert_eq!(accepts(&ours, address), is_valid, "{address}");
                verdicts.push(is_valid);
            }
        }
    }
    println!("{} of {} are valid", verdicts.iter().filter(|is_valid| **is_valid).count(), verdicts.len());
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
