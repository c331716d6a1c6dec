//! What the device is given to play.

use std::f64::consts::TAU;
use std::sync::Arc;
use std::time::{Duration, Instant};

use cutseq::internals::audio::{Mark, Order, Run, Track, Voice};

use super::wav;

const OUTPUT_RATE: u32 = 48_000;

fn tone(seconds: f64) -> f64 {
    (seconds * 440.0 * TAU).sin() / 2.0
}

/// An order to play one second of the tone, recorded at another rate than the output's.
fn order(from: f64, speed: f64) -> Order {
    let levels = (0..22_050).map(|i| (tone(f64::from(i) / 22_050.0) * 32768.0) as i16);
    let track = Track::decode(wav::pcm(22_050, 1, &levels.collect::<Vec<_>>())).unwrap();
    Order {
        track: Some(Arc::new(track)),
        run: Run { serial: 1, from, speed },
        reached: None,
        gain: 1.0,
    }
}

fn listen(voice: &mut Voice, order: &Order, samples: usize) -> Vec<f64> {
    voice.obey(order, Instant::now());
    (0..samples).map(|_| voice.next_sample().x.into()).collect()
}

#[test]
fn plays_from_the_place_and_at_the_speed_ordered() {
    for speed in [0.5, 1.0, 1.1, 2.0] {
        let heard = listen(&mut Voice::new(OUTPUT_RATE), &order(0.2501, speed), 4800);
        for (i, level) in heard.iter().enumerate().skip(480) {
            let expected = tone(0.2501 + i as f64 / f64::from(OUTPUT_RATE) * speed);
            assert!((level - expected).abs() < 0.001, "sample {i} at speed {speed}");
        }
    }
}

#[test]
fn a_run_that_went_on_without_sound_is_joined_where_it_will_be() {
    let (mut voice, at) = (Voice::new(OUTPUT_RATE), Instant::now());
    let joining = Order { reached: Some(Mark { position: 0.5, at }), ..order(0.0, 2.0) };
    voice.obey(&joining, at + Duration::from_millis(125));
    assert_eq!(voice.position(), 0.75);
    voice.obey(&joining, at + Duration::from_millis(500));
    assert_eq!(voice.position(), 0.75);
}

#[test]
fn a_change_of_volume_does_not_jump() {
    let mut voice = Voice::new(OUTPUT_RATE);
    listen(&mut voice, &order(0.0, 1.0), 4800);
    let quieter = listen(&mut voice, &Order { gain: 0.5, ..order(0.0, 1.0) }, 4800);
    assert!((voice.position() - 0.2).abs() < 1e-9);
    let peak = quieter[480..].iter().copied().fold(0.0, f64::max);
    assert!((peak - 0.25).abs() < 0.001);
}

#[test]
fn a_pause_falls_silent_without_a_click() {
    let mut voice = Voice::new(OUTPUT_RATE);
    let at_a_peak = 4800 + 27;
    let mut heard = listen(&mut voice, &order(0.0, 1.0), at_a_peak);
    heard.extend(listen(&mut voice, &order(0.1, 0.0), 4800));
    assert!(heard[at_a_peak - 1] > 0.49);
    assert!(heard.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.03));
    assert_eq!((heard.last(), voice.position()), (Some(&0.0), 0.1));
}

#[test]
fn time_goes_on_after_a_short_track() {
    let mut voice = Voice::new(OUTPUT_RATE);
    let heard = listen(&mut voice, &order(0.95, 1.0), 4800);
    assert!(heard[2500..].iter().all(|&level| level == 0.0));
    assert!((voice.position() - 1.05).abs() < 1e-9);
}
