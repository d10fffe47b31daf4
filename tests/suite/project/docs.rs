//! The examples in the README, the manual and `--help`, run as they are written.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::command::{self, civic};
use crate::common::{in_repository, walkthrough};

/// All but `probe`, whose examples need a server and are in the interop suite.
const SUBCOMMANDS: [&str; 10] =
    ["decode", "encode", "check", "scan", "registry", "wiremap", "generate", "conform", "completions", "man"];

/// Runs a shell command with `civic` on the path, and returns both its outputs as a terminal shows them.
fn shell(script: &str, directory: &Path) -> (Option<i32>, String) {
    let script = format!("exec 2>&1\n{}", script.replace("cargo run --quiet --", "civic"));
    let run = command::run(
        Command::new("bash").args(["-c", &script]).env("PATH", command::search_path()).current_dir(directory),
        b"",
    );
    (run.code, run.text().into())
}

/// A directory with the example data where the manual expects it, and under the names that `--help` uses.
fn scratch() -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    let data = in_repository("examples/data");
    let script =
        format!("mkdir examples && cp -r '{data}' examples && cp '{data}'/* . && cp relay.pcap dhcp.pcap");
    assert_eq!(shell(&script, directory.path()), (Some(0), String::new()));
    directory
}

fn paths() -> Vec<PathBuf> {
    let manual = fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let manual = manual.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    manual.chain([in_repository("README.md").into()]).collect()
}

/// All but the walk-through, whose examples build on each other.
fn pages() -> impl Iterator<Item = String> {
    let others = paths().into_iter().filter(|path| !path.ends_with("walkthrough.md"));
    others.map(|path| fs::read_to_string(path).unwrap())
}

/// How a link names each heading of a page.
fn anchors(page: &str) -> Vec<String> {
    let headings =
        page.lines().filter(|line| line.starts_with("##")).map(|line| line.trim_start_matches(['#', ' ']));
    let is_kept = |c: &char| c.is_alphanumeric() || *c == '-';
    headings
        .map(|heading| heading.to_lowercase().replace(' ', "-").chars().filter(is_kept).collect())
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for path in paths() {
        let page = fs::read_to_string(&path).unwrap();
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{link} in {}", path.display());
            if !anchor.is_empty() {
                let anchors = anchors(&fs::read_to_string(target).unwrap());
                assert!(anchors.iter().any(|it| it == anchor), "{link} in {}", path.display());
            }
        }
    }
}

/// The interop suite follows the rest, which needs Kea.
#[test]
fn the_walkthrough_prints_what_it_shows_until_kea_starts() {
    let directory = tempfile::tempdir().unwrap();
    let session = walkthrough::up_to("## 5. Start Kea", directory.path());
    assert!(session.shown.contains("ROOM=451"));
    assert_eq!(shell(&session.typed, directory.path()), (Some(0), session.shown));
}

#[test]
fn every_console_example_prints_what_it_shows() {
    let (directory, mut count) = (scratch(), 0);
    for page in pages() {
        for block in page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for example in block.split("\n$ ").skip(1) {
                let example = example.replace("\\\n", "");
                let (script, expected) = example.split_once('\n').unwrap_or((&example, ""));
                assert_eq!(shell(script, directory.path()).1.trim_end(), expected.trim_end(), "$ {script}");
                count += 1;
            }
        }
    }
    assert!(count > 10);
}

#[test]
fn every_toml_example_is_a_sound_profile() {
    let examples: Vec<String> = pages()
        .flat_map(|page| {
            page.split("```toml\n")
                .skip(1)
                .map(|rest| rest.split("```").next().unwrap().into())
                .collect::<Vec<_>>()
        })
        .collect();
    let profiles: Vec<_> = examples.iter().filter(|example| !example.contains("[dependencies]")).collect();
    assert!(!profiles.is_empty());
    for profile in profiles {
        dhcp_civic::text::profile_file::read(profile).unwrap().build().unwrap();
    }
}

#[test]
fn every_subcommands_help_has_an_example_that_works() {
    let directory = scratch();
    for subcommand in SUBCOMMANDS {
        let help = civic(&[subcommand, "--help"], "").ok().replace("\\\n", "");
        let examples: Vec<&str> = help.lines().filter(|line| line.starts_with("  civic ")).collect();
        assert!(!examples.is_empty(), "{subcommand}");
        for example in examples {
            let (code, output) = shell(example, directory.path());
            assert_eq!(code, Some(0), "{example}: {output}");
        }
    }
}

#[test]
fn a_man_page_has_every_flag_and_example_of_its_help() {
    let directory = tempfile::tempdir().unwrap();
    let pages = directory.path().join("man/man1");
    civic(&["man", pages.to_str().unwrap()], "").ok();
    let read =
        |name: &str| fs::read_to_string(pages.join(name)).unwrap().replace(r"\-", "-").replace(r"\\", r"\");
    for subcommand in SUBCOMMANDS.into_iter().chain(["probe"]) {
        assert!(read("civic.1").contains(&format!("civic-{subcommand}(1)")));
        let page = read(&format!("civic-{subcommand}.1"));
        assert!(page.contains(&format!(".TH civic-{subcommand} 1 \"\" \"dhcp-civic ")), "{page}");
        for line in civic(&[subcommand, "--help"], "").ok().lines() {
            if line.starts_with("      --") {
                let flag = line.split_whitespace().next().unwrap();
                assert!(page.contains(&format!(r"\fB{flag}\fR")), "{subcommand} {flag}");
            } else if line.starts_with("  civic ") {
                assert!(page.split_once(".SH EXAMPLES\n.nf\n").unwrap().1.contains(line), "{line}");
            }
        }
    }
    civic(&["man", &format!("{}/civic.1/under-a-file", pages.display())], "").refuses(&["cannot make"]);
}

#[test]
fn bash_completes_subcommands_and_values() {
    let complete = |words: &str| {
        let script = format!(
            r#"eval "$(civic completions bash)"; COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
               _civic civic "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD - 1]}}"; echo "${{COMPREPLY[*]}}""#
        );
        shell(&script, Path::new("/")).1
    };
    assert_eq!([complete("civic wi"), complete("civic encode --to kea")], ["wiremap\n", "kea4 kea6\n"]);
}

#[test]
fn the_packages_generated_files_are_current() {
    let fresh = tempfile::tempdir().unwrap();
    let script =
        format!("CIVIC=civic deb/generate '{0}' && diff -r deb/generated '{0}'", fresh.path().display());
    let (code, difference) = shell(&script, Path::new(&in_repository("")));
    assert_eq!(code, Some(0), "run deb/generate:\n{difference}");
}
