//! What the readers of BVH and VUE share: lines, words and numbers.

use crate::clip::{Place, Result, quoted};

/// The lines that hold anything, trimmed, each with its place.
pub fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let lines = text.lines().map(str::trim).enumerate();
    lines.filter(|(_, line)| !line.is_empty()).map(|(index, line)| (Place::Line(index + 1), line))
}

/// The first word of `text`, and the rest.
pub fn split_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

/// A finite number. Exporters that follow the system's locale write a comma for the point.
pub fn number(word: &str, place: &Place) -> Result<f32> {
    let number = word.parse().or_else(|_| word.replace(',', ".").parse());
    let number = number.ok().filter(|number: &f32| number.is_finite());
    number.ok_or_else(|| place.invalid(format!("expected a number, found {}", quoted(word))))
}

/// A whole number, however it is written.
pub fn whole<T: TryFrom<i64>>(word: &str) -> Option<T> {
    super::numbers::whole(&word.replace(',', "."))
}

/// Exactly `count` numbers, which `what` needs.
pub fn numbers(text: &str, count: usize, what: &str, place: &Place) -> Result<Vec<f32>> {
    let found = text.split_whitespace().count();
    if found != count {
        return Err(place.invalid(format!("{what} needs {count} numbers, but has {found}")));
    }
    text.split_whitespace().map(|word| number(word, place)).collect()
}
