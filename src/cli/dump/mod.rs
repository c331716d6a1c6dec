//! `cutseq dump`.

mod frames;
mod rows;

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;

use self::frames::Dump;
use super::options::FrameRange;
use super::output;
use super::source::{IntactScenes, ScenesArg};
use super::staging::StagingArgs;
use crate::exchange::json::{DocumentWriter, FrameJson};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scenes: ScenesArg,
    /// Print one JSON document
    #[arg(long, group = "format")]
    json: bool,
    /// Print a JSON object for each frame, each on its own line
    #[arg(long, group = "format")]
    jsonl: bool,
    /// Print a row for each node in each frame
    #[arg(long, group = "format")]
    csv: bool,
    /// Only frame N, or frames A..B with both ends included, counting from 0
    #[arg(long, value_name = "R")]
    frames: Option<FrameRange>,
    /// Add where each mesh's pivot is in the world, and whether each actor is visible
    #[arg(long)]
    joints: bool,
    #[command(flatten)]
    staging: StagingArgs,
    /// Write to this file. With no format given, its extension chooses one
    #[arg(short, long, value_name = "OUT", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy)]
enum Format {
    Table,
    Json,
    JsonLines,
    Csv,
}

impl Args {
    fn format(&self) -> Format {
        let flags = [
            (self.json, "json", Format::Json),
            (self.jsonl, "jsonl", Format::JsonLines),
            (self.csv, "csv", Format::Csv),
        ];
        let extension = self.output.extension().unwrap_or_default();
        let by_flag = flags.iter().find(|(given, ..)| *given);
        let by_name = flags.iter().find(|(_, name, _)| extension.eq_ignore_ascii_case(name));
        by_flag.or(by_name).map_or(Format::Table, |&(.., format)| format)
    }
}

pub fn run(args: Args) -> Result<()> {
    let (install, numbers) = args.scenes.resolve(args.staging.level(), None)?;
    let mut scenes = IntactScenes::new(&install, numbers);
    let range = args.frames.unwrap_or_default();
    // Scenes that end before the range have no frames in it, but some scene must have.
    if let Some(longest) = scenes.longest()? {
        range.within(longest.number(), longest.frame_count())?;
    }
    output::to_path(&args.output, args.force, |out| {
        let dumps = scenes.by_ref().map(|scene| {
            let stage = args.joints.then(|| args.staging.load(&install, scene.number()));
            Ok(Dump::new(scene, range, stage.transpose()?))
        });
        write(out, dumps, &args)
    })?;
    scenes.finish()
}

fn write<'a>(
    out: &mut dyn Write,
    mut dumps: impl Iterator<Item = Result<Dump<'a>>>,
    args: &Args,
) -> Result<()> {
    match args.format() {
        Format::Table => dumps.try_for_each(|dump| Ok(rows::write_table(out, &dump?)?)),
        Format::Csv => {
            rows::write_csv_heading(out, args.joints)?;
            dumps.try_for_each(|dump| Ok(rows::write_csv(out, &dump?)?))
        }
        Format::JsonLines => dumps.try_for_each(|dump| Ok(write_lines(out, &dump?)?)),
        Format::Json => {
            let mut document = DocumentWriter::start(out)?;
            for dump in dumps {
                let dump = dump?;
                document.scene(&dump.scene, dump.frames())?;
            }
            Ok(document.finish()?)
        }
    }
}

fn write_lines(out: &mut dyn Write, dump: &Dump<'_>) -> io::Result<()> {
    dump.frames().try_for_each(|frame| {
        let frame = FrameJson { scene: Some(dump.scene.number()), ..frame };
        writeln!(out, "{}", serde_json::to_string(&frame)?)
    })
}
