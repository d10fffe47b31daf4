//! A workbook's number as its cell shows it: 2701 in the format `00000` is the ZIP code 02701.

/// A spreadsheet keeps 15 digits, and turns any more into zeros.
const FIRST_INEXACT: f64 = 1e15;

/// The digits, with the format's leading zeros and literal text, and no thousands separators. Nothing is
/// rounded. `None` if the format shows another number than the cell holds, or digits have been lost.
pub(super) fn as_shown(value: f64, format: &str) -> Option<String> {
    if value.is_nan() || value.abs() >= FIRST_INEXACT {
        return None;
    }
    let Layout { whole: places, decimals, suffix } = Layout::of(section(format, value))?;
    // Sums leave noise beyond the fifteenth digit, which no cell shows.
    let plain = format!("{:.14e}", value.abs()).parse::<f64>().ok()?.to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));

    let mut digits = whole.chars().rev();
    let first_place = places.iter().position(|place| matches!(place, Place::Digit(_)));
    let mut reversed = String::new();
    for (index, place) in places.iter().enumerate().rev() {
        match *place {
            Place::Literal(c) => reversed.push(c),
            Place::Digit(is_forced) => reversed.extend(digits.next().or(is_forced.then_some('0'))),
        }
        if Some(index) == first_place {
            reversed.extend(digits.by_ref());
        }
    }
    let mut text: String = (value < 0.0).then_some('-').into_iter().chain(reversed.chars().rev()).collect();
    if !fraction.is_empty() {
        text = format!("{text}.{fraction:0<decimals$}");
    }
    Some(text + &suffix)
}

/// A format's first section, unless it has a condition that fails, as Excel's for ZIP+4 can.
fn section(format: &str, value: f64) -> &str {
    let limit = format.strip_prefix("[<=").and_then(|rest| rest.split_once(']')?.0.parse::<f64>().ok());
    format.split(';').nth(usize::from(limit.is_some_and(|limit| value > limit))).unwrap_or_default()
}

enum Place {
    /// Whether it shows a leading zero.
    Digit(bool),
    Literal(char),
}

#[derive(Default)]
struct Layout {
    whole: Vec<Place>,
    decimals: usize,
    suffix: String,
}

impl Layout {
    fn of(section: &str) -> Option<Self> {
        let section = section.replace("General", "#").replace("GENERAL", "#");
        let (mut layout, mut chars, mut is_after_point) = (Self::default(), section.chars(), false);
        while let Some(c) = chars.next() {
            match c {
                '0' | '#' | '?' | '@' if is_after_point => layout.decimals += usize::from(c == '0'),
                '0' | '#' | '?' | '@' => {
                    layout.whole.extend(layout.suffix.drain(..).map(Place::Literal));
                    layout.whole.push(Place::Digit(c == '0'));
                }
                '.' => is_after_point = true,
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
            layout.whole.push(Place::Digit(false));
        }
        Some(layout)
    }
}
