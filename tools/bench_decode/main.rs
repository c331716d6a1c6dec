//! Measures decoding against the tests' word-at-a-time reference, then the time and memory that
//! the commands take on the archive, on one ten times its size and on hostile files.
//!
//! `cargo run --release --example bench-decode [ARCHIVE]`

#[path = "../../tests/it/archive/reference.rs"]
mod reference;

mod commands;
#[path = "../../tests/it/archive/hostile.rs"]
mod hostile;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use cutseq::{Archive, Install, Motion, Scene};

const ROUNDS: usize = 25;

fn main() -> Result<()> {
    if commands::is_child() {
        return commands::run_as_cutseq();
    }
    let corpus = std::env::var_os("CUTSEQ_CORPUS").map(|folder| PathBuf::from(folder).join("tr4"));
    let install =
        Install::open(std::env::args_os().nth(1).map(PathBuf::from).or(corpus).as_deref())?;
    compare_decoders(install.archive())?;
    commands::measure(install.archive())
}

fn compare_decoders(archive: &Archive) -> Result<()> {
    let scenes = archive.scene_numbers().into_iter().map(|number| archive.scene(number));
    let scenes = scenes.collect::<Result<Vec<_>, _>>()?;

    let mut values = 0;
    for scene in &scenes {
        let expected = reference::scene(scene.bytes()).concat();
        ensure!(
            Motion::decode(scene).stored_values() == expected,
            "scene {} differs",
            scene.number()
        );
        values += expected.len();
    }
    println!("{}: {} scenes, {values} values", archive.path().display(), scenes.len());

    // The two take turns, so that whatever else the machine does slows both. Both read headers.
    let (mut plain, mut ours) = (Duration::MAX, Duration::MAX);
    for _ in 0..ROUNDS {
        plain = plain.min(time(&scenes, |scene| reference::scene(scene.bytes())));
        ours = ours.min(time(&scenes, |scene| {
            archive.scene(scene.number()).map(|scene| Motion::decode(&scene))
        }));
    }
    let ratio = plain.as_secs_f64() / ours.as_secs_f64();
    println!(
        "decoding on one thread: reference {plain:.2?}, cutseq {ours:.2?}, {ratio:.2} times as fast"
    );
    Ok(())
}

fn time<T>(scenes: &[Scene<'_>], decode: impl Fn(&Scene<'_>) -> T) -> Duration {
    let start = Instant::now();
    scenes.iter().for_each(|scene| drop(black_box(decode(scene))));
    start.elapsed()
}
