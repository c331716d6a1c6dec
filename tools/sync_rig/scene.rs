//! The click-and-flash scene. At each click the camera cuts from the empty sky to Lara.

use std::fs;
use std::path::Path;

use anyhow::Result;
use cutseq::{
    Actor, ActorKey, ArchiveBuilder, FRAMES_PER_SECOND, Keyframe, MotionBuilder, Wrapper,
};

use super::wav;

pub const RATE: u32 = 44_100;
const FRAMES: usize = 4 * 60 * FRAMES_PER_SECOND as usize;
const FLASH_FRAMES: usize = 6;
const CLICK_SAMPLES: usize = 400;

/// The first comes as soon as the picture has faded in. The gaps are uneven, so that a picture that
/// is a whole beat out cannot pass for one in step.
fn beats() -> impl Iterator<Item = usize> {
    let gaps = (0..).map(|beat: usize| 14 + beat * beat % 23 % 9);
    gaps.scan(17, |frame, gap| Some(std::mem::replace(frame, *frame + gap)))
        .take_while(|&frame| frame < FRAMES)
}

pub fn write_archive(path: &Path) -> Result<()> {
    let beats: Vec<_> = beats().collect();
    let mut motion = MotionBuilder::new([0; 3], Some(0), vec![Actor::new(0, 0, 15)])?;
    for frame in 0..FRAMES {
        let flashes = beats.iter().any(|&beat| (beat..beat + FLASH_FRAMES).contains(&frame));
        motion.push(&Keyframe {
            eye: [0.0, -600.0, 400.0],
            target: [0.0, if flashes { -600.0 } else { -3000.0 }, 0.0],
            lens: None,
            actors: vec![ActorKey { position: [0.0, -450.0, 0.0], rotations: vec![[0; 3]; 15] }],
        })?;
    }
    let mut archive = ArchiveBuilder::new();
    archive.set_scene(1, motion.finish()?.encode()?)?;
    Ok(fs::write(path, archive.finish(Wrapper::Pak)?)?)
}

/// Each click comes `delay` seconds after its flash.
pub fn write_track(path: &Path, delay: f64) -> Result<()> {
    let sample = |frame: usize| {
        ((frame as f64 / f64::from(FRAMES_PER_SECOND) + delay) * f64::from(RATE)) as usize
    };
    let mut levels = vec![0; sample(FRAMES + 1)];
    for beat in beats() {
        levels[sample(beat)..][..CLICK_SAMPLES].fill(i16::MAX / 2);
    }
    Ok(fs::write(path, wav::pcm(RATE, 1, &levels))?)
}
