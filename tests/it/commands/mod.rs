//! The commands that read and write archives, run as a user runs them.

mod calls;
mod check;
mod corpus;
mod dump;
mod export;
mod files;
mod hex;
mod pack;
mod terminal;

use std::fs;
use std::path::PathBuf;

use cutseq::Wrapper;
use serde_json::Value;
use tempfile::TempDir;

use crate::archive::fixture;
use crate::support::cutseq;

/// A working folder that holds an archive called `a.bin`.
struct Desk(TempDir);

struct Outcome {
    code: i32,
    out: String,
    messages: String,
}

impl Desk {
    fn new() -> Self {
        Self::with(&fixture::sample(Wrapper::Bin))
    }

    fn with(archive: &[u8]) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("a.bin", archive);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    /// `line` is split at its spaces.
    fn run(&self, line: &str) -> Outcome {
        let mut command = cutseq();
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE").args(line.split_whitespace());
        let output = command.output().unwrap();
        let [out, messages] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code().unwrap(), out, messages }
    }

    #[track_caller]
    fn succeed(&self, line: &str) -> Outcome {
        let outcome = self.run(line);
        assert_eq!(outcome.code, 0, "{line}: {}", outcome.messages);
        outcome
    }

    #[track_caller]
    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.succeed(line).out).unwrap()
    }

    /// Runs a command that must exit with `code` and say `message`.
    #[track_caller]
    fn fail(&self, line: &str, code: i32, message: &str) -> Outcome {
        let outcome = self.run(line);
        assert_contains(&outcome.messages, message);
        assert_eq!(outcome.code, code, "{line}: {}", outcome.messages);
        outcome
    }
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// With each run of spaces as one, so that a test does not pin the width of columns.
fn squeeze(text: &str) -> String {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}
