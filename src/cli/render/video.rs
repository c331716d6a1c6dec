//! A video of one scene, or of several with a chapter each.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::destination::Container;
use super::ffmpeg::{Encoder, Sound};
use super::film::{Film, Recipe};
use super::join::{Chapter, join};
use super::timeline::Timeline;
use crate::archive::Scene;
use crate::cli::batch::{Job, Task, Workbench};
use crate::cli::message;
use crate::cli::options::Size;
use crate::cli::output::{self, OutputFile};
use crate::cli::sound::SoundArgs;
use crate::game::{Asset, LevelChoice, level_files};

pub struct Video<'a> {
    pub recipe: &'a Recipe,
    pub sound: &'a SoundArgs,
    pub container: Container,
}

impl Video<'_> {
    pub fn write_one(&self, task: &Task<'_>) -> Result<()> {
        let timeline = self.recipe.timeline(task.install(), &task.scene)?;
        if !task.needs(&task.output)? {
            return Ok(());
        }
        let sound = self.cut_sound(task, timeline)?;
        task.deliver(&task.output, |path, force| self.encode(task, timeline, sound, path, force))
    }

    /// Each scene's pictures become a part of their own, which outlives a killed run. The sound is
    /// encoded in one piece, because a gap would be heard between parts. Gives the failed scenes.
    pub fn write_joined(
        &self,
        job: &Job<'_>,
        steps: impl Fn(&Scene<'_>) -> usize,
        path: &Path,
        force: bool,
    ) -> Result<Vec<usize>> {
        output::check_free(path, force)?;
        let workbench = Workbench::beside(path);
        let folder = workbench.open()?;
        let mut chapters = Vec::new();
        let failed = job.run(steps, |task| self.chapter(task, folder).map(|it| chapters.push(it)));
        let failed = failed.inspect_err(|_| workbench.clear_if_empty())?;
        if !chapters.is_empty() {
            let joined = |unfinished: &Path| join(&chapters, folder, self.container, unfinished);
            workbench.deliver(force, joined).with_context(|| path.display().to_string())?;
        }
        if failed.is_empty() || chapters.is_empty() {
            workbench.clear();
        } else {
            let folder = folder.display();
            message::notice(format!("{folder} keeps the finished scenes for a run with --force"));
        }
        Ok(failed)
    }

    fn chapter(&self, task: &Task<'_>, folder: &Path) -> Result<Chapter> {
        let timeline = self.recipe.timeline(task.install(), &task.scene)?;
        let sound = self.cut_sound(task, timeline)?;
        let part = format!("{:016x}.{}", self.fingerprint(task), self.container.extension());
        if folder.join(&part).is_file() {
            task.notice(format!("scene {} was drawn by an earlier run", task.scene.number()));
        } else {
            self.encode(task, timeline, None, &folder.join(&part), true)?;
        }
        let seconds = timeline.seconds();
        Ok(Chapter { title: task.title.clone(), part, seconds: seconds.end - seconds.start, sound })
    }

    /// Names a part, so that one is used again only if the same would be drawn now.
    fn fingerprint(&self, task: &Task<'_>) -> u64 {
        let (install, staging) = (task.install(), &self.recipe.staging);
        let levels = match &staging.level {
            LevelChoice::Path(folder) if folder.is_dir() => level_files(folder),
            LevelChoice::Path(file) => vec![Asset::on_disk(file)],
            _ => install.locate_level(&task.scene).into_iter().collect(),
        };
        let levels = levels.iter().map(|file| file.path().into());
        let files = install.files().into_iter().chain(levels).chain(staging.cues.clone());
        let stamp = |path: PathBuf| path.metadata().map(|it| (it.len(), it.modified().ok())).ok();
        let recipe = format!("{} {:?}", env!("CARGO_PKG_VERSION"), self.recipe);

        let mut hasher = DefaultHasher::new();
        (recipe, task.scene.number(), task.scene.bytes()).hash(&mut hasher);
        files.for_each(|file| stamp(file).hash(&mut hasher));
        hasher.finish()
    }

    fn cut_sound(&self, task: &Task<'_>, timeline: Timeline) -> Result<Option<Sound>> {
        let consequence = format!("scene {} will be silent", task.scene.number());
        let track = self.sound.load(task, &consequence)?;
        track.map(|track| Sound::cut(&track, timeline.seconds())).transpose()
    }

    fn encode(
        &self,
        task: &Task<'_>,
        timeline: Timeline,
        sound: Option<Sound>,
        path: &Path,
        force: bool,
    ) -> Result<()> {
        let Recipe { size: size @ Size { width, height }, rate, .. } = *self.recipe;
        let mut film = Film::load(task, self.recipe)?;
        let file = OutputFile::create(path, force)?;
        let encode = || {
            let mut encoder =
                Encoder::start(file.temporary_path(), self.container, size, rate, sound)?;
            if width % 2 == 1 || height % 2 == 1 {
                let [width, height] = [width, height].map(|side| side.next_multiple_of(2));
                task.notice(format!(
                    "a video needs even sides, so it is padded to {width}x{height}"
                ));
            }
            timeline.moments().try_for_each(|(_, time)| encoder.push(film.draw(time)))?;
            encoder.finish()
        };
        encode().with_context(|| task.output.display().to_string())?;
        file.commit()
    }
}
