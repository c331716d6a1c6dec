//! `cutseq extract`.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::message::{self, count};
use super::output;
use super::source::{IntactScenes, ScenesArg};
use crate::archive::{Archive, ArchiveBuilder, Scene, Wrapper};
use crate::exchange::json::{DocumentWriter, FrameJson, Manifest, ManifestScene};
use crate::game::LevelChoice;
use crate::motion::Motion;

const LAYOUT_FILE: &str = "layout.dat";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scenes: ScenesArg,
    /// Write each scene's packed bytes instead of JSON, so that `pack` gives back the same archive
    #[arg(long)]
    raw: bool,
    /// The folder to write into, which is made if need be
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    let (install, mut numbers) = args.scenes.resolve(LevelChoice::Find, None)?;
    let archive = install.archive();
    // Even given a level: packing only the scenes that fit it would lose the rest.
    if numbers.is_empty() {
        numbers = archive.scene_numbers();
    }
    numbers.sort_unstable();
    numbers.dedup();
    let mut scenes = IntactScenes::new(&install, numbers);
    let layout = if args.raw { layout(archive) } else { None };

    let mut manifest = Manifest::of(archive);
    manifest.layout = layout.is_some().then(|| LAYOUT_FILE.into());
    manifest.scenes =
        scenes.by_ref().map(|scene| ManifestScene::new(scene.number(), !args.raw)).collect();
    for file in manifest.files().chain([Manifest::FILE_NAME]) {
        output::check_free(&args.output.join(file), args.force)?;
    }

    output::create_folder(&args.output)?;
    for entry in &manifest.scenes {
        write_scene(&archive.scene(entry.number)?, &args.output.join(&entry.file), &args)?;
    }
    if let Some(layout) = layout {
        output::write_file(&args.output.join(LAYOUT_FILE), args.force, &layout)?;
    }
    // Last, so that a manifest never names a file that is not there.
    let text = serde_json::to_string_pretty(&manifest)? + "\n";
    output::write_file(&args.output.join(Manifest::FILE_NAME), args.force, text.as_bytes())?;
    message::notice(format_args!(
        "wrote {} to {}",
        count(manifest.scenes.len(), "scene"),
        args.output.display()
    ));
    scenes.finish()
}

fn write_scene(scene: &Scene<'_>, path: &Path, args: &Args) -> Result<()> {
    if args.raw {
        return output::write_file(path, args.force, scene.bytes());
    }
    let motion = Motion::decode(scene);
    motion.warning().into_iter().for_each(message::warning);
    output::to_path(path, args.force, |out| {
        let mut document = DocumentWriter::start(out)?;
        document.scene(scene, motion.frames().map(FrameJson::from))?;
        Ok(document.finish()?)
    })
}

/// The archive with its scenes blanked out. One with a damaged table has no layout worth keeping.
fn layout(archive: &Archive) -> Option<Vec<u8>> {
    let mut builder = ArchiveBuilder::from_archive(archive).ok()?;
    for number in archive.scene_numbers() {
        builder.set_scene(number, vec![0; archive.scene_bytes(number).ok()?.len()]).ok()?;
    }
    builder.finish(Wrapper::Pak).ok()
}
