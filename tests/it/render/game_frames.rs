//! Our pictures against those that the game draws, by the method of `docs/staging.md`.

use std::fs;

use cutseq::{Install, Look, StageOptions};

use super::{draw, read_png, renderer, view};
use crate::support::corpus;

const SIZE: [u32; 2] = [960, 540];
const BLOCK: usize = 8;

/// The scene and the frame of each of the game's pictures, in order.
fn frames() -> Vec<(usize, usize)> {
    let names =
        fs::read_dir(corpus("game-frames")).unwrap().map(|entry| entry.unwrap().file_name());
    let numbers = names.filter_map(|name| {
        let (scene, frame) =
            name.to_str()?.strip_prefix("scene")?.strip_suffix(".png")?.split_once("-frame")?;
        Some((scene.parse().unwrap(), frame.parse().unwrap()))
    });
    let mut numbers: Vec<_> = numbers.collect();
    numbers.sort_unstable();
    numbers
}

/// The mean difference of a channel, once both are averaged down.
fn difference(game: &[u8], ours: &[u8], has_bars: bool) -> f64 {
    let [width, height] = SIZE.map(|side| side as usize);
    let rows = if has_bars { 8..60 } else { 0..height / BLOCK };
    let mut sums = vec![0; rows.len() * width / BLOCK * 3];
    for y in rows.start * BLOCK..rows.end * BLOCK {
        for (x, channel) in (0..width).flat_map(|x| (0..3).map(move |channel| (x, channel))) {
            let at = (y * width + x) * 3 + channel;
            let block = (y / BLOCK - rows.start) * width / BLOCK + x / BLOCK;
            sums[block * 3 + channel] += i32::from(game[at]) - i32::from(ours[at]);
        }
    }
    sums.iter().map(|sum| f64::from(sum.abs())).sum::<f64>() / (sums.len() * BLOCK * BLOCK) as f64
}

fn assert_like_the_game(look: Look) {
    let install = Install::open(Some(&corpus("tr4"))).unwrap();
    let (frames, view) = (frames(), view(|view| view.look = look));
    assert!(frames.len() >= 48);
    let mut total = 0.0;
    for of_scene in frames.chunk_by(|a, b| a.0 == b.0) {
        let scene = of_scene[0].0;
        let mut renderer = renderer(&install, scene, &StageOptions::default());
        let differences = of_scene.iter().map(|&(_, frame)| {
            let game =
                read_png(&corpus(&format!("game-frames/scene{scene:02}-frame{frame:04}.png")));
            difference(&game, &draw(&mut renderer, frame as f64, &view, SIZE).to_rgb(), scene < 28)
        });
        let sum: f64 = differences.sum();
        let mean = sum / of_scene.len() as f64;
        println!("scene {scene}: {mean:.2}");
        assert!(mean <= 1.5, "scene {scene}: {mean}");
        total += sum;
    }
    let mean = total / frames.len() as f64;
    println!("all frames: {mean:.2}");
    assert!(mean <= 0.75, "{mean}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn the_games_look_is_the_games() {
    assert_like_the_game(Look::Game);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn the_smooth_look_is_as_close() {
    assert_like_the_game(Look::Smooth);
}
