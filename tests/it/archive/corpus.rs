//! The library on real scenes.

use cutseq::{Archive, Motion};
use glam::IVec3;

use super::expected;
use crate::support::corpus;

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_scene_decodes_as_expected() {
    for (name, scenes) in expected::archives() {
        expected::assert_matches(&Archive::open(corpus(&name)).unwrap(), &scenes);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn tables_have_their_lengths() {
    let slots = expected::archives()
        .into_keys()
        .map(|name| Archive::open(corpus(&name)).unwrap().slot_count());
    assert_eq!(slots.collect::<Vec<_>>(), [255, 44, 4, 30]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn retail_cuts_are_the_steps_of_294_or_more_and_a_thrown_prop_does_not_teleport() {
    let archive = Archive::open(corpus("tr4/data/cutseq.pak")).unwrap();
    for number in archive.scene_numbers() {
        let motion = Motion::decode(&archive.scene(number).unwrap());
        let points =
            |frame| [motion.frame(frame).eye(), motion.frame(frame).target()].map(IVec3::from);
        let is_far = |&frame: &usize| {
            points(frame)
                .into_iter()
                .zip(points(frame - 1))
                .any(|(a, b)| a.distance_squared(b) >= 294 * 294)
        };
        let mut expected: Vec<_> = (1..motion.frame_count()).filter(is_far).collect();
        // This one cut is spread over two frames, and the second step is a little short.
        if number == 25 {
            expected.insert(1, 148);
        }
        assert_eq!(motion.cuts(), expected, "scene {number}");
    }
    let convoy = Motion::decode(&archive.scene(13).unwrap());
    assert!(convoy.teleports(1, 424) && !convoy.teleports(1, 459));
}
