//! The scenes that are measured.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};
use cutseq::{Install, Stage, StageOptions};

pub const FULL_HD: (u32, u32) = (1920, 1080);

/// A game's folder and some of its scenes.
pub struct Subject {
    pub folder: PathBuf,
    pub scenes: &'static [usize],
}

impl Subject {
    pub fn find() -> Self {
        match std::env::var_os("CUTSEQ_CORPUS").filter(|corpus| !corpus.is_empty()) {
            Some(corpus) => Self { folder: Path::new(&corpus).join("tr4"), scenes: &[10, 17, 29] },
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
