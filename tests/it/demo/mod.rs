//! The built-in demo is a sound, small game folder, and its track is in step with its action.

mod moves;

use std::fs;

use cutseq::internals::archive::check;
use cutseq::internals::audio::Track;
use cutseq::{FRAMES_PER_SECOND, Install, Stage, StageOptions};
use glam::Vec3;

use crate::support::demo;

const FILES: [&str; 4] = ["data/cutseq.pak", "data/demo.tr4", "audio/000_demo.wav", "cues.toml"];
const GONG: usize = 2;

#[test]
fn it_is_under_one_and_a_half_megabytes() {
    let size: u64 = FILES.iter().map(|file| fs::metadata(demo(file)).unwrap().len()).sum();
    assert!(size < 1_500_000, "{size}");
}

#[test]
fn it_loads_with_nothing_to_report() {
    let install = Install::demo();
    assert_eq!(check(install.archive()).count(), 0);
    for number in install.archive().scene_numbers() {
        let (stage, notices) = Stage::load(&install, number, &StageOptions::default()).unwrap();
        assert!(stage.level().is_some() && notices.is_empty(), "{notices:?}");
    }
}

#[test]
fn the_gong_is_heard_as_it_is_struck() {
    let (stage, _) = Stage::load(&Install::demo(), 1, &StageOptions::default()).unwrap();
    let gong =
        |frame: usize| stage.motion().frame(frame).actor(GONG).rotations().collect::<Vec<_>>();
    let moves = (1..=stage.last_frame()).find(|&frame| gong(frame) != gong(0)).unwrap();

    let track = Track::decode(fs::read(demo(FILES[2])).unwrap()).unwrap();
    let frames = track.samples().chunks((track.rate() / FRAMES_PER_SECOND) as usize);
    let loudness = |frame: &[[i16; 2]]| frame.iter().map(|&[left, _]| i64::from(left).abs()).sum();
    let levels: Vec<i64> = frames.map(loudness).collect();
    let rise = |&frame: &usize| levels[frame] - levels[frame - 1];
    let heard = (moves - 30..moves + 30).max_by_key(rise).unwrap();
    assert!(heard.abs_diff(moves) <= 1, "it moves at {moves} and is heard at {heard}");
}

#[test]
fn a_foot_that_is_down_does_not_slide() {
    const FEET: [usize; 2] = [3, 6];
    let (stage, _) = Stage::load(&Install::demo(), 1, &StageOptions::default()).unwrap();
    let feet = |frame: u8| {
        let joints = stage.joints(0, frame.into()).unwrap();
        FEET.map(|foot| Vec3::from(joints[foot]))
    };
    assert!(feet(0)[0].distance(feet(200)[0]) > 1024.0, "she walks");
    for frame in 1..=200 {
        let [left, right] = [0, 1].map(|foot| feet(frame)[foot].distance(feet(frame - 1)[foot]));
        assert!(left.min(right) < 12.0, "frame {frame}: {left} and {right}");
    }
}
