//! `cutseq export`.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;

use super::batch::{Job, Pattern, Selection, Task};
use super::message::{self, usage};
use super::options::refuse_terminal;
use super::output;
use super::sound::SoundArgs;
use super::staging::StagingArgs;
use crate::audio::wav;
use crate::exchange::{self, studio::Glb};
use crate::stage::Stage;

#[derive(clap::Args)]
#[command(
    after_help = "A scene's track is written beside it as a WAV. With {scene} or {title} in \
    OUT, each scene has its own file, and a second run writes only those that are missing."
)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The file to write: .glb, .bvh or .vue
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The format, where OUT is `-` or has another ending
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The actor that a BVH holds, by its index as `cutseq info` shows it [default: the first]
    #[arg(long, value_name = "N")]
    actor: Option<usize>,
    /// Leave the rooms out of a glTF
    #[arg(long)]
    no_set: bool,
    #[command(flatten)]
    staging: StagingArgs,
    #[command(flatten)]
    sound: SoundArgs,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Binary glTF: skinned actors, the camera and the set
    Glb,
    /// One actor's hierarchy and motion
    Bvh,
    /// World matrices for every mesh, and the camera
    Vue,
}

impl Format {
    fn of_ending(extension: &OsStr) -> Option<Self> {
        Self::from_str(extension.to_str()?, true).ok()
    }
}

pub fn run(args: Args) -> Result<()> {
    let (format, pattern) = (args.format()?, Pattern(&args.output));
    if format == Format::Glb {
        refuse_terminal(&args.output, "a .glb")?;
    }
    if !pattern.has_fields() {
        output::check_free(&args.output, args.force)?;
    }
    let request = args.selection.request();
    if let Some(glb) = request.convert_whole()? {
        return args.write_whole(&glb, format, &request.title().unwrap_or_default());
    }
    let (source, numbers) = args.selection.resolve(args.staging.level(), args.sound.language())?;
    args.staging.options().check_cues()?;
    let job = Job::new(&source, numbers, pattern, args.force)?;
    let failed = job.run_apart(|_| 1, |task| args.export(task, format))?;
    job.finish(&failed)
}

impl Args {
    fn export(&self, task: &Task<'_>, format: Format) -> Result<()> {
        let wav = wav_beside(&task.output);
        let track = wav.as_ref().map(|_| self.sound.load(task, "no WAV is written")).transpose()?;
        if task.needs(&task.output)? {
            self.write_scene(task, format)?;
            task.step();
        }
        let Some((wav, track)) = wav.zip(track.flatten()) else { return Ok(()) };
        // The user did not name this file, so even --force spares one that is the user's own.
        if wav.exists() && !wav::is_ours(&wav) {
            task.notice(format!("kept {}, which cutseq did not write", wav.display()));
            return Ok(());
        }
        // The same scene in another format will have left one, which is no reason to fail.
        if task.keeps(&wav) {
            return Ok(());
        }
        task.write(&wav, |path, force| {
            output::to_path(path, force, |out| Ok(wav::write(&track, out)?))
        })
    }

    fn write_whole(&self, glb: &Glb, format: Format, title: &str) -> Result<()> {
        if format != Format::Glb {
            return Err(usage(
                "a 3D Studio file converts only to .glb; for its figure as BVH or VUE, import it \
                 first",
            ));
        }
        glb.notices.iter().for_each(message::notice);
        let path = Pattern(&self.output).fill(1, title);
        if let Some(folder) = path.parent().filter(|_| path != self.output) {
            if path.is_file() && !self.force {
                message::notice(format!(
                    "kept {} from before; --force writes it again",
                    path.display()
                ));
                return Ok(());
            }
            output::create_folder(folder)?;
        }
        output::write_file(&path, self.force, &glb.bytes)
    }

    fn write_scene(&self, task: &Task<'_>, format: Format) -> Result<()> {
        let (stage, number) = (task.stage(&self.staging.options())?, task.scene.number());
        let scene = || format!("{}: scene {number}", task.install().archive().path().display());
        let position = (format == Format::Bvh).then(|| choose_actor(task, &stage, self.actor));
        let position = position.transpose().with_context(scene)?;
        if position.is_none() {
            note_unknown_skeletons(task, &stage);
        }
        let write = |out: &mut dyn Write| {
            let written = match position {
                Some(position) => exchange::write_bvh(&stage, position, out),
                None if format == Format::Vue => exchange::write_vue(&stage, out),
                None => exchange::write_glb(&stage, number, !self.no_set, out),
            };
            match written {
                Err(exchange::ExportError::Io(error)) => Err(error.into()),
                other => other.with_context(scene),
            }
        };
        task.write(&task.output, |path, force| output::to_path(path, force, write))
    }

    fn format(&self) -> Result<Format> {
        let by_ending = || Format::of_ending(self.output.extension()?);
        let format = self.format.or_else(by_ending).ok_or_else(|| {
            let name = self.output.display();
            usage(format!("{name}: end the name in .glb, .bvh or .vue, or give --format"))
        })?;
        if self.actor.is_some() && format != Format::Bvh {
            return Err(usage("--actor is for BVH; glTF and VUE hold every actor"));
        }
        Ok(format)
    }
}

/// `None` for standard output and for devices, which have no extension.
fn wav_beside(output: &Path) -> Option<PathBuf> {
    let extension = output.extension()?;
    match Format::of_ending(extension) {
        Some(_) => Some(output.with_extension("wav")),
        None => Some(output.with_added_extension("wav")),
    }
}

/// The position in the cast of the actor with this index, or of the first.
fn choose_actor(task: &Task<'_>, stage: &Stage, index: Option<usize>) -> Result<usize> {
    let figures = stage.figures();
    let cast: Vec<_> = figures.iter().map(|it| format!("{} ({})", it.actor, it.name)).collect();
    let position = figures.iter().position(|it| index.is_none_or(|index| index == it.actor));
    if let (None, [first, _, ..]) = (index, &cast[..]) {
        task.notice(format!("writing actor {first}; --actor chooses another"));
    }
    position.with_context(|| match index {
        Some(index) if !cast.is_empty() => {
            format!("there is no actor {index}, only {}", cast.join(", "))
        }
        _ => "it has no actors".into(),
    })
}

fn note_unknown_skeletons(task: &Task<'_>, stage: &Stage) {
    let unknown = stage.figures().iter().filter(|figure| figure.skeleton.is_none());
    let actors: Vec<_> = unknown.map(|figure| figure.actor.to_string()).collect();
    if !actors.is_empty() {
        task.notice(format!(
            "no level gives a skeleton for actor {}; the bones keep their rotations, \
             but all stand at the root",
            actors.join(", ")
        ));
    }
}
