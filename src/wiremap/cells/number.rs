//! A workbook's number as its cell shows it: 2701 in the format `00000` is the ZIP code 02701.

/// A spreadsheet keeps 15 digits, and turns any more into zeros.
const FIRST_INEXACT: f64 = 1e15;

/// The digits, with the format's leading zeros and literal text, and no thousands separators. Nothing is
/// rounded. `None` if the format shows another number than the cell holds, or digits have been lost.
pub(super) fn as_shown(value: f64, format: &str) -> Option<String> {
    if value.is_nan() || value.abs() >= FIRST_INEXACT {
        return None;
    }
    let layout = Layout::of(section(format, value))?;
    // Sums leave noise beyond the fifteenth digit, which no cell shows.
    let plain = format!("{:.14e}", value.abs()).parse::<f64>().ok()?.to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));

    let sign = if value < 0.0 { "-" } else { "" };
    let whole = fill(&layout.whole, whole);
    let Layout { decimals, suffix, .. } = layout;
    if fraction.is_empty() {
        Some(format!("{sign}{whole}{suffix}"))
    } else {
        Some(format!("{sign}{whole}.{fraction:0<decimals$}{suffix}"))
    }
}

/// Puts digits into their places, from the right. The leftmost place takes all that are left.
fn fill(places: &[Place], digits: &str) -> String {
    let leftmost = places.iter().position(|place| !matches!(place, Place::Literal(_)));
    let mut digits = digits.chars().rev();
    let mut reversed = String::new();
    for (index, place) in places.iter().enumerate().rev() {
        match *place {
            Place::Literal(c) => reversed.push(c),
            Place::DigitOrZero => reversed.push(digits.next().unwrap_or('0')),
            Place::DigitOrNothing => reversed.extend(digits.next()),
        }
        if Some(index) == leftmost {
            reversed.extend(digits.by_ref());
        }
    }
    reversed.chars().rev().collect()
}

/// A format's first section, unless it has a condition that fails, as Excel's for ZIP+4 can.
fn section(format: &str, value: f64) -> &str {
    let mut sections = format.split(';');
    if upper_limit(format).is_some_and(|limit| value > limit) {
        sections.next();
    }
    sections.next().unwrap_or_default()
}

/// The number in a condition such as `[<=99999]`.
fn upper_limit(format: &str) -> Option<f64> {
    let (limit, _) = format.strip_prefix("[<=")?.split_once(']')?;
    limit.parse().ok()
}

enum Place {
    DigitOrZero,
    DigitOrNothing,
    Literal(char),
}

#[derive(Default)]
struct Layout {
    /// What stands before the decimal point, up to the last digit.
    whole: Vec<Place>,
    /// The least digits of a fraction.
    decimals: usize,
    /// The text after the last of those places.
    suffix: String,
}

impl Layout {
    fn of(section: &str) -> Option<Self> {
        let section = section.replace("General", "#").replace("GENERAL", "#");
        let mut layout = Self::default();
        let mut is_after_point = false;
        let mut chars = section.chars();
        while let Some(c) = chars.next() {
            match c {
                '0' if is_after_point => layout.decimals += 1,
                '#' | '?' | '@' if is_after_point => {}
                '0' | '#' | '?' | '@' => {
                    layout.whole.extend(layout.suffix.drain(..).map(Place::Literal));
                    layout.whole.push(if c == '0' { Place::DigitOrZero } else { Place::DigitOrNothing });
                }
                '.' => is_after_point = true,
                // A percentage, a fraction or an exponent.
                '%' | '/' | 'E' | 'e' => return None,
                '"' => layout.suffix.extend(chars.by_ref().take_while(|&c| c != '"')),
                '\\' => layout.suffix.extend(chars.next()),
                // Colours, conditions, padding and separators say nothing.
                '[' => _ = chars.find(|&c| c == ']'),
                '_' | '*' => _ = chars.next(),
                ',' => {}
                literal => layout.suffix.push(literal),
            }
        }
        if layout.whole.is_empty() {
            layout.whole.push(Place::DigitOrNothing);
        }
        Some(layout)
    }
}
