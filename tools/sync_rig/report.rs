//! Runs the cases, and judges them.

use std::process::ExitCode;
use std::thread::sleep;
use std::time::Duration;

use anyhow::Result;
use clap::Parser;

use super::bench::{BEATS, Bench, Measurement};
use super::cases::{CASES, Case};

/// For the worst beat, in milliseconds.
const LIMIT: f64 = 33.0;
/// For the middle one. A clock that ignores the device is out by hundreds.
const LENIENT_LIMIT: f64 = 80.0;
const LONGEST_OUTAGE: Duration = Duration::from_secs(2);
/// A busy machine can make any one picture late. A fault in the player fails every attempt.
const ATTEMPTS: usize = 4;

/// Times flashes against clicks, and fails if one is more than 33 ms out
#[derive(Parser)]
struct Args {
    /// For CI: fail only for what a broken clock would miss, and never while the machine is busy
    #[arg(long)]
    lenient: bool,
    /// [default: all]
    #[arg(value_parser = CASES.map(|case| case.name))]
    cases: Vec<String>,
}

pub fn run() -> Result<ExitCode> {
    let Args { lenient, cases } = Args::parse();
    let is_wanted = |case: &&Case| match &cases[..] {
        [] => !(lenient && case.is_long),
        names => names.iter().any(|name| name == case.name),
    };
    let mut bench = Bench::new()?;
    let (judged, limit) = if lenient { ("middle", LENIENT_LIMIT) } else { ("worst", LIMIT) };
    println!(
        "Milliseconds by which each flash follows its click; the {judged} error may be {limit}"
    );
    let mut passed = true;
    for case in CASES.iter().filter(is_wanted) {
        passed &= passes(case, &mut bench, lenient)?;
    }
    if cases.is_empty() && !lenient {
        println!("A paused player uses {:.2}% of a core", paused_load(&bench)? * 100.0);
    }
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn passes(case: &Case, bench: &mut Bench, lenient: bool) -> Result<bool> {
    for attempt in 1..=ATTEMPTS {
        let player = bench.start_player(case.delay)?;
        case.disturb(bench, &player)?;
        let Measurement { offsets, outage, was_busy } = bench.measure(&player)?;

        let mut errors: Vec<_> = offsets.iter().map(|offset| (offset + case.delay).abs()).collect();
        errors.sort_by(f64::total_cmp);
        let error =
            errors.get(if lenient { BEATS / 2 } else { BEATS - 1 }).unwrap_or(&f64::INFINITY);
        let passed = if lenient {
            *error <= LENIENT_LIMIT
        } else {
            *error <= LIMIT && outage.is_none_or(|outage| outage <= LONGEST_OUTAGE)
        };
        let is_excused = lenient && was_busy;
        let verdict = match (passed, attempt) {
            (true, _) => "ok",
            (false, _) if is_excused => "too busy to tell",
            (false, ATTEMPTS) => "FAILED",
            (false, _) => "trying again",
        };
        let columns: String = offsets.iter().map(|offset| format!("{offset:+6.0}")).collect();
        let outage = outage.map(|outage| format!(", heard after {:.2} s", outage.as_secs_f64()));
        let notes = outage.unwrap_or_default() + if was_busy { ", busy" } else { "" };
        println!("{:<12}{columns}   error {error:3.0}{notes}   {verdict}", case.name);
        if passed || is_excused {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The share of one core that all the player's threads take, once its overlay has faded.
fn paused_load(bench: &Bench) -> Result<f64> {
    const SPAN: Duration = Duration::from_secs(10);
    let player = bench.start_player(0.0)?;
    bench.desk.xdotool(player.window, "sleep 1 key space sleep 3")?;
    let before = player.time_running()?;
    sleep(SPAN);
    Ok((player.time_running()? - before).div_duration_f64(SPAN))
}
