//! `cutseq list`.

use anyhow::Result;

use super::source::{FileArg, IntactScenes, open_any};
use super::table::Column::{self, Left, Right};
use super::table::{duration, or_dash, write_table};
use super::{message, output};
use crate::archive::Scene;
use crate::exchange::json::DocumentWriter;
use crate::game::{Install, KnownScene};

const COLUMNS: [Column; 8] = [
    Right("scene"),
    Left("title"),
    Right("duration"),
    Right("frames"),
    Right("actors"),
    Right("track"),
    Left("level"),
    Right("bytes"),
];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: FileArg,
    /// Print JSON, as `dump --json` does but without the frames
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<()> {
    let install = open_any(args.file.request())?;
    let archive = install.archive();
    let mut scenes = IntactScenes::new(&install, Vec::new());
    if args.json {
        output::to_stdout(|out| {
            let mut document = DocumentWriter::start(out)?;
            scenes.try_for_each(|scene| document.header(&scene))?;
            Ok(document.finish()?)
        })?;
    } else if archive.scene_numbers().is_empty() {
        message::notice(format_args!("{}: there are no scenes", archive.path().display()));
    } else if !install.scenes().is_empty() {
        let rows = scenes.by_ref().map(|scene| row(&install, &scene));
        output::to_terminal(|out| Ok(write_table(out, COLUMNS, rows)?))?;
    }
    scenes.finish()
}

fn row(install: &Install, scene: &Scene<'_>) -> [String; COLUMNS.len()] {
    let known = install.identify(scene);
    [
        scene.number().to_string(),
        or_dash(install.title(scene)),
        duration(scene.frame_count()),
        scene.frame_count().to_string(),
        scene.cast().len().to_string(),
        or_dash(scene.audio_track()),
        or_dash(known.and_then(KnownScene::level)),
        scene.bytes().len().to_string(),
    ]
}
