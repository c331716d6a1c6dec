//! Makes the built-in demo from nothing: an archive, a level, a track and cues.

mod banner;
mod camera;
mod cues;
mod explorer;
mod keeper;
mod level;
mod math;
mod model;
mod moves;
mod owl;
mod props;
mod record;
mod scenes;
mod set;
mod sound;
mod sprites;
mod timeline;
mod tr4;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Parser;

/// Makes the built-in demo: an archive, a level, a track and cues.
#[derive(Parser)]
struct Args {
    /// The folder to write to
    #[arg(default_value = concat!(env!("CARGO_MANIFEST_DIR"), "/data/demo"))]
    #[arg(hide_default_value = true)]
    folder: PathBuf,
    /// Write nothing, and fail if the folder's files differ from what would be written
    #[arg(long)]
    check: bool,
}

fn main() -> Result<()> {
    let Args { folder, check } = Args::parse();
    let files = [
        ("data/cutseq.pak", scenes::archive()?),
        ("data/demo.tr4", level::build().write()?),
        ("audio/000_demo.wav", sound::track()),
        ("cues.toml", cues::text().into_bytes()),
    ];
    for (name, bytes) in files {
        let path = folder.join(name);
        if check { compare(&path, &bytes) } else { write(&path, &bytes) }?;
        println!("{:>9} bytes  {name}", bytes.len());
    }
    Ok(())
}

fn compare(path: &Path, made: &[u8]) -> Result<()> {
    let stored = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(
        stored == made,
        "{} is out of date: run `cargo run --example make-demo`",
        path.display()
    );
    Ok(())
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let made_folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    made_folder
        .and_then(|()| fs::write(path, bytes))
        .with_context(|| format!("cannot write {}", path.display()))
}
