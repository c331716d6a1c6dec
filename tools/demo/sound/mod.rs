//! The track: instruments and effects synthesised onto the timeline, in a stone courtyard's echo.

mod adpcm;
mod instruments;
mod score;

use cutseq::FRAMES_PER_SECOND;
use glam::{Vec2, vec2};

use crate::math::ease;
use crate::timeline::SHRINE_FRAMES;

/// Half the games' rate, which halves the largest of the demo's files.
const RATE: usize = 22_050;
/// Like the games' tracks, it rings on past the last frame.
const LENGTH: usize = sample_at(SHRINE_FRAMES) + 2 * RATE;

const fn sample_at(frame: i32) -> usize {
    frame as usize * RATE / FRAMES_PER_SECOND as usize
}

pub fn track() -> Vec<u8> {
    let mut mix = Mix(vec![Vec2::ZERO; LENGTH]);
    score::play(&mut mix);
    adpcm::wav(&mix.master())
}

/// Left and right samples.
struct Mix(Vec<Vec2>);

impl Mix {
    /// `pan` runs from -1 on the left to 1.
    fn add(&mut self, frame: i32, gain: f32, pan: f32, sound: Vec<f32>) {
        let gains = gain * vec2(1.0 - pan, 1.0 + pan).map(f32::sqrt);
        for (mixed, sample) in self.0[sample_at(frame)..].iter_mut().zip(sound) {
            *mixed += gains * sample;
        }
    }

    fn master(self) -> Vec<[i16; 2]> {
        let echoes =
            [0, 1].map(|side| reverb(self.0.iter().map(|pair| pair[side]).collect(), 23 * side));
        let finish = |(index, dry): (usize, &Vec2)| {
            let wet = vec2(echoes[0][index], echoes[1][index]);
            let (time, end) = (index as f32 / RATE as f32, LENGTH as f32 / RATE as f32);
            let level = ease(0.0, 0.15, time) * ease(end, end - 2.0, time);
            ((*dry + 0.09 * wet).map(f32::tanh) * level * 29_000.0).as_i16vec2().to_array()
        };
        self.0.iter().enumerate().map(finish).collect()
    }
}

/// Schroeder's: damped combs side by side, then all-pass filters in a row. `stretch` lengthens
/// each delay, so that the two sides differ.
fn reverb(dry: Vec<f32>, stretch: usize) -> Vec<f32> {
    let mut wet = vec![0.0; dry.len()];
    for delay in [887, 1031, 1163, 1289, 1427, 1559] {
        let (mut line, mut damped) = (vec![0.0; delay + stretch], 0.0);
        for (index, (out, sample)) in wet.iter_mut().zip(&dry).enumerate() {
            let slot = &mut line[index % (delay + stretch)];
            *out += *slot;
            damped += 0.6 * (*slot - damped);
            *slot = sample + 0.84 * damped;
        }
    }
    for delay in [277, 173, 61] {
        let mut line = vec![0.0; delay + stretch];
        for (index, sample) in wet.iter_mut().enumerate() {
            let slot = &mut line[index % (delay + stretch)];
            let fed = *sample + 0.6 * *slot;
            (*sample, *slot) = (*slot - 0.6 * fed, fed);
        }
    }
    wet
}
