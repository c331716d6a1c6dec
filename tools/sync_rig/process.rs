//! Starting programs, and waiting for them.

use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

/// Only a failure waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Tries `probe` until it gives something.
pub fn wait_for<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> Result<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(found) = probe() {
            return Ok(found);
        }
        thread::sleep(Duration::from_millis(50));
    }
    bail!("gave up waiting for {what}")
}

/// A process that ends when this is dropped.
pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> Result<Self> {
        let child = command.stdin(Stdio::null()).spawn();
        child.map(Self).with_context(|| format!("cannot run {}", command.get_program().display()))
    }

    /// `signal` is a name such as `STOP`.
    pub fn signal(&self, signal: &str) -> Result<()> {
        let script = r#"kill -s "$0" "$1""#;
        let status =
            Command::new("sh").args(["-c", script, signal, &self.0.id().to_string()]).status()?;
        ensure!(status.success(), "cannot send {signal}");
        Ok(())
    }

    /// Lets it tidy up, which dropping it does not.
    pub fn end(&mut self, signal: &str) {
        if self.signal(signal).is_ok() {
            self.0.wait().ok();
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// Runs a command to its end.
pub fn run(command: &mut Command) -> Result<()> {
    let status = Process::start(command)?.0.wait()?;
    ensure!(status.success(), "{} failed ({status})", command.get_program().display());
    Ok(())
}
