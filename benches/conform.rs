//! `civic conform` on a decoder in Python: with `--batch`, beside a process for each case.

mod support;

use std::env;
use std::process::Command;
use std::time::Instant;

use serde_json::Value;

const DECODER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/adapters/plain_decoder.py");
const ROUNDS: usize = 5;

fn cases_a_second(cases: &[&str], batch: &[&str]) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_civic"));
    command.args(["conform", "--to", "json"]).args(cases).args(batch).arg("--");
    command.arg(env::var_os("PYTHON").unwrap_or_else(|| "python3".into())).arg(DECODER).args(batch);
    let start = Instant::now();
    let output = command.output().expect("civic runs");
    let seconds = start.elapsed().as_secs_f64();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let report: Value = serde_json::from_slice(&output.stdout).expect("a report");
    report["summary"]["passed"].as_f64().expect("a count") / seconds
}

fn main() {
    println!("{:24} {:>10} {:>10} {:>8}   goal", "cases a second", "--batch", "without", "ratio");
    for (name, cases) in [("the usual cases", &[][..]), ("fuzzing for 5 s", &["--fuzz", "5", "--seed", "1"])]
    {
        let rounds: Vec<_> =
            (0..ROUNDS).map(|_| [cases_a_second(cases, &["--batch"]), cases_a_second(cases, &[])]).collect();
        let of = |pick: fn(&[f64; 2]) -> f64| support::median(rounds.iter().map(pick).collect());
        println!(
            "{name:24} {:>10.0} {:>10.0} {:>8.1}   50",
            of(|it| it[0]),
            of(|it| it[1]),
            of(|it| it[0] / it[1])
        );
    }
}
