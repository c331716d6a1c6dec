//! The time and memory of whole commands, each run in a copy of this program.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fmt, fs};

use anyhow::{Context, Result, ensure};
use cutseq::internals::archive::{MAX_COUNT, MAX_SLOTS};
use cutseq::internals::cli;
use cutseq::{Archive, ArchiveBuilder, Motion, MotionBuilder, Wrapper};

use crate::hostile;

const CHILD_VARIABLE: &str = "BENCH_DECODE_CHILD";

/// `ARCHIVE` stands for the archive, and `OUT` for a folder.
const COMMANDS: [&str; 6] = [
    "list ARCHIVE",
    "check ARCHIVE --no-level",
    "hex ARCHIVE --length 0x10000000",
    "dump ARCHIVE --json",
    "extract ARCHIVE --force -o OUT",
    "pack OUT --force -o packed.pak",
];

pub fn is_child() -> bool {
    env::var_os(CHILD_VARIABLE).is_some()
}

/// Runs the command line, and then prints the peak resident memory in KiB, which Linux alone tells.
pub fn run_as_cutseq() -> Result<()> {
    let outcome = cli::run();
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(line) = status.lines().find(|line| line.starts_with("VmHWM:")) {
        eprintln!("{line}");
    }
    outcome
}

pub fn measure(archive: &Archive) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    fs::write(folder.join("once.pak"), enlarge(archive, 1, 1)?)?;
    fs::write(folder.join("tenfold.pak"), enlarge(archive, 2, 5)?)?;

    println!("\n{:34}{:>19}{:>19}{:>15}", "", "the archive", "ten times it", "ratios");
    for command in COMMANDS {
        let on = |name: &str| {
            run(
                folder,
                &command.replace("ARCHIVE", &format!("{name}.pak")).replace("OUT", name),
                true,
            )
        };
        let (once, tenfold) = (on("once")?, on("tenfold")?);
        let time = tenfold.time.as_secs_f64() / once.time.as_secs_f64();
        println!("{command:34}{once}{tenfold}{time:8.1}{:7.1}", tenfold.megabytes / once.megabytes);
    }

    println!();
    for (name, bytes, _) in hostile::files() {
        fs::write(folder.join("hostile"), bytes)?;
        println!("refusing {name:44}{}", run(folder, "dump hostile", false)?);
    }
    Ok(())
}

/// Packs each scene `copies` times, played back and forth to make it `length` times as long.
fn enlarge(archive: &Archive, copies: usize, length: usize) -> Result<Vec<u8>> {
    let mut enlarged = ArchiveBuilder::new();
    let mut numbers = 1..=MAX_SLOTS;
    for number in archive.scene_numbers() {
        let motion = Motion::decode(&archive.scene(number)?);
        let frames = 0..motion.frame_count();
        let frames = frames.clone().chain(frames.rev()).cycle();
        let mut builder = MotionBuilder::new(motion.origin(), None, motion.cast().to_vec())?;
        for frame in frames.take((motion.frame_count() * length).min(MAX_COUNT)) {
            builder.push(&motion.frame(frame).into())?;
        }
        let bytes = builder.finish()?.encode()?;
        for _ in 0..copies {
            enlarged.set_scene(numbers.next().context("too many scenes")?, bytes.clone())?;
        }
    }
    Ok(enlarged.finish(Wrapper::Pak)?)
}

struct Cost {
    time: Duration,
    /// NaN where the system does not tell.
    megabytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:8.3} s{:6.1} MB", self.time.as_secs_f64(), self.megabytes)
    }
}

fn run(folder: &Path, command: &str, should_succeed: bool) -> Result<Cost> {
    let mut child = Command::new(env::current_exe()?);
    child
        .args(command.split(' '))
        .current_dir(folder)
        .env(CHILD_VARIABLE, "1")
        .stdout(Stdio::null());
    let start = Instant::now();
    let output = child.output()?;
    let (time, messages) = (start.elapsed(), String::from_utf8_lossy(&output.stderr));
    ensure!(output.status.success() == should_succeed, "{command}: {}: {messages}", output.status);
    let peak = messages.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    let kibibytes: f64 = peak.map_or(Ok(f64::NAN), str::parse)?;
    Ok(Cost { time, megabytes: kibibytes * 1024.0 / 1e6 })
}
