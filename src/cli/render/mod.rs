//! `cutseq render`: a scene as a picture, a sequence, raw frames or a video.

mod destination;
mod ffmpeg;
mod timeline;

use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressFinish, ProgressIterator, ProgressStyle};

use self::destination::{Container, Destination};
use self::ffmpeg::{Encoder, Sound};
use self::timeline::{Rate, Timeline};
use super::message::{self, usage};
use super::options::{FrameRange, Size};
use super::output::{self, OutputFile};
use super::source::SceneArg;
use super::staging::StagingArgs;
use crate::archive::Scene;
use crate::audio::Track;
use crate::game::{Install, NoTrack};
use crate::raster::Picture;
use crate::render::{Renderer, View};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scene: SceneArg,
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
    staging: StagingArgs,
    /// Leave out the black bars and the fades
    #[arg(long)]
    bare: bool,
    /// The sound for a video, or a folder to find it in [default: the game's audio folder]
    #[arg(long, value_name = "PATH")]
    audio: Option<PathBuf>,
    /// Make a video without sound
    #[arg(long, conflicts_with = "audio")]
    mute: bool,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    let destination = Destination::of(&args.output)?;
    let (install, number) = args.scene.open()?;
    let scene = install.archive().scene(number)?;
    let stage = args.staging.load(&install, number)?;

    let frame_count = stage.motion().frame_count();
    let frames = args.frames.unwrap_or_default().within(number, frame_count)?;
    let mut film = Film {
        renderer: Renderer::new(Arc::new(stage)),
        view: View { bare: args.bare, ..View::default() },
        picture: Picture::new(args.size.width as u32, args.size.height as u32),
        timeline: Timeline::new(frames.clone(), args.fps),
    };
    match destination {
        Destination::Picture => write_picture(&args, &mut film, frames),
        Destination::Sequence => write_sequence(&args, &mut film),
        Destination::Raw => write_raw(&mut film),
        Destination::Video(container) => {
            let track = load_track(&args, &install, &scene)?;
            write_video(&args, &mut film, container, track)
        }
    }
}

/// The pictures to be written.
struct Film {
    renderer: Renderer,
    view: View,
    picture: Picture,
    timeline: Timeline,
}

impl Film {
    fn draw(&mut self, time: f64) -> &Picture {
        self.renderer.draw(time, &self.view, &mut self.picture);
        &self.picture
    }

    /// Hands each picture in turn to `write`, with its number.
    fn each_picture(&mut self, mut write: impl FnMut(usize, &Picture) -> Result<()>) -> Result<()> {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} pictures, {eta} left")?;
        let bar = ProgressBar::new(self.timeline.len() as u64).with_style(style);
        let moments =
            self.timeline.moments().progress_with(bar.with_finish(ProgressFinish::AndClear));
        for (number, time) in moments {
            write(number, self.draw(time))?;
        }
        Ok(())
    }
}

fn write_picture(args: &Args, film: &mut Film, frames: RangeInclusive<usize>) -> Result<()> {
    let (first, last) = frames.into_inner();
    let frame = first.midpoint(last);
    if first < last && args.frames.is_some() {
        return Err(usage("a .png holds one frame: give --frames N, or -o folder/ for a sequence"));
    }
    write_png(&args.output, args.force, film.draw(frame as f64))?;
    // The first frame would be black, before the fade.
    if args.frames.is_none() {
        message::notice(format!("drew frame {frame}; choose one of 0..{last} with --frames"));
    }
    Ok(())
}

fn write_png(path: &Path, force: bool, picture: &Picture) -> Result<()> {
    output::to_path(path, force, |out| Ok(picture.write_png(out)?))
}

fn write_sequence(args: &Args, film: &mut Film) -> Result<()> {
    let path = |number: usize| args.output.join(format!("{number:06}.png"));
    for (number, _) in film.timeline.moments() {
        output::check_free(&path(number), args.force)?;
    }
    output::create_folder(&args.output)?;
    film.each_picture(|number, picture| write_png(&path(number), args.force, picture))
}

fn write_raw(film: &mut Film) -> Result<()> {
    if io::stdout().is_terminal() {
        return Err(usage(
            "raw frames would garble the terminal: pipe them to a program or a file",
        ));
    }
    output::to_stdout(|out| film.each_picture(|_, picture| Ok(out.write_all(&picture.to_rgba())?)))
}

fn write_video(
    args: &Args,
    film: &mut Film,
    container: Container,
    track: Option<Track>,
) -> Result<()> {
    let file = OutputFile::create(&args.output, args.force)?;
    let mut encode = || {
        let sound = track.as_ref().map(|track| Sound::cut(track, film.timeline.seconds()));
        let mut encoder = Encoder::start(
            file.temporary_path(),
            container,
            args.size,
            args.fps,
            sound.transpose()?,
        )?;
        film.each_picture(|_, picture| encoder.push(picture))?;
        encoder.finish()
    };
    encode().with_context(|| args.output.display().to_string())?;
    file.commit()
}

/// Only sound that was asked for by name is worth failing for.
fn load_track(args: &Args, install: &Install, scene: &Scene<'_>) -> Result<Option<Track>> {
    if args.mute {
        return Ok(None);
    }
    let track = match install.find_track(scene, args.audio.as_deref()) {
        Err(NoTrack::Silent { .. }) => return Ok(None),
        Err(missing) => Err(missing.into()),
        Ok(file) => (file.read().map_err(anyhow::Error::from))
            .and_then(|bytes| Ok(Track::decode(bytes)?))
            .with_context(|| file.path().display().to_string()),
    };
    match track {
        Err(error) if args.audio.is_none() => {
            message::notice(format!("{error:#}; the video will be silent"));
            Ok(None)
        }
        track => track.map(Some),
    }
}
