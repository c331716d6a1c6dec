//! Measures the rasterizer against Mesa's llvmpipe, how good its looks are, and what a whole
//! picture costs.
//!
//! `cargo run --release --example bench-raster`. See `docs/performance.md`.

mod agreement;
mod atlas;
mod batches;
mod footprint;
mod gl;
mod llvmpipe;
mod quality;
mod race;
mod subject;

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};

/// Measures the rasterizer against Mesa's llvmpipe, on scenes 6, 10, 17 and 30 of the game in
/// $CUTSEQ_CORPUS/tr4, or on the demo if that is not set.
#[derive(Parser)]
struct Arguments {
    /// Run one part alone
    #[command(subcommand)]
    part: Option<Part>,
}

/// Each runs in a process of its own: thread counts are read once, and memory is by process.
#[derive(Subcommand)]
enum Part {
    /// Time both rasterizers, with the threads given by RAYON_NUM_THREADS and LP_NUM_THREADS
    Race(race::Options),
    /// Measure the error and the flicker of both looks, in every scene that has a level
    Quality,
    /// Measure the time to the first picture, and the peak memory
    Footprint,
    /// Draw a scene's first picture
    FirstPicture { scene: usize },
    /// Inflate the archive and a level
    Inflate { level: PathBuf },
    /// Draw every fifth frame of a scene, and print the peak memory
    Play { scene: usize },
}

fn main() -> Result<()> {
    match Arguments::parse().part {
        Some(Part::Race(options)) => race::run(&options),
        Some(Part::Quality) => quality::report(),
        Some(Part::Footprint) => footprint::report(),
        Some(Part::FirstPicture { scene }) => footprint::first_picture(scene),
        Some(Part::Inflate { level }) => footprint::inflate(&level),
        Some(Part::Play { scene }) => footprint::play(scene),
        None => everything(),
    }
}

fn everything() -> Result<()> {
    // With no threads of its own, llvmpipe draws on the caller's.
    for (ours, theirs) in [("1", "0"), ("2", "2")] {
        let threads = [("RAYON_NUM_THREADS", ours), ("LP_NUM_THREADS", theirs)];
        ensure!(this_program()?.arg("race").envs(threads).status()?.success(), "the race failed");
        println!();
    }
    quality::report()?;
    println!();
    footprint::report()
}

fn this_program() -> Result<Command> {
    Ok(Command::new(std::env::current_exe()?))
}
