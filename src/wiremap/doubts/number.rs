//! Text that a spreadsheet has taken for a number, and written again in its own way.

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|octet| octet.is_ascii_digit())
}

/// `007`, `4.10` or `-1`, which exports guard with an apostrophe, as they do all that could start a formula.
pub(super) fn would_be_retyped(text: &str) -> bool {
    text.starts_with(['-', '+', '=', '@']) || text.split(['.', ',', '-', '/']).all(is_digits)
}

/// `4.10E+02`. A room can be `3E14`, but a spreadsheet always writes the sign.
pub(super) fn has_exponent(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e']) else { return false };
    let mut digit_runs = mantissa.split(['.', ',']);
    let has_one_whole_digit = digit_runs.next().is_some_and(|whole| whole.len() == 1 && is_digits(whole));
    if !has_one_whole_digit || !digit_runs.all(is_digits) {
        return false;
    }
    match exponent.split_at_checked(1) {
        Some(("+", digits)) => is_digits(digits),
        // `3E-14` is a room in the east wing.
        Some(("-", digits)) => is_digits(digits) && mantissa.len() > 1,
        _ => false,
    }
}

/// `4.0` or `-1,00`.
pub(super) fn has_zero_fraction(text: &str) -> bool {
    let Some((whole, fraction)) = text.split_once(['.', ',']) else { return false };
    is_digits(whole.trim_start_matches('-')) && matches!(fraction, "0" | "00")
}

/// `1,214` or `10,027`.
pub(super) fn has_thousands(text: &str) -> bool {
    let Some((thousands, rest)) = text.split_once(',') else { return false };
    is_digits(thousands) && thousands.len() <= 2 && is_digits(rest) && rest.len() == 3
}

/// `(1)` or `1-`.
pub(super) fn is_negative_in_accounts(text: &str) -> bool {
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    in_brackets.or(text.strip_suffix('-')).is_some_and(is_digits)
}
