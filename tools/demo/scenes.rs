//! Films the two scenes, and packs them into an archive.

use cutseq::internals::motion::{Camera, Moment, Pose};
use cutseq::{Actor, ArchiveBuilder, MotionBuilder, Wrapper, WriteError};

use crate::timeline::{FLIGHT_FRAMES, SHRINE_FRAMES};
use crate::tr4::ORIGIN;
use crate::{camera, explorer, owl, props};

/// An actor's slot, and its pose in each frame.
type Role = (u16, fn(i32) -> Pose);

/// The actors' indices, which the cues go by.
pub const EXPLORER: usize = 0;
pub const OWL: usize = 1;
pub const GONG: usize = 2;
pub const FIREFLIES: usize = 3;

pub fn archive() -> Result<Vec<u8>, WriteError> {
    let shrine: [Role; 4] = [
        (0, explorer::acting::pose),
        (owl::SLOT, owl::acting::waking),
        (props::GONG_SLOT, props::gong_pose),
        (props::FIREFLIES_SLOT, props::fireflies_pose),
    ];
    let flight: [Role; 2] = [
        (0, |frame| explorer::acting::pose(SHRINE_FRAMES - 60 + frame)),
        (owl::SLOT, owl::acting::flying),
    ];
    let mut archive = ArchiveBuilder::new();
    archive.set_scene(1, film(SHRINE_FRAMES, Some(0), camera::shrine, &shrine)?)?;
    archive.set_scene(2, film(FLIGHT_FRAMES, None, camera::flight, &flight)?)?;
    archive.finish(Wrapper::Pak)
}

fn film(
    frames: i32,
    track: Option<u32>,
    camera: fn(i32) -> Camera,
    roles: &[Role],
) -> Result<Vec<u8>, WriteError> {
    let actor =
        |(index, &(slot, pose)): (usize, &Role)| Actor::new(index, slot, pose(0).rotations.len());
    let cast = roles.iter().enumerate().map(actor).collect();
    let mut motion = MotionBuilder::new(ORIGIN.as_ivec3().into(), track, cast)?;
    for frame in 0..frames {
        let mut moment = Moment {
            camera: camera(frame),
            poses: roles.iter().map(|role| role.1(frame)).collect(),
        };
        moment.shift(ORIGIN);
        motion.push_moment(&moment)?;
    }
    motion.finish()?.encode()
}
