//! Measures composing against loading the level, and a long scene against a short one.
//!
//! `cargo run --release --example bench-compose [LEVEL]`

use std::fmt::Write;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use cutseq::internals::compose::{Draft, starter};
use cutseq::internals::game::{Asset, find_file};
use cutseq::internals::level::Level;
use cutseq::{FRAMES_PER_SECOND, Motion};

const ACTORS: usize = 10;
const ROUNDS: usize = 15;
/// Ten times two minutes is more than a scene holds, so the two lengths that are compared are less.
const SECONDS: [usize; 3] = [120, 100, 1000];

fn main() -> Result<()> {
    let corpus = std::env::var_os("CUTSEQ_CORPUS").map(PathBuf::from);
    let corpus = corpus.map(|folder| folder.join("tr4/data/alexhub.tr4"));
    let name =
        std::env::args_os().nth(1).map(PathBuf::from).or(corpus).unwrap_or("demo.tr4".into());
    let file = find_file(&name, &[Path::new("")]).context("there is no such level")?;
    let set = Set::new(file)?;
    let one_lap = set.compose(&set.screenplay(1, None)?)?.frame_count();
    let screenplays = SECONDS.map(|seconds| {
        set.screenplay((seconds * FRAMES_PER_SECOND as usize).div_ceil(one_lap), Some(seconds))
    });
    let screenplays = screenplays.into_iter().collect::<Result<Vec<_>>>()?;
    let motion = set.compose(&screenplays[0])?;

    // They take turns, so that whatever else the machine does slows all of them.
    let mut best = [Duration::MAX; 5];
    for _ in 0..ROUNDS {
        time(&mut best[0], || Ok(set.file.level()?))?;
        time(&mut best[1], || Ok(motion.encode()?))?;
        for (best, screenplay) in best[2..].iter_mut().zip(&screenplays) {
            time(best, || set.compose(screenplay))?;
        }
    }
    let [load, pack, two_minutes, short, long] = best;
    let threads = rayon::current_num_threads();
    println!("{}, {ACTORS} actors, {threads} threads", set.file.name());
    println!("loading the level     {load:>9.1?}");
    for (what, time) in
        [("composing two minutes", two_minutes), ("and packing them too", two_minutes + pack)]
    {
        println!("{what:<22}{time:>9.1?}  {:.2} times the loading", time.div_duration_f64(load));
    }
    println!("composing {} s       {short:>9.1?}", SECONDS[1]);
    println!(
        "composing {} s      {long:>9.1?}  {:.2} times that",
        SECONDS[2],
        long.div_duration_f64(short)
    );
    Ok(())
}

fn time<T>(best: &mut Duration, work: impl FnOnce() -> Result<T>) -> Result<()> {
    let start = Instant::now();
    black_box(work()?);
    *best = start.elapsed().min(*best);
    Ok(())
}

/// A level, and the two ends of a clear way in it.
struct Set {
    level: Level,
    file: Asset,
    ends: [toml::Value; 2],
}

impl Set {
    fn new(file: Asset) -> Result<Self> {
        let level = file.level()?;
        let starter: toml::Table = starter(&level, &file, file.path())?.parse()?;
        let lara = &starter["actor"][0];
        let far_end = lara["actions"].get(1).context("the level has nowhere to walk")?;
        Ok(Self { ends: [lara["at"].clone(), far_end["to"].clone()], level, file })
    }

    /// From the text to the decoded scene.
    fn compose(&self, screenplay: &str) -> Result<Motion> {
        Ok(Draft::parse(Path::new("bench.toml"), screenplay.into())?
            .compose(&self.level, &self.file)?)
    }

    /// Ten of Lara walk, wave, pick up, turn, run and look at each other, under changing shots.
    fn screenplay(&self, laps: usize, seconds: Option<usize>) -> Result<String> {
        let ([start, end], mut text) = (&self.ends, String::from("level = 'any'\n"));
        if let Some(seconds) = seconds {
            writeln!(text, "seconds = {seconds}")?;
        }
        for actor in 0..ACTORS {
            let (mut actions, mut overlays) = (String::new(), String::new());
            for lap in 0..laps {
                let (mark, other) = (format!("there {actor} {lap}"), (actor + 1) % ACTORS);
                let pause = (actor + lap) % ACTORS;
                writeln!(actions, "{{ do = 'stand', seconds = 1.{pause} }},")?;
                writeln!(actions, "{{ do = 'walk', to = {end}, mark = '{mark}' }},")?;
                writeln!(actions, "{{ do = 'pick_up' }}, {{ do = 'run', to = {start} }},")?;
                writeln!(overlays, "{{ do = 'wave', from = '{mark} - 3', seconds = 2 }},")?;
                writeln!(
                    overlays,
                    "{{ look = 'actor {other}', from = '{mark} - 4', seconds = 3 }},"
                )?;
            }
            writeln!(text, "[[actor]]\nname = 'actor {actor}'\nslot = 0\nat = {start}")?;
            writeln!(text, "actions = [{actions}]\noverlays = [{overlays}]")?;
        }
        for lap in 0..laps {
            let (kind, actor) = (["orbit", "follow"][lap % 2], lap % ACTORS);
            writeln!(
                text,
                "[[shot]]\nfrom = 'there 0 {lap}'\nglide = 1\n{kind} = 'actor {actor}'"
            )?;
        }
        Ok(text)
    }
}
