//! `civic conform` and the processes that it runs.

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;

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

/// The tests themselves may run under nohup, so `env` is told what to do with a hang-up. A core goes into the directory.
fn spawn(hang_up: &str, arguments: &[&str], directory: &TempDir) -> Child {
    let mut command = Command::new("env");
    command.args([hang_up, CIVIC]).args(arguments).current_dir(directory);
    command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

fn signal(child: &Child, name: &str) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{name} {}", child.id())]).status().unwrap().success()
    );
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
#[cfg(target_os = "linux")]
fn an_interrupt_ends_the_subjects_processes() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("QUIT", 3), ("TERM", 15)] {
        let directory = tempfile::tempdir().unwrap();
        let ids = file(&directory, "ids", "");
        let script =
            format!("trap '' HUP INT QUIT TERM; sleep 600 & echo $! >> {ids}; echo $$ >> {ids}; wait");
        let arguments = ["conform", "--timeout", "600", "--", "sh", "-c", &script];
        let mut run = spawn("--default-signal=HUP", &arguments, &directory);
        wait_until("a subject starts", || fs::read_to_string(&ids).unwrap().lines().count() >= 2);
        signal(&run, name);
        assert_eq!(run.wait().unwrap().signal(), Some(number));
        wait_until("the subjects end", || are_gone(&ids));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn under_nohup_a_run_outlasts_its_terminal() {
    let directory = tempfile::tempdir().unwrap();
    let script = "touch started; until [ -e go ]; do sleep 0.1; done; exit 1";
    let arguments = ["conform", "--only", "header/only-1", "--", "sh", "-c", script];
    let mut run = spawn("--ignore-signal=HUP", &arguments, &directory);
    wait_until("the subject starts", || directory.path().join("started").exists());
    signal(&run, "HUP");
    file(&directory, "go", "");
    assert_eq!(run.wait().unwrap().code(), Some(0));
}

/// A decoder that is right for the family `header`, and does `trouble` for `header/only-1-octet`.
fn in_batch(start: &str, trouble: &str) -> Run {
    let script = format!(
        r#"{start}; while read -r line; do case $line in
            02) {trouble} ;;
            025553) echo '{{"what": 2, "country": "US"}}' ;;
            *) printf 'error: too short\r\n' ;;
        esac; done"#
    );
    conform(&["--batch", "--only", "header/", "--timeout", "1", "--to", "json"], &script)
}

#[test]
fn a_batch_has_one_process_and_another_after_each_that_dies_or_hangs() {
    let troubles = [
        ("echo error", None, 1),
        ("echo", Some("unreadable"), 1),
        ("exit 0", Some("crashed"), 2),
        ("exit 1", Some("crashed"), 2),
        ("printf error; exit 0", Some("crashed"), 2),
        ("sleep 600 & echo $! >> $helpers; kill -9 $$", Some("crashed"), 2),
        ("sleep 600 & echo $! >> $helpers; wait", Some("timed-out"), 2),
    ];
    for (trouble, result, count) in troubles {
        let directory = tempfile::tempdir().unwrap();
        let (starts, helpers) = (file(&directory, "starts", ""), file(&directory, "helpers", ""));
        let run = in_batch(&format!("helpers={helpers}; echo $$ >> {starts}"), trouble);
        let cases = run.json()[0]["cases"].as_array().unwrap().clone();
        let failures = cases.iter().filter(|case| case["verdict"] == "failed");
        let failures: Vec<_> = failures.map(|case| case["result"].as_str().unwrap()).collect();
        assert_eq!(failures, Vec::from_iter(result), "{trouble}");
        assert_eq!(fs::read_to_string(&starts).unwrap().lines().count(), count, "{trouble}");
        wait_until("the processes end", || are_gone(&starts) && are_gone(&helpers));
    }
}

#[test]
fn a_batch_that_does_not_flush_or_says_too_much_is_told_so() {
    let flags = ["--batch", "--only", "header/only-1", "--timeout", "0.3"];
    conform(&flags, "cat | sort").says(&["flush", "[no-answer]"]);
    conform(&["--batch", "--only", "text/"], "yes error").says(&["[extra-line]"]);
}

#[test]
fn a_batch_gives_an_encoder_its_json_and_a_decoder_of_captures_hex() {
    let encoder = format!(
        r#"while read -r line; do printf '%s' "$line" | {CIVIC} encode 2>/dev/null || echo error; done"#
    );
    conform(&["--batch", "--encoder", "--only", "length/"], &encoder).ok();
    let is_a_pcap = "read -r line; case $line in d4c3b2a1*) echo error ;; esac; cat";
    conform(&["--batch", "--carrier", "lldp", "--only", "header/only-1"], is_a_pcap).ok();
}

#[test]
#[cfg(target_os = "linux")]
fn fuzzing_reports_at_ctrl_c_and_prints_a_command_that_replays_each_fault() {
    let directory = tempfile::tempdir().unwrap();
    // It crashes where it should refuse an element that is cut off, and after 300 runs it hangs.
    let script = format!(
        r"echo >> runs; [ $(wc -l < runs) -lt 300 ] || sleep 600
        {CIVIC} decode --from payload --to json 2> $$ || if grep -q 'only . remain' $$; then exit 3; else exit 1; fi"
    );
    let arguments = [
        "conform",
        "--fuzz",
        "600",
        "--seed",
        "1",
        "--timeout",
        "600",
        "--save",
        "it's here",
        "--to",
        "json",
    ];
    let run =
        spawn("--default-signal=HUP", &[&arguments[..], &["--", "sh", "-c", &script]].concat(), &directory);
    let runs = directory.path().join("runs");
    wait_until("the subject hangs", || fs::read(&runs).is_ok_and(|lines| lines.len() >= 300));
    signal(&run, "INT");
    let output = run.wait_with_output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let [fault] = &report["faults"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(
        (output.status.code(), &report["seed"], &fault["payload"]),
        (Some(1), &1.into(), &"02444516".into())
    );
    assert_eq!(report["summary"]["crashed"], fault["count"]);

    fs::remove_file(runs).unwrap();
    let replay = Command::new("sh")
        .args(["-c", fault["replay"].as_str().unwrap()])
        .current_dir(&directory)
        .output()
        .unwrap();
    assert!(
        replay.status.code() == Some(1)
            && String::from_utf8_lossy(&replay.stdout).contains("passed 0, failed 1, crashed 1")
    );
    let saved = directory.path().join(fault["saved"].as_str().unwrap()).display().to_string();
    conform(&["--replay", &saved, "--profile", "iana"], "exit 1").ok();
    assert_eq!(conform(&["--replay", &saved, "--carrier", "lldp"], "exit 1").code, Some(2));
}

#[test]
fn fuzzing_takes_a_new_seed_and_gives_up_on_a_command_or_a_folder_that_is_not_there() {
    let seed = || {
        let run = civic(
            &[
                "conform", "--fuzz", "0.01", "--to", "json", "--", CIVIC, "decode", "--from", "payload",
                "--to", "json",
            ],
            "",
        );
        let seed = run.json()[0]["seed"].to_string();
        run.says(&[&format!("--seed {seed}")]);
        seed
    };
    assert_ne!(seed(), seed());
    civic(&["conform", "--fuzz", "600", "--", "/nonesuch"], "").refuses(&["cannot run /nonesuch"]);
    conform(&["--fuzz", "600", "--save", "/dev/null/x"], "exit 1").refuses(&["cannot save in /dev/null/x"]);
    assert_eq!(conform(&["--fuzz", "600", "--to", "known"], "exit 1").code, Some(2));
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
