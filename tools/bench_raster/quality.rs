//! How near each look comes to the ideal: the game's look drawn four times as large each way, and
//! averaged down.

use std::sync::Arc;

use anyhow::{Result, ensure};
use cutseq::internals::raster::Look;
use cutseq::{Picture, Renderer, Stage, StageOptions, View};
use glam::Quat;
use rayon::prelude::*;

use crate::subject::{FULL_HD, LOOKS, Subject, spread, view};

const SCALE: usize = 4;
const SMALL: (u32, u32) = (960, 540);
/// How many frames of each scene are compared, and from how many a pan starts.
const FRAMES: usize = 6;
const PANS: usize = 3;
const PAN_STEPS: usize = 4;
const PIXELS_PER_STEP: f32 = 0.25;

pub fn report() -> Result<()> {
    let install = Subject::find().install()?;
    println!("       squared error, 1920×1080   squared error, 960×540         flicker, 960×540");
    println!("scene{}  brighter by", "      game  smooth  ratio".repeat(3));
    for scene in install.archive().scene_numbers() {
        let (stage, _) = Stage::load(&install, scene, &StageOptions::default())?;
        if stage.level().is_none() {
            continue;
        }
        let stage = Arc::new(stage);
        let (mut large, mut small) = (Judge::new(&stage, FULL_HD), Judge::new(&stage, SMALL));
        let ((error, bias), (small_error, _)) = (large.stills(), small.stills());
        print!("{:5}", scene);
        for [game, smooth] in [error, small_error, small.flicker()] {
            print!("{game:10.2}{smooth:8.2}{:7.2}", smooth / game);
        }
        println!("{:+13.3}", bias[1]);
        let halved = [error, small_error].iter().all(|[game, smooth]| *smooth <= game / 2.0);
        ensure!(halved, "the smooth look has more than half of the game's error");
    }
    Ok(())
}

/// Its figures are in levels from 0 to 255, for each of [`LOOKS`].
struct Judge<'a> {
    stage: &'a Stage,
    renderer: Renderer,
    picture: Picture,
    large: Picture,
}

impl<'a> Judge<'a> {
    fn new(stage: &'a Arc<Stage>, (width, height): (u32, u32)) -> Self {
        Self {
            stage,
            renderer: Renderer::new(stage.clone()),
            picture: Picture::new(width, height),
            large: Picture::new(SCALE as u32 * width, SCALE as u32 * height),
        }
    }

    /// The mean squared error, and the mean error.
    fn stills(&mut self) -> ([f64; 2], [f64; 2]) {
        let (mut squared, mut plain) = ([0.0; 2], [0.0; 2]);
        for frame in spread(self.stage, FRAMES) {
            for (look, errors) in self.errors(frame, view(Look::Game)).iter().enumerate() {
                squared[look] += mean(errors.iter().map(|error| error * error)) / FRAMES as f64;
                plain[look] += mean(errors.iter().copied()) / FRAMES as f64;
            }
        }
        (squared, plain)
    }

    /// While the camera turns slowly and all else stands still, the mean square of how much more
    /// or less a pixel changes from one picture to the next than it does in the ideal.
    fn flicker(&mut self) -> [f64; 2] {
        let mut flicker = [0.0; 2];
        for frame in spread(self.stage, PANS) {
            let mut camera = self.stage.motion().camera(frame as f64);
            let pixel = 2.0 * (camera.fov / 2.0).tan() / self.picture.height() as f32;
            let turn = Quat::from_rotation_y(pixel * PIXELS_PER_STEP);
            let mut step = || {
                camera.target = camera.eye + turn * (camera.target - camera.eye);
                let mut view = View::default();
                view.camera = Some(camera);
                self.errors(frame, view)
            };
            let mut before = step();
            for _ in 0..PAN_STEPS {
                let after = step();
                for (look, flicker) in flicker.iter_mut().enumerate() {
                    let changes = after[look].iter().zip(&before[look]).map(|(a, b)| a - b);
                    *flicker += mean(changes.map(|change| change * change));
                }
                before = after;
            }
        }
        flicker.map(|sum| sum / (PANS * PAN_STEPS) as f64)
    }

    /// How far each channel of each pixel is above the ideal.
    fn errors(&mut self, frame: usize, mut view: View) -> [Vec<f32>; 2] {
        (view.look, view.shown_height) = (Look::Game, Some(self.picture.height()));
        self.renderer.draw(frame as f64, &view, &mut self.large);
        let ideal = averaged_down(&self.large);
        LOOKS.map(|look| {
            view.look = look;
            self.renderer.draw(frame as f64, &view, &mut self.picture);
            let drawn = self.picture.to_rgb().into_iter().map(f32::from);
            drawn.zip(ideal.as_flattened()).map(|(drawn, ideal)| drawn - ideal).collect()
        })
    }
}

/// Red, green and blue, not rounded.
fn averaged_down(large: &Picture) -> Vec<[f32; 3]> {
    let width = large.width() as usize;
    let rows = large.pixels().par_chunks(width * SCALE).flat_map_iter(|rows| {
        (0..width).step_by(SCALE).map(move |left| {
            let square = || (0..SCALE).flat_map(|row| &rows[row * width + left..][..SCALE]);
            let sum = |shift: u32| square().map(|pixel| pixel >> shift & 0xFF).sum::<u32>();
            [16, 8, 0].map(|shift| sum(shift) as f32 / (SCALE * SCALE) as f32)
        })
    });
    rows.collect()
}

fn mean(values: impl ExactSizeIterator<Item = f32>) -> f64 {
    let count = values.len() as f64;
    values.map(f64::from).sum::<f64>() / count
}
