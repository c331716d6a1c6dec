//! Staging and drawing, seen through the pictures.

mod cues;
mod effects;
mod framing;
mod game_frames;
mod golden;
mod retail;

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use cutseq::{Install, Picture, Renderer, Stage, StageOptions, View};

fn renderer(install: &Install, scene: usize, options: &StageOptions) -> Renderer {
    Renderer::new(Stage::load(install, scene, options).unwrap().0.into())
}

/// The demo's first scene, with these cues in place of its own.
fn demo_with_cues(cues: &str) -> Renderer {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("[scene.1]\n{cues}")).unwrap();
    let mut options = StageOptions::default();
    options.cues = Some(file.path().into());
    renderer(&Install::demo(), 1, &options)
}

fn view(change: impl FnOnce(&mut View)) -> View {
    let mut view = View::default();
    change(&mut view);
    view
}

fn bare() -> View {
    view(|view| view.bare = true)
}

fn draw(renderer: &mut Renderer, time: f64, view: &View, [width, height]: [u32; 2]) -> Picture {
    let mut picture = Picture::new(width, height);
    renderer.draw(time, view, &mut picture);
    picture
}

/// The pixels of an RGB picture.
pub fn read_png(path: &Path) -> Vec<u8> {
    let file = File::open(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
    assert_eq!(reader.info().color_type, png::ColorType::Rgb);
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    bytes
}

/// The share of pixels that differ by more than `levels` in some channel.
fn share_differing(a: &[u8], b: &[u8], levels: u8) -> f64 {
    assert_eq!(a.len(), b.len());
    let differs = |(a, b): &(&[u8], &[u8])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > levels);
    a.chunks(3).zip(b.chunks(3)).filter(differs).count() as f64 / (a.len() / 3) as f64
}

fn mean_level(picture: &Picture) -> f64 {
    let bytes = picture.to_rgb();
    bytes.iter().map(|&byte| f64::from(byte)).sum::<f64>() / bytes.len() as f64
}
