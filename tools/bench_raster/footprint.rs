//! How long the first picture takes, and how much memory playing needs.

use std::ffi::OsStr;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Read, Seek};
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use byteorder::{LE, ReadBytesExt};
use cutseq::internals::audio::Track;
use cutseq::{Picture, Renderer, View};
use flate2::{Decompress, FlushDecompress};

use crate::subject::{FULL_HD, Subject, stage};
use crate::this_program;

const STARTS: usize = 9;

pub fn report() -> Result<()> {
    let subject = Subject::find();
    let install = subject.install()?;
    println!("scene  inflating  first picture  ratio  peak memory");
    for &scene in subject.scenes {
        let (stage, number) = (stage(&install, scene)?, scene.to_string());
        let level = stage.level_file().context("the level came from no file")?;
        let (mut inflating, mut first) = (Duration::MAX, Duration::MAX);
        for _ in 0..STARTS {
            inflating = inflating.min(first_line("inflate", level.as_ref())?.1);
            first = first.min(first_line("first-picture", number.as_ref())?.1);
        }
        let (inflating, first) = (inflating.as_secs_f64() * 1e3, first.as_secs_f64() * 1e3);
        let (memory, _) = first_line("play", number.as_ref())?;
        let ratio = first / inflating;
        println!("{scene:5} {inflating:7.1} ms {first:11.1} ms {ratio:5.2}× {memory:>12}");
    }
    Ok(())
}

/// What a part of this program prints first, and how long after being started it does so.
fn first_line(part: &str, argument: &OsStr) -> Result<(String, Duration)> {
    let (start, mut line) = (Instant::now(), String::new());
    let mut child = this_program()?.arg(part).arg(argument).stdout(Stdio::piped()).spawn()?;
    BufReader::new(child.stdout.as_mut().context("no pipe")?).read_line(&mut line)?;
    let elapsed = start.elapsed();
    ensure!(child.wait()?.success(), "`{part}` failed");
    Ok((line.trim().into(), elapsed))
}

pub fn first_picture(scene: usize) -> Result<()> {
    let mut renderer = Renderer::new(stage(&Subject::find().install()?, scene)?);
    let mut picture = Picture::new(FULL_HD.0, FULL_HD.1);
    renderer.draw(0.0, &View::default(), &mut picture);
    println!("{} triangles", renderer.triangles().len());
    Ok(())
}

/// Inflates the archive, and those chunks of a TR4 level that a picture needs.
pub fn inflate(level: &Path) -> Result<()> {
    const LEVEL_HEADER: i64 = 10;
    let mut archive = File::open(Subject::find().folder.join("data/cutseq.pak"))?;
    let mut total = inflate_chunk(archive.read_u32::<LE>()?, archive)?;

    let mut level = File::open(level)?;
    level.seek_relative(LEVEL_HEADER)?;
    // The second chunk repeats the first in 16 bits.
    for needed in [true, false, true, true] {
        let (size, stored) = (level.read_u32::<LE>()?, level.read_u32::<LE>()?);
        if needed {
            total += inflate_chunk(size, level.by_ref().take(stored.into()))?;
        } else {
            level.seek_relative(stored.into())?;
        }
    }
    println!("{total} bytes");
    Ok(())
}

fn inflate_chunk(size: u32, mut source: impl Read) -> Result<usize> {
    let (mut stored, mut inflated) = (Vec::new(), vec![0; size as usize]);
    source.read_to_end(&mut stored)?;
    let mut inflater = Decompress::new(true);
    inflater.decompress(&stored, &mut inflated, FlushDecompress::Finish)?;
    ensure!(inflater.total_out() == u64::from(size), "a chunk is shorter than it says");
    Ok(black_box(inflated).len())
}

/// Holds what the player holds, but for the window and the sound device.
pub fn play(scene: usize) -> Result<()> {
    let install = Subject::find().install()?;
    let track = match install.choose_track(&install.archive().scene(scene)?, None) {
        Ok(found) => Some(Track::decode(found.file.read()?)?),
        Err(_) => None,
    };
    let stage = stage(&install, scene)?;
    let mut renderer = Renderer::new(stage.clone());
    let mut picture = Picture::new(FULL_HD.0, FULL_HD.1);
    for frame in (0..=stage.last_frame()).step_by(5) {
        renderer.draw(frame as f64, &View::default(), &mut picture);
    }
    black_box(track);
    println!("{}", peak_megabytes().map_or("unknown".into(), |peak| format!("{peak:.0} MB")));
    Ok(())
}

/// `None` outside Linux.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(kibibytes.trim_end_matches("kB").trim().parse::<f64>().ok()? * 1024.0 / 1e6)
}
