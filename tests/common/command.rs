//! Running `civic` as a user would.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const CIVIC: &str = env!("CARGO_BIN_EXE_civic");

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

pub fn civic(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(CIVIC).args(arguments), input.as_ref())
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its input may not read all of it.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        code: output.status.code(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// A `PATH` on which a shell finds `civic`. `CIVIC_INSTALLED` names another copy of the command to try.
pub fn search_path() -> String {
    let program = std::env::var("CIVIC_INSTALLED").unwrap_or(CIVIC.into());
    format!("{}:{}", Path::new(&program).parent().unwrap().display(), std::env::var("PATH").unwrap())
}

/// Builds one of the examples, and returns its path.
pub fn example(name: &str) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--example", name, "--message-format", "json"])
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    // With the features of this test, the library is already built.
    if cfg!(feature = "dhcproto") || name == "responder" {
        cargo.arg("--all-features");
    }
    let built = run(&mut cargo, b"");
    built.json().iter().find_map(|line| line["executable"].as_str().map(String::from)).expect(&built.stderr)
}

/// Writes a file and returns its path.
pub fn file(directory: impl AsRef<Path>, name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = directory.as_ref().join(name);
    std::fs::write(&path, contents).unwrap();
    path.into_os_string().into_string().unwrap()
}

impl Run {
    pub fn text(&self) -> &str {
        str::from_utf8(&self.stdout).unwrap()
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.text()
    }

    /// The one line of hex that it must have printed.
    #[track_caller]
    pub fn octets(&self) -> Vec<u8> {
        hex::decode(self.ok().trim_end()).unwrap()
    }

    pub fn json(&self) -> Vec<Value> {
        self.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Asserts that standard error has each of these in it.
    #[track_caller]
    pub fn says(&self, parts: &[&str]) -> &Self {
        for part in parts {
            assert!(self.stderr.contains(part), "{part:?} is not in: {}", self.stderr);
        }
        self
    }

    /// Asserts exit code 1, no result, and a message with each of these in it.
    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) {
        assert_eq!(
            (self.code, String::from_utf8_lossy(&self.stdout).as_ref()),
            (Some(1), ""),
            "{}",
            self.stderr
        );
        self.says(parts);
    }
}
