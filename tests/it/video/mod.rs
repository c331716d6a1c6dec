//! `cutseq render`.

mod batch;
mod ffmpeg;
mod pictures;

use std::path::Path;

use assert_cmd::Command;

use crate::support::cutseq;

/// `cutseq render` in `folder`, with `arguments` split at spaces.
fn render(folder: &Path, arguments: &str) -> Command {
    let mut command = cutseq();
    command.current_dir(folder).arg("render").args(arguments.split(' '));
    command
}

fn fails_with(command: &mut Command, code: i32, text: &str) {
    let outcome = command.assert().code(code);
    let message = String::from_utf8_lossy(&outcome.get_output().stderr);
    assert!(message.contains(text), "{message}");
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}
