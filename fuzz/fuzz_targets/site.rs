//! A site loads or is refused, a template gives the octets that it spells, and the draft of a sheet is TOML. The input
//! is the site file and then the files `a`, `b` and `c`, with NUL between them.
#![no_main]

use std::io::{self, ErrorKind};
use std::path::Path;

use dhcp_civic::diagnostic::Diagnostic;
use dhcp_civic::site::{Draft, Options, Site, Snapshot};
use dhcp_civic_fuzz::assert_finds_its_rows;

const NAMES: [&str; 4] = ["civic.toml", "a", "b", "c"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let read = |path: &Path| -> io::Result<Vec<u8>> {
        let mut files = NAMES.into_iter().zip(input.split(|&octet| octet == 0));
        let (_, file) = files.find(|(name, _)| path == Path::new(name)).ok_or(ErrorKind::NotFound)?;
        Ok(file.into())
    };
    let options = Options::default();
    match Site::open_from(Path::new(NAMES[0]), &options, &read) {
        Ok(Site { wiremap, .. }) => {
            assert_finds_its_rows(&wiremap);
            assert!(wiremap.rows().all(|row| row.source.is_some()));
            assert!(wiremap.warnings().iter().chain(wiremap.notes()).all(|it| it.place().file.is_some()));
            if let Ok(snapshot) = Snapshot::read(&read(Path::new("c")).unwrap_or_default()) {
                assert!(
                    snapshot.changes_in(&wiremap).iter().all(|it| it.old != it.new.map(|row| row.address))
                );
            }
        }
        Err(error) => assert!(error.problems().iter().all(|problem| problem.place().file.is_some())),
    }

    if let Ok(file) = read(Path::new("c"))
        && let Ok(Site { wiremap, .. }) = Site::of_sheet(&file, None, &options)
    {
        assert_finds_its_rows(&wiremap);
    }
    if let [1, unit, high, low, offset, parts @ ..] = input {
        assert_template_gives_its_octets(
            *unit,
            u16::from_be_bytes([*high, *low]),
            offset.cast_signed(),
            parts,
        );
    }

    // Drafting is slow, so only an input with no site file asks for it.
    if input.starts_with(&[0])
        && let Ok(sheet) = read(Path::new("a"))
        && let Ok(draft) = Draft::of(&sheet, Some(Path::new("a")), None, &options)
    {
        let draft = draft.to_string();
        draft.parse::<toml::Table>().expect(&draft);
    }
});

/// Each of `parts` picks a part of the template, whose octets are laid out here without the library.
fn assert_template_gives_its_octets(unit: u8, number: u16, offset: i8, parts: &[u8]) {
    let (port, sum) = (format!("Gi{unit}/0/{number}"), i32::from(number) + i32::from(offset));
    let (mut template, mut expected) = (String::from("{unit:u8}"), Some(vec![unit]));
    for &part in parts.iter().take(100) {
        let (text, octets): (String, Option<Vec<u8>>) = match part % 9 {
            0 => (format!("{{n{offset:+}:u8}}"), u8::try_from(sum).ok().map(|it| vec![it])),
            1 => (format!("{{n{offset:+}:u16}}"), u16::try_from(sum).ok().map(|it| it.to_be_bytes().into())),
            2 => (format!("{{n{offset:+}}}"), (sum >= 0).then(|| sum.to_string().into())),
            3 => (
                "{port:len}{port}".into(),
                u8::try_from(port.len()).ok().map(|it| [&[it], port.as_bytes()].concat()),
            ),
            4 => ("{id:mac}".into(), Some(vec![0, 0, 0x5e, 0, 0x53, 1])),
            5 => ("{switch}".into(), Some(b"idf".into())),
            6 => ("{vlan:u16}".into(), Some(vec![1, 44])),
            7 => ("}}".into(), Some(b"}".into())),
            _ => (format!("{{0x{part:02x}}}"), Some(vec![part])),
        };
        template += &text;
        expected = expected.zip(octets).map(|(start, end)| [start, end].concat());
    }
    let site = format!(
        "switches.idf = {{ id = '00:00:5e:00:53:01', vlans = [300] }}\n\
         [[sheet]]\nfile = 'a'\nports = ['Gi{{unit}}/0/{{n}}']\nrelay.circuit-id = '{template}'"
    );
    let sheet = format!("remote-id,circuit-id,country\nidf,{port},US");
    let read = |path: &Path| Ok(if path == Path::new("a") { &sheet } else { &site }.clone().into_bytes());
    let loaded = Site::open_from(Path::new(NAMES[0]), &Options::default(), &read).ok();
    let sent = loaded.as_ref().and_then(|site| site.wiremap.rows().next()?.selectors.circuit_id);
    assert_eq!(sent, expected.as_deref().filter(|octets| octets.len() <= 255), "{template}");
}
