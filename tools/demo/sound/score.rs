//! What sounds when. The music is in D: minor while the shrine sleeps, and major once it wakes.

use super::Mix;
use super::instruments::{
    chime, cricket, drum, fire, footstep, gong, grind, harp, hoot, knock, strings, thunder, whoosh,
    wind,
};
use crate::explorer::gait::footfalls;
use crate::timeline::{ANSWER, CALL, FIRE, GRASP, STRIKE, WAKE, WINGS};

pub fn play(mix: &mut Mix) {
    night(mix);
    action(mix);
    music(mix);
}

fn seconds(frames: i32) -> f32 {
    super::sample_at(frames) as f32 / super::RATE as f32
}

fn night(mix: &mut Mix) {
    mix.add(0, 0.05, -0.8, wind(26.0, 1));
    mix.add(0, 0.05, 0.8, wind(26.0, 4));
    // The gong silences the crickets.
    mix.add(0, 0.008, -0.7, cricket(seconds(STRIKE), 3100.0, 0.71));
    mix.add(9, 0.005, 0.8, cricket(seconds(STRIKE - 9), 3500.0, 0.93));
}

fn action(mix: &mut Mix) {
    for (frame, foot, _) in footfalls().filter(|footfall| footfall.0 >= 0) {
        mix.add(frame, 0.24, 0.2 * foot as f32 - 0.1, footstep(frame));
    }
    mix.add(GRASP, 0.24, 0.1, knock());
    mix.add(STRIKE - 6, 0.14, 0.0, whoosh(seconds(6), 1100.0));
    mix.add(STRIKE, 0.75, 0.15, gong(38));
    mix.add(FIRE, 0.42, -0.6, fire(13.0, 10));
    mix.add(FIRE, 0.42, 0.6, fire(13.0, 20));
    mix.add(WAKE - 24, 0.26, 0.0, grind(seconds(21)));
    mix.add(WINGS - 30, 0.2, 0.0, grind(seconds(16)));
    mix.add(WINGS - 12, 0.25, 0.0, whoosh(seconds(11), 600.0));
    mix.add(WINGS, 0.55, -0.2, thunder());
    for (notes, gain, pitches) in [(CALL, 0.17, [74, 69]), (ANSWER, 0.32, [62, 57])] {
        mix.add(notes[0], gain, 0.0, hoot(pitches[0], 0.3));
        mix.add(notes[1], gain, 0.0, hoot(pitches[1], 0.5));
    }
}

fn music(mix: &mut Mix) {
    // The harp keeps time with her walk, between her steps.
    let tune = [
        (1, 62),
        (2, 69),
        (3, 74),
        (5, 72),
        (6, 69),
        (8, 65),
        (9, 67),
        (10, 69),
        (12, 64),
        (14, 62),
    ];
    for (beat, pitch) in tune {
        mix.add(16 * beat, 0.13, (f32::from(pitch) - 68.0) / 14.0, harp(pitch));
    }
    let mut chord = |from: i32, to: i32, gain: f32, attack: f32, pitches: &[u8]| {
        for (voice, &pitch) in pitches.iter().enumerate() {
            let pan = if voice % 2 == 0 { -0.4 } else { 0.4 };
            mix.add(from, gain, pan, strings(pitch, attack, seconds(to - from)));
        }
    };
    chord(0, 150, 0.035, 1.5, &[38, 50, 57, 65]);
    chord(112, GRASP + 10, 0.035, 1.5, &[46, 53, 57, 62]);
    chord(GRASP - 30, STRIKE + 10, 0.035, 2.0, &[45, 52, 57, 62]);
    chord(FIRE + 10, WAKE + 30, 0.05, 1.2, &[46, 53, 62, 65]);
    chord(WAKE, WINGS + 16, 0.06, 1.2, &[48, 55, 64, 67]);
    chord(WINGS, CALL[0] + 14, 0.085, 0.12, &[38, 50, 57, 62, 66, 69, 74]);
    chord(CALL[0] - 20, ANSWER[1] + 20, 0.025, 1.0, &[43, 55, 59, 62]);
    chord(ANSWER[1], ANSWER[1] + 100, 0.055, 0.7, &[38, 50, 57, 64, 66]);

    mix.add(FIRE, 0.4, 0.0, drum());
    mix.add(WINGS, 0.65, 0.0, drum());
    for (delay, pitch) in [(0, 74), (0, 81), (3, 86), (6, 88)] {
        mix.add(WAKE + delay, 0.2, 0.1 * delay as f32 - 0.3, chime(pitch));
    }
    for (step, pitch) in (0..).zip([62, 66, 69, 74, 76, 81]) {
        mix.add(ANSWER[1] + 18 + 3 * step, 0.12, 0.2 * step as f32 - 0.5, harp(pitch));
    }
}
