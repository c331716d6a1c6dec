//! Measures the picture against the sound, through a real window and a real-time sound device.
//!
//! `cargo run --release --example sync-rig [CASE...]` needs Xvfb, xdotool, PulseAudio, parec and
//! ALSA's pulse plugin. It fails if in any case a flash is more than 33 ms from its click.

mod desk;
mod scene;
mod sensors;
mod wav;

use std::fs;
use std::process::{ExitCode, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use cutseq::internals::cli;
use x11rb::protocol::xproto::ConnectionExt;

use desk::{Desk, Process};
use sensors::{Ear, Eye};

const LIMIT_MS: f64 = 33.0;
const BEATS: usize = 6;
/// A busy machine can make any one picture late. A fault in the player fails every attempt.
const ATTEMPTS: usize = 4;
const STALL: Duration = Duration::from_millis(500);

struct Case {
    name: &'static str,
    /// How late the clicks are in the track, in milliseconds.
    delay: f64,
    /// What is done to a player that has just begun.
    prepare: fn(&Desk, &Process) -> Result<()>,
}

const fn case(name: &'static str, prepare: fn(&Desk, &Process) -> Result<()>) -> Case {
    Case { name, delay: 0.0, prepare }
}

const CASES: [Case; 14] = [
    // Shows that the rig sees an error that is known to be there.
    Case { name: "control", delay: 100.0, prepare: |_, _| Ok(()) },
    case("start", |_, _| Ok(())),
    case("seek", |desk, _| desk.xdotool("sleep 1 key Up Right Left Left")),
    case("pause", |desk, _| desk.xdotool("sleep 1 key space sleep 1.3 key space")),
    // Long enough for the player to let the device go.
    case("long-pause", |desk, _| desk.xdotool("sleep 1 key space sleep 3 key space")),
    case("stall", stall_window),
    case("freeze", freeze_process),
    case("drag", |desk, _| {
        desk.xdotool("sleep 1 mousemove 100 428 sleep 0.3 mousedown 1 sleep 0.3")?;
        desk.xdotool("mousemove 400 428 sleep 0.3 mousemove 300 300 sleep 0.3 mouseup 1")
    }),
    case("step", |desk, _| {
        desk.xdotool("sleep 1 key --delay 80 period period period comma period space")
    }),
    case("faster", |desk, _| desk.xdotool("sleep 1 key bracketright bracketright bracketright")),
    case("double", |desk, _| desk.xdotool("sleep 1 key braceright")),
    case("half", |desk, _| desk.xdotool("sleep 1 key braceleft")),
    case("30fps", |desk, _| desk.xdotool("sleep 1 key r")),
    case("two-minutes", |desk, _| desk.xdotool("sleep 121")),
];

/// While the display serves nobody else, the player's window is stuck and its sound goes on.
fn stall_window(desk: &Desk, _: &Process) -> Result<()> {
    sleep(2 * STALL);
    desk.x.grab_server()?.check()?;
    sleep(STALL);
    Ok(desk.x.ungrab_server()?.check()?)
}

/// The sound stops too, so the device runs dry.
fn freeze_process(_: &Desk, player: &Process) -> Result<()> {
    sleep(2 * STALL);
    player.signal("STOP")?;
    sleep(STALL);
    player.signal("CONT")
}

fn main() -> Result<ExitCode> {
    let names: Vec<_> = std::env::args().skip(1).collect();
    // The rig is its own `cutseq`, so that what it measures is always freshly built.
    if names.first().is_some_and(|command| command == "play") {
        return cli::run().map(|()| ExitCode::SUCCESS);
    }
    let known = CASES.map(|case| case.name);
    ensure!(
        names.iter().all(|name| known.contains(&&**name)),
        "the cases are {}",
        known.join(", ")
    );

    let desk = Desk::new(640, 480)?;
    let _server = desk.start_sound_server()?;
    let ear = Ear::new(&desk)?;
    scene::write_archive(&desk.path("flashes.pak"))?;

    println!(
        "Milliseconds by which each flash follows its click; the limit is {LIMIT_MS} either way"
    );
    let mut passed = true;
    for case in CASES.iter().filter(|case| names.is_empty() || names.contains(&case.name.into())) {
        passed &= passes(case, &desk, &ear)?;
    }
    if names.is_empty() {
        println!("A paused player uses {:.2}% of a core", paused_load(&desk)? * 100.0);
    }
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn passes(case: &Case, desk: &Desk, ear: &Ear) -> Result<bool> {
    scene::write_track(&desk.path("clicks.wav"), case.delay / 1000.0)?;
    for attempt in 1..=ATTEMPTS {
        let offsets = measure(case, desk, ear)?;
        let worst = offsets.iter().map(|offset| (offset + case.delay).abs()).fold(0.0, f64::max);
        let passed = offsets.len() == BEATS && worst <= LIMIT_MS;
        let verdict = match (passed, attempt) {
            (true, _) => "ok",
            (false, ATTEMPTS) => "FAILED",
            (false, _) => "trying again",
        };
        let columns: String = offsets.iter().map(|offset| format!("{offset:+6.0}")).collect();
        println!("{:<12}{columns}   worst error {worst:3.0}   {verdict}", case.name);
        if passed {
            return Ok(true);
        }
    }
    Ok(false)
}

fn start_player(desk: &Desk) -> Result<Process> {
    desk.xdotool("mousemove 300 300")?;
    let mut command = desk.command(std::env::current_exe()?);
    command.args("play flashes.pak 1 --no-level --audio clicks.wav --size 640x480".split(' '));
    let player = Process::start(command.stdout(Stdio::null()))?;
    desk.window()?;
    Ok(player)
}

/// The share of one core that all the player's threads take, once its overlay has faded.
fn paused_load(desk: &Desk) -> Result<f64> {
    const SPAN: Duration = Duration::from_secs(10);
    let player = start_player(desk)?;
    desk.xdotool("sleep 1 key space sleep 3")?;
    let busy = || -> Result<Duration> {
        let mut nanoseconds = 0;
        for thread in fs::read_dir(format!("/proc/{}/task", player.0.id()))? {
            let statistics = fs::read_to_string(thread?.path().join("schedstat"))?;
            nanoseconds += statistics.split(' ').next().unwrap_or_default().parse::<u64>()?;
        }
        Ok(Duration::from_nanos(nanoseconds))
    };
    let before = busy()?;
    sleep(SPAN);
    Ok((busy()? - before).div_duration_f64(SPAN))
}

/// Starts a player, and gives the offset of the flash nearest to each of the first clicks after
/// the case's preparation.
fn measure(case: &Case, desk: &Desk, ear: &Ear) -> Result<Vec<f64>> {
    /// What was begun before the preparation ended is over by then.
    const SETTLING: Duration = Duration::from_millis(150);
    const LONGEST: Duration = Duration::from_secs(20);

    let player = start_player(desk)?;
    (case.prepare)(desk, &player)?;

    let (start, mut clicks) = (Instant::now(), Vec::new());
    let flashes = Eye::new(desk, [320, 240]).watch(|| {
        clicks.extend(ear.clicks.try_iter().filter(|&click| click > start + SETTLING));
        clicks.len() > BEATS || start.elapsed() > LONGEST
    })?;
    let milliseconds = |at: &Instant| (*at - start).as_secs_f64() * 1000.0;
    let nearest = |click| {
        let offsets = flashes.iter().map(|flash| milliseconds(flash) - milliseconds(click));
        offsets.min_by(|a, b| a.abs().total_cmp(&b.abs()))
    };
    Ok(clicks.iter().take(BEATS).filter_map(nearest).collect())
}
