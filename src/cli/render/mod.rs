//! `cutseq render`: scenes as pictures, sequences, raw frames or video.

mod destination;
mod ffmpeg;
mod film;
mod join;
mod pictures;
mod timeline;
mod video;

use std::path::PathBuf;

use anyhow::Result;

use self::destination::Destination;
use self::film::Recipe;
use self::timeline::{Rate, Timeline};
use self::video::Video;
use super::batch::{Job, Pattern, Selection};
use super::options::{FrameRange, LookArgs, Size, refuse_terminal};
use super::sound::SoundArgs;
use super::staging::StagingArgs;
use crate::archive::Scene;
use crate::render::View;

#[derive(clap::Args)]
#[command(
    after_help = "With {scene} or {title} in OUT, each scene has its own file, and a second \
    run writes only those that are missing. Several scenes with one video's name are joined, with \
    a chapter each."
)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// shot.png for one frame, folder/ for a numbered sequence, - for raw RGBA frames, or a .mp4
    /// or .webm for a video with sound, which needs ffmpeg
    #[arg(short, long, value_name = "OUT", allow_hyphen_values = true)]
    output: PathBuf,
    /// One frame, N, or a range, A..B, with both ends included [default: all, or for a .png the
    /// middle one]
    #[arg(long, value_name = "R")]
    frames: Option<FrameRange>,
    /// The picture's width and height in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720")]
    size: Size,
    /// Pictures a second. Those between the scene's own 30 are blended
    #[arg(long, value_name = "N", default_value = "30")]
    fps: Rate,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    staging: StagingArgs,
    /// Leave out the black bars and the fades
    #[arg(long)]
    bare: bool,
    #[command(flatten)]
    sound: SoundArgs,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    let (destination, pattern) = (Destination::of(&args.output)?, Pattern(&args.output));
    refuse_terminal(&args.output, "raw frames")?;
    let (source, numbers) = args.selection.resolve(args.staging.level(), args.sound.language())?;
    let is_joined = !pattern.has_fields() && (numbers.len() > 1 || args.selection.all);
    let job = Job::new(&source, numbers, pattern, args.force)?;
    let recipe = &args.recipe();
    recipe.staging.check_cues()?;
    let video = |container| Video { recipe, sound: &args.sound, container };
    let steps = |scene: &Scene<'_>| match destination {
        Destination::Picture => 1,
        _ => recipe.timeline(&source, scene).map_or(0, Timeline::len),
    };
    let failed = match destination {
        Destination::Raw => job.run(steps, |task| pictures::write_raw(task, recipe)),
        Destination::Video(container) if is_joined => {
            video(container).write_joined(&job, steps, &args.output, args.force)
        }
        Destination::Video(container) => {
            job.run_apart(steps, |task| video(container).write_one(task))
        }
        Destination::Picture => job.run_apart(steps, |task| pictures::write_one(task, recipe)),
        Destination::Sequence => {
            job.run_apart(steps, |task| pictures::write_sequence(task, recipe))
        }
    };
    job.finish(&failed?)
}

impl Args {
    fn recipe(&self) -> Recipe {
        Recipe {
            staging: self.staging.options(),
            view: View { bare: self.bare, ..self.look.view() },
            size: self.size,
            rate: self.fps,
            frames: self.frames,
        }
    }
}
