//! Each instrument and effect, as mono samples that peak near 1. Pitches are MIDI note numbers.

use std::f32::consts::{PI, TAU};

use super::RATE;
use crate::math::{bell, ease, random};

/// Samples `wave`, which is given the time in seconds and fresh white noise.
fn sound(seconds: f32, seed: i32, mut wave: impl FnMut(f32, f32) -> f32) -> Vec<f32> {
    let sample = |index: i32| {
        let time = index as f32 / RATE as f32;
        wave(time, 2.0 * random(index, seed) - 1.0) * ease(seconds, seconds - 0.03, time)
    };
    (0..(seconds * RATE as f32) as i32).map(sample).collect()
}

fn hertz(pitch: u8) -> f32 {
    440.0 * ((f32::from(pitch) - 69.0) / 12.0).exp2()
}

fn sine(frequency: f32, time: f32) -> f32 {
    (TAU * frequency * time).sin()
}

fn struck(time: f32, life: f32) -> f32 {
    ease(0.0, 0.002, time) * (-time / life).exp()
}

/// A resonant band-pass filter that can be swept.
#[derive(Default)]
struct Band {
    low: f32,
    band: f32,
}

impl Band {
    fn pass(&mut self, input: f32, centre: f32, width: f32) -> f32 {
        let rate = 2.0 * (PI * centre / RATE as f32).sin();
        self.low += rate * self.band;
        self.band += rate * (input - self.low - width * self.band);
        self.band
    }
}

/// Noise around a moving pitch. `shape` gives its loudness and its frequency at each time.
fn rush(seconds: f32, seed: i32, width: f32, shape: impl Fn(f32) -> (f32, f32)) -> Vec<f32> {
    let mut filter = Band::default();
    sound(seconds, seed, |time, noise| {
        let (loudness, centre) = shape(time);
        filter.pass(noise, centre, width) * loudness * (900.0 * width / centre).sqrt()
    })
}

pub fn wind(seconds: f32, seed: i32) -> Vec<f32> {
    rush(seconds, seed, 0.5, |time| {
        let gust = 0.6 * sine(0.11, time + seed as f32) + 0.4 * sine(0.27, time);
        (0.7 + 0.3 * gust, 380.0 + 140.0 * gust)
    })
}

pub fn cricket(seconds: f32, frequency: f32, period: f32) -> Vec<f32> {
    sound(seconds, 0, |time, _| {
        sine(frequency, time) * sine(15.0, time).powi(4) * bell(time % period - 0.2, 0.07)
    })
}

/// A heel, then the sole.
pub fn footstep(seed: i32) -> Vec<f32> {
    let mut grit = Band::default();
    sound(0.25, seed, |time, noise| {
        let scuff = struck(time, 0.014) + 0.2 * bell(time - 0.09, 0.025);
        grit.pass(noise, 900.0 + 600.0 * random(seed, 1), 1.1) * scuff * 1.6
            + sine(115.0, time) * struck(time, 0.025) * 0.6
    })
}

/// Something that rings: each mode has a frequency, a loudness and a life in seconds.
fn modes(seconds: f32, modes: &[(f32, f32, f32)]) -> Vec<f32> {
    sound(seconds, 0, |time, _| {
        modes
            .iter()
            .map(|&(frequency, gain, life)| gain * sine(frequency, time) * struck(time, life))
            .sum()
    })
}

pub fn knock() -> Vec<f32> {
    modes(0.3, &[(540.0, 0.6, 0.035), (1270.0, 0.4, 0.02), (2310.0, 0.2, 0.01)])
}

pub fn chime(pitch: u8) -> Vec<f32> {
    let base = hertz(pitch);
    modes(3.0, &[(base, 0.7, 0.8), (base * 2.76, 0.22, 0.3), (base * 5.4, 0.08, 0.1)])
}

pub fn harp(pitch: u8) -> Vec<f32> {
    let partial = |n: f32| (hertz(pitch) * n, (n * 0.7).sin().abs() / (n * n).powf(0.7), 1.1 / n);
    modes(4.0, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0].map(partial))
}

/// The low modes speak at once, and the high ones bloom after them.
pub fn gong(pitch: u8) -> Vec<f32> {
    let mode = |n: i32, time: f32| {
        let ratio = (1.0 + n as f32).powf(1.08) + if n > 2 { random(n, 1) - 0.5 } else { 0.0 };
        let bloom = 0.55 + 0.9 * ease(0.0, 0.5, time) * ease(3.0, 14.0, n as f32);
        let beat = 0.75 + 0.25 * (time * (5.0 + 14.0 * random(n, 2))).cos();
        sine(hertz(pitch) * ratio, time) * struck(time, 3.0 / ratio.powf(0.4)) * bloom * beat
            / ratio.powf(0.7)
    };
    let mut thump = Band::default();
    sound(9.0, 1, |time, noise| {
        0.5 * (0..30).map(|n| mode(n, time)).sum::<f32>()
            + 1.5 * thump.pass(noise, 500.0, 1.2) * struck(time, 0.03)
    })
}

pub fn drum() -> Vec<f32> {
    let mut skin = Band::default();
    sound(1.5, 2, |time, noise| {
        let cycles = 62.0 * time - 3.0 * (-time * 28.0).exp_m1();
        sine(1.0, cycles) * struck(time, 0.28)
            + 2.0 * skin.pass(noise, 420.0, 1.2) * struck(time, 0.03)
    })
}

/// Air that is loudest as it ends.
pub fn whoosh(seconds: f32, top: f32) -> Vec<f32> {
    rush(seconds, 3, 0.7, |time| ((time / seconds).powi(2), top * (0.3 + 0.7 * time / seconds)))
}

/// It catches with a roar, then burns with a crackle.
pub fn fire(seconds: f32, seed: i32) -> Vec<f32> {
    let roar = rush(seconds, seed, 1.2, |time| {
        (0.05 + 2.0 * struck(time, 0.4), 170.0 + 700.0 * struck(time, 0.25))
    });
    let mut snap = 0.0;
    let crackle = sound(seconds, seed + 1, |_, noise| {
        snap = if noise > 0.9992 { 0.16 } else { snap * 0.97 };
        noise * snap
    });
    roar.into_iter().zip(crackle).map(|(roar, crackle)| roar + crackle).collect()
}

/// Stone moving on stone.
pub fn grind(seconds: f32) -> Vec<f32> {
    rush(seconds, 4, 0.6, |time| {
        ((time / seconds * PI).sin() * (0.4 + random((time * 45.0) as i32, 5)), 210.0 + 60.0 * time)
    })
}

pub fn thunder() -> Vec<f32> {
    rush(5.0, 6, 1.3, |time| {
        let roll = 1.0 + 0.4 * sine(2.3, time) * sine(3.7, time);
        (2.0 * struck(time, 1.1) * roll, 80.0 + 1500.0 * (-time * 7.0).exp())
    })
}

/// Soft strings that swell over `attack` seconds.
pub fn strings(pitch: u8, attack: f32, seconds: f32) -> Vec<f32> {
    sound(seconds, 0, |time, _| {
        let player = |detune: f32| -> f32 {
            let partial = |n: u8| {
                sine(hertz(pitch) * detune * f32::from(n), time + detune) / f32::from(n).powf(1.6)
            };
            (1..7).map(partial).sum()
        };
        let swell = ease(0.0, attack, time) * ease(seconds, seconds - 1.2, time);
        0.3 * swell * (player(0.997) + player(1.0) + player(1.0037))
    })
}

/// A breathy "hoo" that slides up to its note, and sags as it ends.
pub fn hoot(pitch: u8, seconds: f32) -> Vec<f32> {
    let (mut cycles, mut breath) = (0.0, Band::default());
    sound(seconds, 7, |time, noise| {
        let slide = 1.0 - 0.07 * (-time * 30.0).exp() - 0.04 * ease(0.6 * seconds, seconds, time);
        cycles += hertz(pitch) * (slide + 0.02 * time * sine(5.5, time)) / RATE as f32;
        let voice = sine(1.0, cycles) + 0.2 * sine(2.0, cycles) + 0.05 * sine(3.0, cycles);
        let air = 0.2 * breath.pass(noise, 2.0 * hertz(pitch), 0.4);
        (0.8 * voice + air) * ease(0.0, 0.03, time) * ease(seconds, 0.55 * seconds, time)
    })
}
