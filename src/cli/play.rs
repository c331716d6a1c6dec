//! `cutseq play`.

use std::path::PathBuf;

use super::options::{LanguageArg, LookArgs, Size};
use super::source::ScenesArg;
use super::staging::StagingArgs;

const WITHOUT_A_WINDOW: &str = "these work without a window: render (to pictures or video), list, \
    info, dump, hex, check, extract, pack, export, import, clips and compose";

#[derive(clap::Args)]
#[command(after_help = "With no scene, a list is shown. In the window, ? shows the keys.")]
pub struct Args {
    #[command(flatten)]
    source: ScenesArg,
    #[command(flatten)]
    staging: StagingArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    language: LanguageArg,
    /// The track to play, or a folder to find it in [default: the one beside the archive]
    #[arg(long, value_name = "PATH")]
    audio: Option<PathBuf>,
    /// Start without sound; m turns it on
    #[arg(long, conflicts_with = "audio")]
    mute: bool,
    /// The frame at which the first scene starts, from 0
    #[arg(long, value_name = "FRAME")]
    start: Option<usize>,
    /// The size of the window, in pixels [default: 1280x720, times the display's scaling]
    #[arg(long, value_name = "WxH")]
    size: Option<Size>,
    /// Start again after the last scene
    #[arg(long = "loop")]
    looping: bool,
    /// Exit after the last scene, rather than rest on its last frame
    #[arg(long)]
    quit: bool,
    /// Reload when a file that the scene comes from changes on disk
    #[arg(long)]
    watch: bool,
}

#[cfg(feature = "player")]
pub use windowed::{on_desktop, run};
#[cfg(not(feature = "player"))]
pub use windowless::{on_desktop, run};

#[cfg(not(feature = "player"))]
mod windowless {
    use std::path::Path;

    use anyhow::{Result, bail};

    use super::{Args, WITHOUT_A_WINDOW};

    pub fn run(_: Args) -> Result<()> {
        bail!(
            "this cutseq was built without the `player` feature, so it cannot open a window\n  \
             to play scenes, build it again without --no-default-features\n  {WITHOUT_A_WINDOW}"
        )
    }

    pub fn on_desktop(_: Option<&Path>) -> Option<Result<()>> {
        None
    }
}

#[cfg(feature = "player")]
mod windowed {
    use std::panic;
    use std::path::Path;

    use anyhow::{Context, Result, anyhow};
    use glam::uvec2;

    use super::{Args, WITHOUT_A_WINDOW};
    use crate::cli::message::{self, usage};
    use crate::cli::options::FrameRange;
    use crate::game::Install;
    use crate::player::{self, Opening, Settings, Shelf, Terminal, WindowError};
    use crate::render::View;

    const TERMINAL: Terminal = Terminal {
        notice: |line| message::notice(line),
        warning: |line| message::warning(line),
        is_read: true,
    };

    pub fn run(args: Args) -> Result<()> {
        let (source, asked) = args.source.resolve(args.staging.level(), args.language.get())?;
        let settings = Settings {
            view: args.look.view(),
            muted: args.mute,
            size: args.size.map(|size| uvec2(size.width as u32, size.height as u32)),
            looping: args.looping,
            quit: args.quit,
            watch: args.watch,
            terminal: TERMINAL,
        };
        let shelf = Shelf::new(source, args.staging.options(), args.audio.clone());
        let mut numbers = if asked.is_empty() { shelf.first_scenes()? } else { asked };
        // With --quit there is nobody to choose from a list.
        if numbers.is_empty() && args.quit {
            numbers = shelf.source().scenes().to_vec();
        }
        check(&args, shelf.source(), &numbers)?;
        let opening = Opening::Scenes { shelf, numbers, start: args.start.unwrap_or(0) };
        player::play(opening, &settings).map_err(|error| match error.downcast_ref() {
            Some(WindowError::NoDisplay(_)) => anyhow!("{error}\n  {WITHOUT_A_WINDOW}"),
            _ => error,
        })
    }

    /// Plays `file`, or offers the games, if the program was started from a file manager.
    pub fn on_desktop(file: Option<&Path>) -> Option<Result<()>> {
        if !player::started_from_desktop() {
            return None;
        }
        let settings = Settings {
            view: View::default(),
            muted: false,
            size: None,
            looping: false,
            quit: false,
            // There is no way to ask for it.
            watch: true,
            terminal: Terminal { is_read: false, ..TERMINAL },
        };
        let opening = || file.map_or(Opening::Games, |file| Opening::File(file.into()));
        let outcome =
            panic::catch_unwind(|| player::play(opening(), &settings)).unwrap_or_else(|cause| {
                let text =
                    cause.downcast_ref().map(String::as_str).or(cause.downcast_ref().copied());
                Err(anyhow!("cutseq has met a fault of its own: {}", text.unwrap_or("a panic")))
            });
        Some(outcome.inspect_err(|error| player::alert(&format!("{error:#}"))))
    }

    /// Fails for what can be told before a window is opened.
    fn check(args: &Args, install: &Install, scenes: &[usize]) -> Result<()> {
        let scenes = scenes.iter().map(|&number| install.archive().scene(number));
        let scenes = scenes.collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = &args.audio {
            path.metadata().with_context(|| path.display().to_string())?;
        }
        let Some(start) = args.start else { return Ok(()) };
        let scene = scenes.first().ok_or_else(|| usage("--start needs a scene to start in"))?;
        let frame_count = install.motion(scene).frame_count();
        FrameRange::only(start).within(scene.number(), frame_count).map(drop)
    }
}
