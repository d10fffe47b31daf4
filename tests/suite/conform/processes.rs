//! `civic conform` and the processes that it runs.

use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use crate::common::command::{CIVIC, Run, civic, file};

fn conform(flags: &[&str], script: &str) -> Run {
    civic(&[&["conform"], flags, &["--", "sh", "-c", script]].concat(), "")
}

fn results(run: &Run) -> Vec<Value> {
    run.json()[0]["cases"].as_array().unwrap().iter().map(|case| case["result"].clone()).collect()
}

fn wait_until(what: &str, is_so: impl Fn() -> bool) {
    let is_ever_so = (0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        is_so()
    });
    assert!(is_ever_so, "{what}");
}

/// The IDs in a file. A process that nobody has reaped has ended too.
fn are_gone(path: &str) -> bool {
    let is_gone = |id: &str| match fs::read_to_string(format!("/proc/{id}/stat")) {
        Ok(stat) => stat.contains(") Z "),
        Err(_) => !Command::new("sh").args(["-c", "kill -0 $0", id]).output().unwrap().status.success(),
    };
    fs::read_to_string(path).unwrap().lines().all(is_gone)
}

#[test]
fn an_uncaught_exception_is_a_crash_and_a_message_is_a_refusal() {
    // As each language printed it.
    let traces = [
        "Traceback (most recent call last):\n  File \"<string>\", line 1, in <module>\nIndexError: index out of range",
        "  File \"s.py\", line 1\n    def (\n        ^\nSyntaxError: invalid syntax",
        "TypeError: Cannot read properties of null (reading 'x')\n    at [eval]:1:6",
        "x\n(Use `node --trace-uncaught ...` to show where the exception was thrown)\n\nNode.js v20.20.2",
        "Exception in thread \"main\" java.lang.ArrayIndexOutOfBoundsException\n\tat A.main(A.java:1)",
        "-e:1:in `/': divided by 0 (ZeroDivisionError)",
        "lua5.4: (command line):1: x\nstack traceback:\n\t[C]: in ?",
        "panic: runtime error: index out of range [1] with length 0\n\ngoroutine 1 [running]:\nexit status 2",
        "a.c:1:35: runtime error: index 4 out of bounds for type 'int [2]'",
    ];
    let messages = [
        "",
        "error: the payload is cut off\n    at offset 3",
        "ValueError: too short",
        "civic.py: Exception: no Traceback for you",
        "error: in element 2: runtime error: length 9 is past the end",
        "Error: too short\n\nStack backtrace:\n   0: main\n             at ./src/main.rs:3:5",
    ];
    let directory = tempfile::tempdir().unwrap();
    for (texts, result) in [(&traces[..], "crashed"), (&messages[..], "refused")] {
        for text in texts {
            let script =
                format!("yes log | head -n 50000 >&2; cat {} >&2; exit 1", file(&directory, "text", text));
            assert_eq!(
                results(&conform(&["--only", "header/only-1", "--to", "json"], &script)),
                [result],
                "{text}"
            );
        }
    }
}

#[test]
fn a_helper_that_keeps_the_output_open_neither_hangs_the_run_nor_outlives_it() {
    let directory = tempfile::tempdir().unwrap();
    let helpers = file(&directory, "helpers", "");
    let helper = format!("sleep 600 & echo $! >> {helpers}");
    conform(&["--only", "header/"], &format!("{helper}; exec {CIVIC} decode --from payload --to json")).ok();
    conform(&["--only", "size/", "--encoder"], &format!("{helper}; exec {CIVIC} encode")).ok();
    let run = conform(
        &["--only", "header/only-1", "--to", "json"],
        &format!("{helper}; echo 'stack traceback:' >&2; exit 1"),
    );
    assert_eq!(results(&run), ["crashed"]);
    wait_until("the helpers end", || are_gone(&helpers));

    let late = r#"(sleep 0.1; echo '{"what": 2, "country": "US", "elements": []}') &"#;
    conform(&["--only", "header/no-elements"], late).ok();
}

#[test]
fn a_subject_that_reads_nothing_or_prints_without_end_only_times_out() {
    let flags = ["--encoder", "--only", "size/4097-elements", "--timeout", "0.3", "--to", "json"];
    for script in ["sleep 600", "yes"] {
        assert_eq!(results(&conform(&flags, script)), ["timed-out"]);
    }
}

#[test]
fn an_interrupt_ends_the_subjects_processes() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let directory = tempfile::tempdir().unwrap();
        let ids = file(&directory, "ids", "");
        let script = format!("trap '' INT TERM; sleep 600 & echo $! >> {ids}; echo $$ >> {ids}; wait");
        let arguments = ["conform", "--timeout", "600", "--", "sh", "-c", &script];
        let mut run = Command::new(CIVIC).args(arguments).stdout(Stdio::null()).spawn().unwrap();
        wait_until("a subject starts", || fs::read_to_string(&ids).unwrap().lines().count() >= 2);
        Command::new("sh").args(["-c", &format!("kill -{name} {}", run.id())]).status().unwrap();
        assert_eq!(run.wait().unwrap().signal(), Some(number));
        wait_until("the subjects end", || are_gone(&ids));
    }
}

#[test]
fn junit_has_only_the_characters_of_xml_whatever_the_subject_prints() {
    let is_xml = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);
    let noise = r"printf '\357\277\276\357\277\277\001\033[1m\377]]><&'";
    for script in [noise.into(), format!("{noise} >&2; exit 3")] {
        let run = conform(&["--only", "text/non", "--to", "junit"], &script);
        assert!(run.text().chars().all(is_xml) && run.text().contains("\\u{fffe}"), "{}", run.text());
        let mut reader = quick_xml::Reader::from_str(run.text());
        while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    }
}

#[test]
fn a_known_failure_whose_demand_is_relaxed_gets_a_note() {
    let directory = tempfile::tempdir().unwrap();
    let known = file(&directory, "known", "types/unknown-is-kept  # types\n");
    conform(&["--only", "types/unknown", "--known", &known], "exit 1")
        .says(&["note: types/unknown-is-kept"])
        .ok();
}
