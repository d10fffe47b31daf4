//! A site loads or is refused, and the draft of a sheet is TOML. The input is the site file and
//! then the files `a`, `b` and `c`, with NUL between them.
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

    // Drafting is slow, so only an input with no site file asks for it.
    if input.starts_with(&[0])
        && let Ok(sheet) = read(Path::new("a"))
        && let Ok(draft) = Draft::of(&sheet, Some(Path::new("a")), None, &options)
    {
        let draft = draft.to_string();
        draft.parse::<toml::Table>().expect(&draft);
    }
});
