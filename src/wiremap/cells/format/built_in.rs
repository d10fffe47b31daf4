//! The formats that a workbook names by a number alone (ECMA-376, `numFmt`).

/// Where a number's format depends on the reader's language, this is one of the same kind.
pub(in crate::wiremap::cells) const fn built_in(number: u32) -> Option<&'static str> {
    // From 59 on they are Thai.
    Some(match number {
        0 | 23..=26 => "General",
        1 | 59 => "0",
        2 | 60 => "0.00",
        3 | 61 => "#,##0",
        4 | 62 => "#,##0.00",
        5..=8 | 42 | 44 | 63..=66 => "[$$]#,##0",
        9 | 10 | 67 | 68 => "0%",
        11 | 48 => "0.00E+00",
        12 | 13 | 69 | 70 => "# ?/?",
        14..=22 | 27..=36 | 45..=47 | 50..=58 | 71..=81 => "yyyy-mm-dd",
        37 | 38 => "#,##0 ;(#,##0)",
        39 | 40 => "#,##0.00;(#,##0.00)",
        41 => r#"#,##0;(#,##0);"-";@"#,
        43 => r#"#,##0.00;(#,##0.00);"-";@"#,
        49 => "@",
        _ => return None,
    })
}
