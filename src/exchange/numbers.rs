//! Whole numbers, which scripts and spreadsheets often write as `1.0`.

use std::borrow::Cow;

/// Every whole number up to this is exact in an `f64`.
const EXACT: f64 = (1_u64 << 53) as f64;

/// A whole number, with or without a point or an exponent.
pub fn whole<T: TryFrom<i64>>(word: &str) -> Option<T> {
    let number: f64 = word.parse().ok()?;
    (number.fract() == 0.0 && number.abs() < EXACT).then(|| T::try_from(number as i64).ok())?
}

/// JSON with each such number made an integer. It is padded to the same width, so that an error
/// still has the right column.
pub fn with_plain_integers(json: &str) -> Cow<'_, str> {
    let bytes = json.as_bytes();
    let (mut plain, mut copied, mut at) = (String::new(), 0, 0);
    while let Some(&first) = bytes.get(at) {
        let start = at;
        at += 1;
        if first == b'"' {
            while let Some(&byte) = bytes.get(at) {
                at += if byte == b'\\' { 2 } else { 1 };
                if byte == b'"' {
                    break;
                }
            }
        } else if first == b'-' || first.is_ascii_digit() {
            let is_in_number = |byte: &&u8| byte.is_ascii_digit() || b".eE+-".contains(byte);
            at += bytes[at..].iter().take_while(is_in_number).count();
            let word = &json[start..at];
            if let Some(number) =
                word.contains(['.', 'e', 'E']).then(|| whole::<i64>(word)).flatten()
            {
                plain.extend([&json[copied..start], &format!("{number:>0$}", word.len())]);
                copied = at;
            }
        }
    }
    if copied == 0 { json.into() } else { (plain + &json[copied..]).into() }
}

#[cfg(test)]
mod tests {
    use super::with_plain_integers;

    #[test]
    fn only_whole_numbers_outside_strings_are_rewritten() {
        let json = r#"{"a 1.0\" 2.0": [1.0, -20.00, 1.5, 1e2, -0.0, 1e300, 7]}"#;
        let plain = r#"{"a 1.0\" 2.0": [  1,    -20, 1.5, 100,    0, 1e300, 7]}"#;
        assert_eq!(with_plain_integers(json), plain);
    }
}
