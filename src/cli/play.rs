//! `cutseq play`.

use std::path::PathBuf;

use super::options::Size;
use super::source::ScenesArg;
use super::staging::StagingArgs;

const WITHOUT_A_WINDOW: &str = "these work without a window: render (to pictures or video), list, \
    info, dump, hex, check, extract, pack, export and import";

#[derive(clap::Args)]
#[command(after_help = "With no scene, a list is shown. In the window, ? shows the keys.")]
pub struct Args {
    #[command(flatten)]
    source: ScenesArg,
    #[command(flatten)]
    staging: StagingArgs,
    /// The track to play, or a folder to find it in [default: the one beside the archive]
    #[arg(long, value_name = "PATH")]
    audio: Option<PathBuf>,
    /// Start without sound; m turns it on
    #[arg(long, conflicts_with = "audio")]
    mute: bool,
    /// The frame at which the first scene starts, from 0
    #[arg(long, value_name = "FRAME")]
    start: Option<usize>,
    /// The size of the window, in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720")]
    size: Size,
    /// Start again after the last scene
    #[arg(long = "loop")]
    looping: bool,
    /// Exit after the last scene, rather than rest on its last frame
    #[arg(long)]
    quit: bool,
    /// Reload when the archive, the level or the cues change on disk
    #[arg(long)]
    watch: bool,
}

#[cfg(not(feature = "player"))]
pub fn run(_: Args) -> anyhow::Result<()> {
    anyhow::bail!(
        "this cutseq was built without the `player` feature, so it cannot open a window\n\
         to play scenes, build it again without --no-default-features\n{WITHOUT_A_WINDOW}"
    )
}

#[cfg(feature = "player")]
pub use windowed::run;

#[cfg(feature = "player")]
mod windowed {
    use anyhow::{Context, Result, anyhow, bail};

    use super::{Args, WITHOUT_A_WINDOW};
    use crate::cli::message::{self, usage};
    use crate::game::Install;
    use crate::player::{self, PlayError, Settings};

    pub fn run(args: Args) -> Result<()> {
        let (install, asked) = args.source.open()?;
        let scenes = if asked.is_empty() { default_scenes(&args, &install)? } else { asked };
        check(&args, &install, &scenes)?;
        let settings = Settings {
            scenes,
            staging: args.staging.options(),
            audio: args.audio,
            muted: args.mute,
            start: args.start.unwrap_or(0),
            size: (args.size.width, args.size.height),
            looping: args.looping,
            quit: args.quit,
            watch: args.watch,
            notice: |line| message::notice(line),
            warning: |line| message::warning(line),
        };
        player::play(install, settings).map_err(|error| match error {
            PlayError::NoDisplay(_) => anyhow!("{error}\n{WITHOUT_A_WINDOW}"),
            other => other.into(),
        })
    }

    /// None, for the list, unless there is nothing to choose from or nobody to choose.
    fn default_scenes(args: &Args, install: &Install) -> Result<Vec<usize>> {
        let mut all = install.archive().scene_numbers();
        if all.is_empty() {
            bail!("{}: the archive has no scenes", install.archive().path().display());
        }
        if install.is_demo() {
            all.truncate(1);
        }
        Ok(if all.len() == 1 || args.quit { all } else { Vec::new() })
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
        let (number, last) = (scene.number(), install.motion(scene).frame_count() - 1);
        if start > last {
            bail!("scene {number} has frames 0..{last}, and no frame {start}");
        }
        Ok(())
    }
}
