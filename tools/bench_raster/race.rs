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
use crate::subject::{FULL_HD, LOOKS, Subject, spread, stage, view};

#[derive(clap::Args)]
pub struct Options {
    /// How many frames to take from each scene, evenly spread
    #[arg(long, default_value_t = 12, value_parser = clap::value_parser!(u16).range(1..))]
    frames: u16,
    /// How often to draw them all; each frame counts with its best time
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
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
    println!("scene  look     llvmpipe      ours   ratio  ÷ game  whole frame     alike");
    for &scene in subject.scenes {
        let mut race = Race::new(&llvmpipe, stage(&install, scene)?, options.frames.into());
        let alike = LOOKS.map(|look| race.compare(scene, look, options));
        let times = race.time(options.rounds);
        for ((look, alike), [theirs, ours, whole]) in LOOKS.into_iter().zip(alike).zip(times) {
            println!(
                "{scene:5}  {:6} {theirs:7.2} ms {ours:6.2} ms {:6.2}× {:6.2}× {whole:9.2} ms \
                 {:8.3}%",
                format!("{look:?}"),
                theirs / ours,
                ours / times[0][1],
                alike? * 100.0,
            );
        }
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
    fn new(llvmpipe: &'a Llvmpipe, stage: Arc<Stage>, count: usize) -> Self {
        let (mut renderer, mut picture) =
            (Renderer::new(stage.clone()), Picture::new(FULL_HD.0, FULL_HD.1));
        let culled = spread(&stage, count).map(|number| {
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
        let (frames, rasterizer) = (frames.collect(), Rasterizer::new());
        Self { llvmpipe, renderer, rasterizer, picture, frames }
    }

    /// The share of pixels that agree in the least alike frame. Fails if it is too small. This
    /// also has llvmpipe compile its shaders before it is timed.
    fn compare(&mut self, scene: usize, look: Look, options: &Options) -> Result<f64> {
        let Self { llvmpipe, renderer, rasterizer, picture, frames } = self;
        let mut least = (f64::MAX, 0);
        for frame in frames {
            rasterizer.render(renderer.textures(), &frame.triangles, style(look), picture);
            llvmpipe.draw(&frame.uploaded, look);
            let theirs = llvmpipe.picture()?;
            let share = agreement::share(picture, &theirs);
            if share < least.0 {
                least = (share, frame.number);
                if let Some(folder) = &options.pictures {
                    let file = |by| File::create(folder.join(format!("{scene}-{look:?}-{by}.png")));
                    picture.write_png(file("ours")?)?;
                    theirs.write_png(file("llvmpipe")?)?;
                }
            }
        }
        let (share, frame) = least;
        ensure!(
            share >= agreement::required(look),
            "scene {scene}, frame {frame}: only {:.3}% of the pixels agree; see --pictures",
            share * 100.0
        );
        Ok(share)
    }

    /// For each look, the mean milliseconds a frame: of llvmpipe, our rasterizer, and the whole
    /// renderer. They take turns, so as to share any noise.
    fn time(&mut self, rounds: u16) -> [[f64; 3]; 2] {
        let Self { llvmpipe, renderer, rasterizer, picture, frames } = self;
        let mut best = LOOKS.map(|_| [(); 3].map(|()| vec![f64::MAX; frames.len()]));
        for _ in 0..rounds {
            for (look, [theirs, ours, whole]) in LOOKS.into_iter().zip(&mut best) {
                lap(frames, theirs, |frame| llvmpipe.draw(&frame.uploaded, look));
                lap(frames, ours, |frame| {
                    rasterizer.render(renderer.textures(), &frame.triangles, style(look), picture);
                });
                lap(frames, whole, |frame| {
                    renderer.draw(frame.number as f64, &view(look), picture)
                });
            }
        }
        best.map(|look| look.map(|times| times.iter().sum::<f64>() / times.len() as f64))
    }
}

fn style(look: Look) -> Style {
    Style { look, ..Style::default() }
}

/// Draws every frame once, and keeps the milliseconds of those that beat their best.
fn lap(frames: &[Frame], best: &mut [f64], mut draw: impl FnMut(&Frame)) {
    for (frame, best) in frames.iter().zip(best) {
        let start = Instant::now();
        draw(frame);
        *best = best.min(start.elapsed().as_secs_f64() * 1e3);
    }
}
