//! The scenes of one call: one progress bar, and a failure that does not stop the rest.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::names::Pattern;
use super::workbench::Workbench;
use crate::archive::Scene;
use crate::cli::message::{self, UsageError, count, usage};
use crate::cli::output;
use crate::cli::source::{ScenesArg, only_scene};
use crate::game::{Install, LevelChoice};
use crate::source::{Request, Source};
use crate::stage::{Stage, StageOptions};

/// `[FILE] [SCENE...] [--all]`.
#[derive(clap::Args)]
pub struct Selection {
    #[command(flatten)]
    scenes: ScenesArg,
    /// Take every scene
    #[arg(long)]
    pub all: bool,
}

impl Selection {
    pub fn request(&self) -> Request {
        self.scenes.request()
    }

    /// There is at least one scene.
    pub fn resolve(
        &self,
        level: LevelChoice,
        language: Option<&str>,
    ) -> Result<(Source, Vec<usize>)> {
        let (source, given) = self.scenes.resolve(level, language)?;
        let numbers = match (self.all, &given[..], source.scenes()) {
            (true, [], []) => {
                bail!("{}: there are no scenes to take", source.archive().path().display())
            }
            (true, [], all) => all.to_vec(),
            (true, ..) => return Err(usage("give either scenes or --all")),
            (false, [], _) => vec![only_scene(&source).ok_or_else(|| {
                usage("give the number of a scene, or --all; `cutseq list` shows them")
            })?],
            (false, ..) => given,
        };
        Ok((source, numbers))
    }
}

/// A failure that every scene would meet, so that there is no use in going on.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Fatal(pub String);

pub struct Job<'a> {
    install: &'a Install,
    numbers: Vec<usize>,
    pattern: Pattern<'a>,
    force: bool,
    bar: ProgressBar,
    /// Scenes that share a level would repeat its notices.
    said: RefCell<HashSet<String>>,
    kept: RefCell<Vec<PathBuf>>,
}

/// One scene of a job.
pub struct Task<'a> {
    job: &'a Job<'a>,
    pub scene: Scene<'a>,
    pub title: String,
    /// The output's name, with its fields filled in.
    pub output: PathBuf,
}

impl<'a> Job<'a> {
    pub fn new(
        install: &'a Install,
        numbers: Vec<usize>,
        pattern: Pattern<'a>,
        force: bool,
    ) -> Result<Self> {
        if numbers.len() > 1 {
            pattern.check_spelling().map_err(usage)?;
        }
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left")?;
        let bar = ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear);
        Ok(Self {
            install,
            numbers,
            pattern,
            force,
            bar,
            said: RefCell::default(),
            kept: RefCell::default(),
        })
    }

    /// Like [`run`](Self::run), if each scene has an output of its own in any letter case.
    pub fn run_apart(
        &self,
        steps: impl Fn(&Scene<'_>) -> usize,
        work: impl FnMut(&Task<'_>) -> Result<()>,
    ) -> Result<Vec<usize>> {
        let mut owners = HashMap::new();
        for &number in &self.numbers {
            let name = self.pattern.fill(number, &self.title(number));
            let owner = *owners.entry(name.to_string_lossy().to_lowercase()).or_insert(number);
            if owner != number {
                return Err(usage(format!(
                    "scenes {owner} and {number} would both be written to {}; put {{scene}} in \
                     the name",
                    name.display()
                )));
            }
        }
        self.run(steps, work)
    }

    /// Does `work` for each scene, which has `steps` of the progress bar. Gives the numbers of
    /// those that failed, for [`finish`](Self::finish).
    pub fn run(
        &self,
        steps: impl Fn(&Scene<'_>) -> usize,
        mut work: impl FnMut(&Task<'_>) -> Result<()>,
    ) -> Result<Vec<usize>> {
        let scene = |number| self.install.archive().scene(number);
        let steps = |number| scene(number).map_or(0, |scene| steps(&scene) as u64);
        self.bar.set_length(self.numbers.iter().map(|&number| steps(number)).sum());

        let mut failed = Vec::new();
        for &number in &self.numbers {
            let end = self.bar.position() + steps(number);
            self.bar.set_message(format!("scene {number}"));
            let outcome = scene(number).map_err(Into::into).and_then(|scene| {
                let title = self.title(number);
                work(&Task { job: self, scene, output: self.pattern.fill(number, &title), title })
            });
            match outcome {
                Err(error) if self.numbers.len() == 1 || stops_the_job(&error) => {
                    return Err(error);
                }
                Err(error) => {
                    self.bar.suspend(|| message::report(&error.context(format!("scene {number}"))));
                    failed.push(number);
                }
                Ok(()) => {}
            }
            // What was skipped must not count towards the time that is left.
            self.bar.dec_length(end.saturating_sub(self.bar.position()));
        }
        self.bar.finish_and_clear();
        Ok(failed)
    }

    pub fn finish(self, failed: &[usize]) -> Result<()> {
        let kept = match &self.kept.take()[..] {
            [] => None,
            [only] => Some(only.display().to_string()),
            several => Some(count(several.len(), "file")),
        };
        if let Some(kept) = kept {
            message::notice(format!("kept {kept} from before; --force writes everything again"));
        }
        if !failed.is_empty() {
            let numbers: Vec<_> = failed.iter().map(usize::to_string).collect();
            let all = count(self.numbers.len(), "scene");
            bail!("{} of {all} failed: {}", failed.len(), numbers.join(", "));
        }
        Ok(())
    }

    fn title(&self, number: usize) -> String {
        let scene = self.install.archive().scene(number).ok();
        let title = scene.and_then(|scene| self.install.title(&scene));
        title.map_or_else(|| format!("Scene {number}"), String::from)
    }
}

impl Task<'_> {
    pub fn install(&self) -> &Install {
        self.job.install
    }

    pub fn stage(&self, options: &StageOptions) -> Result<Stage> {
        let (stage, notices) = Stage::load(self.job.install, self.scene.number(), options)?;
        notices.iter().for_each(|notice| self.notice(notice));
        Ok(stage)
    }

    pub fn notice(&self, line: impl Display) {
        if self.job.said.borrow_mut().insert(line.to_string()) {
            self.job.bar.suspend(|| message::notice(line));
        }
    }

    pub fn step(&self) {
        self.job.bar.inc(1);
    }

    /// Whether `path` is still to be written. Under a name with fields, a file that exists is an
    /// earlier run's work. Under a plain name it may be anything, and is an error.
    pub fn needs(&self, path: &Path) -> Result<bool> {
        if self.job.pattern.has_fields() && self.keeps(path) {
            return Ok(false);
        }
        output::check_free(path, self.job.force).map(|()| true)
    }

    /// Whether there is a file at `path` that is not to be replaced. The user hears of it later.
    pub fn keeps(&self, path: &Path) -> bool {
        let is_kept = !self.job.force && path.is_file();
        self.job.kept.borrow_mut().extend(is_kept.then(|| path.into()));
        is_kept
    }

    /// Has `write` make the file for `path`. It is told where, and whether it may replace one.
    pub fn write(&self, path: &Path, write: impl FnOnce(&Path, bool) -> Result<()>) -> Result<()> {
        if !self.job.pattern.has_fields() {
            return write(path, self.job.force);
        }
        self.deliver(path, write)
    }

    /// Like [`write`](Self::write), for a file that takes long enough for a run to be killed. The
    /// next run clears away what that left.
    pub fn deliver(
        &self,
        path: &Path,
        write: impl FnOnce(&Path, bool) -> Result<()>,
    ) -> Result<()> {
        if output::is_device(path) {
            return write(path, self.job.force);
        }
        let workbench = Workbench::beside(path);
        let outcome = workbench.deliver(self.job.force, |unfinished| write(unfinished, true));
        workbench.clear();
        outcome
    }
}

fn stops_the_job(error: &anyhow::Error) -> bool {
    error.is::<Fatal>() || error.is::<UsageError>() || output::is_closed_pipe(error)
}
