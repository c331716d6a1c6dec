//! `cutseq pack`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::message::{self, count, usage};
use super::output;
use crate::archive::{Archive, ArchiveBuilder, Scene, Wrapper, check, read_file};
use crate::bytes;
use crate::exchange::json::{self, MAX_FILE_SIZE, Manifest, ManifestScene};

#[derive(clap::Args)]
pub struct Args {
    /// A folder that `extract` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The archive to write: .pak is compressed, for TR4, and .bin is not, for TR5
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace the archive if it exists
    #[arg(long)]
    force: bool,
}

pub fn run(Args { folder, output: path, force }: Args) -> Result<()> {
    let wrapper = Wrapper::for_path(&path).ok_or_else(|| {
        usage(format!("{}: end the name in .pak for TR4 or .bin for TR5", path.display()))
    })?;
    output::check_free(&path, force)?;
    let manifest = read_manifest(&folder)?;
    warn_of_unlisted_scenes(&folder, &manifest);

    let mut builder = start_archive(&folder, &manifest)?;
    for entry in &manifest.scenes {
        let file = folder.join(&entry.file);
        let bytes = if entry.is_json() {
            encode_json(&file, entry.number).with_context(|| file.display().to_string())?
        } else {
            read_packed(&file, entry.number)?
        };
        builder.set_scene(entry.number, bytes)?;
    }
    let bytes = builder.finish(wrapper).with_context(|| path.display().to_string())?;
    check(&Archive::from_bytes(&path, &bytes)?).for_each(message::warning);
    output::write_file(&path, force, &bytes)?;
    let scenes = count(manifest.scenes.len(), "scene");
    message::notice(format_args!("wrote {scenes} to {} ({} bytes)", path.display(), bytes.len()));
    Ok(())
}

fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(Manifest::FILE_NAME);
    ensure!(
        path.exists(),
        "{}: not found; give a folder that `cutseq extract` wrote",
        path.display()
    );
    let read = || anyhow::Ok(Manifest::parse(&bytes::read_file(&path, MAX_FILE_SIZE)?)?);
    read().with_context(|| path.display().to_string())
}

fn warn_of_unlisted_scenes(folder: &Path, manifest: &Manifest) {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut unlisted: Vec<_> =
        files.filter_map(|file| file.file_name().into_string().ok()).collect();
    unlisted.retain(|name| {
        name.starts_with(ManifestScene::PREFIX) && manifest.files().all(|listed| listed != name)
    });
    unlisted.sort();
    if !unlisted.is_empty() {
        message::warning(format_args!(
            "left out, as {} does not list them: {}",
            Manifest::FILE_NAME,
            unlisted.join(", ")
        ));
    }
}

/// A builder that lacks only the manifest's scenes.
fn start_archive(folder: &Path, manifest: &Manifest) -> Result<ArchiveBuilder> {
    let layout =
        manifest.layout.as_ref().map(|file| Archive::open(folder.join(file))).transpose()?;
    let mut builder =
        layout.as_ref().map_or(Ok(ArchiveBuilder::new()), ArchiveBuilder::from_archive)?;
    for number in layout.iter().flat_map(Archive::scene_numbers) {
        builder.remove_scene(number);
    }
    if manifest.note.as_deref() != layout.as_ref().and_then(Archive::note) {
        builder.set_note(manifest.note.as_deref().unwrap_or_default());
    }
    if manifest.slots > 0 {
        builder.reserve_slots(manifest.slots)?;
    }
    Ok(builder)
}

fn encode_json(path: &Path, number: usize) -> Result<Vec<u8>> {
    let scene = json::read_scene(&bytes::read_file(path, MAX_FILE_SIZE)?)?;
    ensure!(
        scene.number == number,
        "its number is {}, but {} lists it as scene {number}; make them agree",
        scene.number,
        Manifest::FILE_NAME
    );
    if scene.largest_error > 0.0 {
        let (path, error) = (path.display(), scene.largest_error);
        message::notice(format_args!(
            "{path}: positions were rounded to the format's grid; \
             the largest error is {error:.2} units"
        ));
    }
    Ok(scene.motion.encode()?)
}

fn read_packed(path: &Path, number: usize) -> Result<Vec<u8>> {
    let bytes = read_file(path)?;
    Scene::from_bytes(path, number, &bytes)?;
    Ok(bytes)
}
