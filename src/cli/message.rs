//! What is said on standard error. All of it is escaped, because it may quote a file.

use std::fmt::{self, Display};
use std::io::Write;

use anstyle::{AnsiColor, Style};

pub const ERROR_STYLE: Style = AnsiColor::Red.on_default().bold();
pub const WARNING_STYLE: Style = AnsiColor::Yellow.on_default().bold();

/// A wrong call, for which the program exits with 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct UsageError(String);

/// An error that says what is wrong with the command line, and what would be right.
pub fn usage(text: impl Display) -> anyhow::Error {
    UsageError(text.to_string()).into()
}

/// Tells the user what was chosen or done.
pub fn notice(text: impl Display) {
    say(format_args!("{}", escape_lines(text)));
}

/// Tells the user of a fault that the command goes on despite.
pub fn warning(text: impl Display) {
    say(format_args!("{WARNING_STYLE}warning:{WARNING_STYLE:#} {}", escape_lines(text)));
}

/// Prints an error with its causes.
pub fn report(error: &anyhow::Error) {
    let text = escape_lines(format_args!("{error:#}"));
    say(format_args!("{ERROR_STYLE}error:{ERROR_STYLE:#} {text}"));
}

fn say(line: fmt::Arguments<'_>) {
    // If standard error is closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr().lock(), "{line}");
}

/// Like [`escape`], but a line that is indented goes on from the one before. Any other line break
/// has come from a file or its name.
fn escape_lines(text: impl Display) -> String {
    const NEXT_LINE: &str = "\n  ";
    text.to_string().split(NEXT_LINE).map(escape).collect::<Vec<_>>().join(NEXT_LINE)
}

/// Spells out whatever would steer a terminal or reorder its text.
pub fn escape(text: impl Display) -> String {
    let mut escaped = String::new();
    for letter in text.to_string().chars() {
        if letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            escaped.extend(letter.escape_default());
        } else {
            escaped.push(letter);
        }
    }
    escaped
}

/// `1 scene`, `2 scenes`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
