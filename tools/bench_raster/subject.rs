//! The scenes that are measured.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use cutseq::internals::raster::Look;
use cutseq::{Install, Stage, StageOptions, View};

pub const FULL_HD: (u32, u32) = (1920, 1080);
pub const LOOKS: [Look; 2] = [Look::Game, Look::Smooth];

/// A game's folder and some of its scenes.
pub struct Subject {
    pub folder: PathBuf,
    pub scenes: &'static [usize],
}

impl Subject {
    pub fn find() -> Self {
        match std::env::var_os("CUTSEQ_CORPUS").filter(|corpus| !corpus.is_empty()) {
            Some(corpus) => {
                Self { folder: Path::new(&corpus).join("tr4"), scenes: &[6, 10, 17, 30] }
            }
            None => {
                let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/demo");
                Self { folder, scenes: &[1, 2] }
            }
        }
    }

    pub fn install(&self) -> Result<Install> {
        Ok(Install::open(Some(&self.folder))?)
    }
}

/// A scene in its level: without one there would be little to measure.
pub fn stage(install: &Install, scene: usize) -> Result<Arc<Stage>> {
    let (stage, notices) = Stage::load(install, scene, &StageOptions::default())?;
    ensure!(stage.level().is_some(), "scene {scene} has no level: {}", notices.join("; "));
    Ok(Arc::new(stage))
}

/// This many of a scene's frames, evenly spread.
pub fn spread(stage: &Stage, count: usize) -> impl Iterator<Item = usize> + use<> {
    let length = stage.last_frame() + 1;
    (0..count).map(move |index| (2 * index + 1) * length / (2 * count))
}

pub fn view(look: Look) -> View {
    let mut view = View::default();
    view.look = look;
    view
}
