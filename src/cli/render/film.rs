//! A scene's pictures, one after another.

use std::ops::RangeInclusive;
use std::sync::Arc;

use anyhow::Result;

use super::timeline::{Rate, Timeline};
use crate::archive::Scene;
use crate::cli::batch::Task;
use crate::cli::options::{FrameRange, Size};
use crate::game::Install;
use crate::raster::Picture;
use crate::render::{Renderer, View};
use crate::stage::StageOptions;

/// All that decides what the pictures of a scene look like.
#[derive(Debug)]
pub struct Recipe {
    pub staging: StageOptions,
    pub view: View,
    pub size: Size,
    pub rate: Rate,
    pub frames: Option<FrameRange>,
}

impl Recipe {
    pub fn frames(&self, install: &Install, scene: &Scene<'_>) -> Result<RangeInclusive<usize>> {
        let frame_count = install.corrected(scene).frame_count();
        self.frames.unwrap_or_default().within(scene.number(), frame_count)
    }

    pub fn timeline(&self, install: &Install, scene: &Scene<'_>) -> Result<Timeline> {
        Ok(Timeline::new(self.frames(install, scene)?, self.rate))
    }
}

/// A staged scene, ready to be drawn.
pub struct Film<'a> {
    task: &'a Task<'a>,
    view: &'a View,
    renderer: Renderer,
    picture: Picture,
}

impl<'a> Film<'a> {
    pub fn load(task: &'a Task<'a>, recipe: &'a Recipe) -> Result<Self> {
        let renderer = Renderer::new(Arc::new(task.stage(&recipe.staging)?));
        let picture = Picture::new(recipe.size.width as u32, recipe.size.height as u32);
        Ok(Self { task, view: &recipe.view, renderer, picture })
    }

    /// Each call is a step of the progress bar.
    pub fn draw(&mut self, time: f64) -> &Picture {
        self.renderer.draw(time, self.view, &mut self.picture);
        self.task.step();
        &self.picture
    }
}
