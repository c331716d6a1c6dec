//! `cutseq clips`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args as _, FromArgMatches};

use super::message::count;
use super::table::Column::{Left, Right};
use super::table::{HEADING_STYLE, or_dash, write_table};
use super::{output, play};
use crate::compose::{self, Entry};
use crate::game::{Asset, find_file};
use crate::level::Level;

#[derive(clap::Args)]
#[command(after_help = "In a screenplay, `do` takes an animation's number or its name. Names in \
    brackets only describe.")]
pub struct Args {
    /// A TR4 or TR5 level; demo.tr4 is built in
    #[arg(value_name = "LEVEL")]
    level: PathBuf,
    /// Only this slot's; Lara is 0
    #[arg(long, value_name = "N")]
    slot: Option<u16>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Show this animation in the player: Lara's, unless --slot is given
    #[arg(long, value_name = "ANIMATION", conflicts_with = "json")]
    play: Option<String>,
}

pub fn run(args: Args) -> Result<()> {
    let (level, file) = open_level(&args.level)?;
    if let Some(animation) = &args.play {
        return show(&level, &file, args.slot.unwrap_or(0), animation);
    }
    let animated = level.models.keys().copied().filter(|&slot| level.animations(slot).is_some());
    let slots = args.slot.map_or_else(|| animated.collect(), |slot| vec![slot]);
    let lists = slots.iter().map(|&slot| compose::list(&level, &file, slot));
    let lists = lists.collect::<Result<Vec<_>, _>>()?;
    if args.json {
        return output::print_json(&lists.iter().flatten().collect::<Vec<_>>());
    }
    output::to_terminal(|out| {
        for (position, (&slot, entries)) in slots.iter().zip(&lists).enumerate() {
            let gap = if position == 0 { "" } else { "\n" };
            let meshes = level.mesh_count(slot).unwrap_or(0);
            let meshes = format!("{meshes} {}", if meshes == 1 { "mesh" } else { "meshes" });
            let animations = count(entries.len(), "animation");
            writeln!(
                out,
                "{gap}{HEADING_STYLE}Slot {slot}{HEADING_STYLE:#}: {meshes}, {animations}"
            )?;
            write_entries(out, entries)?;
        }
        Ok(())
    })
}

/// The level at `path`, or by that name in the game's folder or the demo's.
pub fn open_level(path: &Path) -> Result<(Level, Asset)> {
    let file = find_file(path, &[Path::new("")]).unwrap_or_else(|| Asset::on_disk(path));
    Ok((file.level()?, file))
}

fn write_entries(out: &mut dyn Write, entries: &[Entry]) -> Result<()> {
    let (omitted, present): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| entry.omitted);
    let rows = present.iter().map(|entry| {
        let loops = entry.next == Some(entry.animation);
        [
            entry.animation.to_string(),
            entry.frames.to_string(),
            entry.speed.to_string(),
            entry.state.to_string(),
            if loops { "loops".into() } else { or_dash(entry.next) },
            entry.name.clone().unwrap_or_default(),
        ]
    });
    if !present.is_empty() {
        let [number, frames, speed, state, next] =
            ["Animation", "Frames", "Speed", "State", "Next"].map(Right);
        write_table(out, [number, frames, speed, state, next, Left("Name")], rows)?;
    }
    if !omitted.is_empty() {
        let runs = omitted.chunk_by(|a, b| a.animation + 1 == b.animation).map(|run| match run {
            [first, .., last] => format!("{}-{}", first.animation, last.animation),
            _ => run[0].animation.to_string(),
        });
        writeln!(
            out,
            "The level omits {}: {}",
            omitted.len(),
            runs.collect::<Vec<_>>().join(", ")
        )?;
    }
    Ok(())
}

/// Plays a screenplay of that one animation.
fn show(level: &Level, file: &Asset, slot: u16, wanted: &str) -> Result<()> {
    let (entries, name) = (compose::list(level, file, slot)?, file.path().display());
    let is_wanted =
        |it: &&Entry| wanted.parse() == Ok(it.animation) || it.name.as_deref() == Some(wanted);
    let Some(&Entry { animation, omitted, .. }) = entries.iter().find(is_wanted) else {
        bail!("{name}: slot {slot} has no animation `{wanted}`; leave out --play to list them");
    };
    ensure!(!omitted, "{name}: the level omits animation {animation} of slot {slot}");

    let level_path = match file.built_in() {
        Some(_) => file.name().into_owned().into(),
        None => std::path::absolute(file.path())?,
    };
    let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
    let path = folder.path().join(format!("slot {slot}, animation {animation}.toml"));
    output::write_file(
        &path,
        false,
        compose::showing(level, &level_path, slot, animation).as_bytes(),
    )?;
    let command = play::Args::augment_args(clap::Command::new("play"));
    let matches = command.try_get_matches_from([Path::new("play"), &path, Path::new("--loop")])?;
    play::run(play::Args::from_arg_matches(&matches)?)
}
