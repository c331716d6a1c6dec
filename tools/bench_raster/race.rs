//! Times both rasterizers on the same triangles, and the work around ours.

use std::fs::File;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, ensure};
use cutseq::internals::raster::{Look, Rasterizer, Style, Triangle};
use cutseq::{Picture, Renderer, Stage, View};

use crate::agreement;
use crate::atlas::Atlas;
use crate::llvmpipe::{Llvmpipe, Uploaded};
use crate::subject::{FULL_HD, Subject, stage};

#[derive(clap::Args)]
pub struct Options {
    /// How many frames to take from each scene, evenly spread
    #[arg(long, default_value_t = 24, value_parser = clap::value_parser!(u16).range(1..))]
    frames: u16,
    /// How often to draw them all; each frame counts with its best time
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Write both pictures of each scene's least alike frame to this folder
    #[arg(long, value_name = "DIR")]
    pictures: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<()> {
    let (subject, llvmpipe) = (Subject::find(), Llvmpipe::open(FULL_HD)?);
    let install = subject.install()?;
    let theirs = std::env::var("LP_NUM_THREADS").unwrap_or_else(|_| "unset".into());
    println!("{}", llvmpipe.description());
    println!("threads: {} (LP_NUM_THREADS {theirs})", rayon::current_num_threads());
    println!(
        "scene  triangles  llvmpipe      ours  ratio   whole frame      at 3840×2160    alike"
    );
    for &scene in subject.scenes {
        let mut race = Race::new(&llvmpipe, stage(&install, scene)?, options.frames);
        let alike = race.compare(scene, options)?;
        let [theirs, ours, whole, large] = race.time(options.rounds);
        let triangles = race.frames.iter().map(|frame| frame.triangles.len()).sum::<usize>();
        println!(
            "{scene:5} {:10} {theirs:6.2} ms {ours:6.2} ms {:5.2}× {whole:5.2} ms {:4.2}× \
             {large:8.2} ms {:4.2}× {:7.3}%",
            triangles / race.frames.len(),
            theirs / ours,
            whole / ours,
            large / whole,
            alike * 100.0,
        );
    }
    Ok(())
}

struct Frame {
    number: usize,
    triangles: Vec<Triangle>,
    uploaded: Uploaded,
}

/// One scene, ready to be drawn by both.
struct Race<'a> {
    llvmpipe: &'a Llvmpipe,
    renderer: Renderer,
    rasterizer: Rasterizer,
    picture: Picture,
    frames: Vec<Frame>,
}

impl<'a> Race<'a> {
    fn new(llvmpipe: &'a Llvmpipe, stage: Arc<Stage>, count: u16) -> Self {
        let (count, length) = (usize::from(count), stage.last_frame() + 1);
        let (mut renderer, mut picture) =
            (Renderer::new(stage), Picture::new(FULL_HD.0, FULL_HD.1));
        let culled = (0..count).map(|index| (2 * index + 1) * length / (2 * count)).map(|number| {
            renderer.draw(number as f64, &View::default(), &mut picture);
            (number, renderer.triangles().to_vec())
        });
        let culled: Vec<_> = culled.collect();

        let used = culled.iter().flat_map(|(_, triangles)| triangles);
        let atlas = Atlas::new(renderer.textures(), used);
        llvmpipe.set_atlas(&atlas);
        let frames = culled.into_iter().map(|(number, triangles)| Frame {
            number,
            uploaded: llvmpipe.upload(&triangles, &atlas),
            triangles,
        });
        Self {
            llvmpipe,
            renderer,
            rasterizer: Rasterizer::new(),
            picture,
            frames: frames.collect(),
        }
    }

    /// The share of pixels that agree in the least alike frame. Fails if it is too small. This
    /// also has llvmpipe compile its shaders before it is timed.
    fn compare(&mut self, scene: usize, options: &Options) -> Result<f64> {
        let mut least = (f64::MAX, 0);
        for frame in &self.frames {
            self.rasterizer.render(
                self.renderer.textures(),
                &frame.triangles,
                Style { look: Look::Game, ..Style::default() },
                &mut self.picture,
            );
            self.llvmpipe.draw(&frame.uploaded);
            let theirs = self.llvmpipe.picture()?;
            let share = agreement::share(&self.picture, &theirs);
            if share < least.0 {
                least = (share, frame.number);
                if let Some(folder) = &options.pictures {
                    let file = |name| File::create(folder.join(format!("{scene}-{name}.png")));
                    self.picture.write_png(file("ours")?)?;
                    theirs.write_png(file("llvmpipe")?)?;
                }
            }
        }
        let (share, frame) = least;
        ensure!(
            share >= agreement::REQUIRED,
            "scene {scene}, frame {frame}: only {:.3}% of the pixels agree; see --pictures",
            share * 100.0
        );
        Ok(share)
    }

    /// The mean milliseconds a frame: of llvmpipe, our rasterizer, the whole renderer, and the
    /// whole renderer at twice the width and height. They take turns, so as to share any noise.
    fn time(&mut self, rounds: u16) -> [f64; 4] {
        let Self { llvmpipe, renderer, rasterizer, picture, frames } = self;
        let mut large = Picture::new(2 * picture.width(), 2 * picture.height());
        let view = View::default();
        let mut best = [(); 4].map(|()| vec![f64::MAX; frames.len()]);
        for _ in 0..rounds {
            let [theirs, ours, whole, whole_large] = &mut best;
            lap(frames, theirs, |frame| llvmpipe.draw(&frame.uploaded));
            lap(frames, ours, |frame| {
                rasterizer.render(
                    renderer.textures(),
                    &frame.triangles,
                    Style { look: Look::Game, ..Style::default() },
                    picture,
                );
            });
            lap(frames, whole, |frame| renderer.draw(frame.number as f64, &view, picture));
            lap(frames, whole_large, |frame| renderer.draw(frame.number as f64, &view, &mut large));
        }
        best.map(|times| times.iter().sum::<f64>() / times.len() as f64)
    }
}

/// Draws every frame once, and keeps the milliseconds of those that beat their best.
fn lap(frames: &[Frame], best: &mut [f64], mut draw: impl FnMut(&Frame)) {
    for (frame, best) in frames.iter().zip(best) {
        let start = Instant::now();
        draw(frame);
        *best = best.min(start.elapsed().as_secs_f64() * 1e3);
    }
}
