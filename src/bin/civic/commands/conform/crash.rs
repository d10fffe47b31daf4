//! Telling an uncaught exception from a refusal, where a language exits with 1 for both.

/// How a line of a stack trace starts.
#[rustfmt::skip]
const STARTS: [&str; 8] = [
    "Exception in thread ",   // Java
    "Node.js v",              // Node
    "stack traceback:",       // Lua
    "PHP Fatal error: ",      // PHP, in its log
    "Fatal error: Uncaught ", // PHP, on standard output
    "Execution halted",       // R
    "goroutine 1 [running]:", // Go, under `go run`
    "    while executing",    // Tcl
];

/// Whether a program's output has what its language prints for an exception or a panic that nothing caught.
pub fn has_stack_trace(output: &[u8]) -> bool {
    String::from_utf8_lossy(output).lines().any(|line| {
        STARTS.iter().any(|start| line.starts_with(start))
            || is_pythons(line)
            || is_a_frame_of_javascript(line)
            || is_rubys(line)
            || is_a_panic(line)
            || is_a_sanitizers(line)
    })
}

/// A syntax error has a place, but no heading.
fn is_pythons(line: &str) -> bool {
    line.ends_with("Traceback (most recent call last):")
        || (line.starts_with("  File \"") && line.contains("\", line "))
}

/// `    at decode (/app/civic.js:12:7)`
fn is_a_frame_of_javascript(line: &str) -> bool {
    line.starts_with("    at ") && ends_with_line_and_column(line.trim_end_matches(')'))
}

/// `civic.rb:3:in 'decode': divided by 0 (ZeroDivisionError)`
fn is_rubys(line: &str) -> bool {
    let Some((place, rest)) = line.split_once(":in ") else { return false };
    place.ends_with(|c: char| c.is_ascii_digit()) && rest.starts_with(['`', '\''])
}

/// Rust's, where a script has turned its exit code into 1.
fn is_a_panic(line: &str) -> bool {
    line.starts_with("thread '") && line.contains(" panicked at ")
}

/// `SUMMARY: AddressSanitizer: heap-buffer-overflow`, or `civic.c:3:9: runtime error: index 9 out of bounds`
fn is_a_sanitizers(line: &str) -> bool {
    (line.starts_with("SUMMARY: ") && line.contains("Sanitizer: "))
        || line.split_once(": runtime error: ").is_some_and(|(place, _)| ends_with_line_and_column(place))
}

fn ends_with_line_and_column(place: &str) -> bool {
    place.rsplit(':').take_while(|part| part.parse::<u32>().is_ok()).count() == 2
}
