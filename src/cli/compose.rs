//! `cutseq compose`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::clips::open_level;
use super::message;
use super::output;
use super::splice::{Splice, parse_scene};
use crate::compose::{self, Composed};

#[derive(clap::Args)]
#[command(
    override_usage = "cutseq compose <SCREENPLAY> [--into <FILE>] --scene <N> -o <OUT>\n       \
    cutseq compose --new <LEVEL>"
)]
#[command(after_help = "`cutseq play SCREENPLAY --watch` shows a screenplay while you write it.")]
pub struct Args {
    /// A TOML file that says who does what
    #[arg(value_name = "SCREENPLAY", required_unless_present = "new", requires_all = ["scene", "output"])]
    screenplay: Option<PathBuf>,
    /// Print a short screenplay that works in this level, to start from
    #[arg(long, value_name = "LEVEL", conflicts_with_all = ["screenplay", "into", "scene"])]
    new: Option<PathBuf>,
    /// The archive, or game folder, to copy [default: the archive in . or ./data, or else the demo]
    #[arg(long, value_name = "FILE")]
    into: Option<PathBuf>,
    /// The number of the scene to add or replace
    #[arg(long, value_name = "N", value_parser = parse_scene)]
    scene: Option<usize>,
    /// The archive to write: .pak is compressed and .bin is not. With --new, the screenplay
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    let out = args.output.as_deref().unwrap_or(Path::new("-"));
    output::check_free(out, args.force)?;
    match (&args.new, &args.screenplay, args.scene) {
        (Some(level), ..) => start(level, out, args.force),
        (None, Some(screenplay), Some(scene)) => args.write(screenplay, scene, out),
        _ => Err(message::usage("give a screenplay, --scene and -o; or --new")),
    }
}

fn start(name: &Path, out: &Path, force: bool) -> Result<()> {
    let (level, file) = open_level(name)?;
    // A screenplay that is saved in another folder must still find its level.
    let is_elsewhere = out.parent().is_some_and(|folder| folder != "") && file.built_in().is_none();
    let name = if is_elsewhere { std::path::absolute(file.path())? } else { name.into() };
    output::write_file(out, force, compose::starter(&level, &file, &name)?.as_bytes())
}

impl Args {
    fn write(&self, screenplay: &Path, number: usize, out: &Path) -> Result<()> {
        let Composed { motion, cues, notices, .. } =
            compose::open(screenplay, self.into.as_deref())?;
        notices.iter().for_each(message::warning);
        let install = super::source::open(self.into.as_deref())?;
        let splice = Splice { archive: install.archive(), number, motion: &motion };
        splice.write(screenplay, out, self.force)?;
        message::notice(splice);
        if motion.has_lens() {
            message::warning("a shot sets `fov` or `roll`, which the unpatched game ignores");
        }
        if cues.is_some() {
            message::notice("an archive holds no cues, so the screenplay's show only in cutseq");
        }
        Ok(())
    }
}
