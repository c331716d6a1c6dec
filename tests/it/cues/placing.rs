//! Turning a scene, and putting it where it is triggered.

use std::fs;

use cutseq::internals::game::cues::trigger_site;
use cutseq::internals::level::{Action, Item};
use cutseq::{Install, Keyframe, Motion, Stage, StageOptions};
use glam::{IVec3, Vec3};

use crate::support::corpus;

fn staged(install: &Install, number: usize, cues: &str) -> (Stage, Vec<String>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("[scene.{number}]\n{cues}")).unwrap();
    let mut options = StageOptions::default();
    options.cues = Some(file.path().into());
    Stage::load(install, number, &options).unwrap()
}

#[test]
fn a_turn_takes_the_camera_and_every_joint_about_the_origin() {
    let [plain, turned] = ["", "quarter_turns = 1"].map(|it| staged(&Install::demo(), 1, it).0);
    let origin = IVec3::from(plain.motion().origin()).as_vec3();
    let turn = |point: Vec3| {
        let offset = point - origin;
        origin + Vec3::new(offset.z, offset.y, -offset.x)
    };
    for time in [0.0, 338.5, 719.0] {
        let [before, after] = [&plain, &turned].map(|stage| stage.motion().camera(time));
        assert_eq!([after.eye, after.target], [before.eye, before.target].map(turn));
        for actor in 0..plain.motion().cast().len() {
            let [before, after] = [&plain, &turned].map(|it| it.joints(actor, time).unwrap());
            for (before, after) in before.into_iter().zip(after) {
                assert!(turn(before.into()).distance(after.into()) < 0.1, "{actor} at {time}");
            }
        }
    }
}

#[test]
fn a_turn_is_undone_exactly() {
    let stored = Motion::decode(&Install::demo().archive().scene(1).unwrap());
    let keys = |motion: &Motion| motion.frames().map(Keyframe::from).collect::<Vec<_>>();
    for turns in 1..4 {
        let turned = stored.clone().turned(turns);
        assert!(keys(&turned) != keys(&stored));
        assert!(keys(&turned.turned(-turns)) == keys(&stored));
    }
}

#[test]
fn a_scene_that_nothing_triggers_stays_where_it_is() {
    let install = Install::demo();
    let (stage, notices) = staged(&install, 2, "at_trigger = true");
    assert_eq!(stage.motion().origin(), install.archive().scene(2).unwrap().origin());
    assert!(notices.iter().any(|it| it.contains("no trigger for scene 2")), "{notices:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_scene_stands_on_the_tile_that_triggers_it_and_prefers_one_with_a_guard() {
    let (stage, _) = staged(&Install::open(Some(&corpus("tr4"))).unwrap(), 17, "at_trigger = true");
    let mut level = stage.level().unwrap().clone();
    let triggers = (0..level.rooms.len()).flat_map(|room| level.triggers_in(room));
    let plays_it = triggers.filter(|(_, trigger)| trigger.actions.contains(&Action::Scene(17)));
    let tiles: Vec<Vec3> = plays_it.map(|(tile, _)| tile).collect();
    assert_eq!(stage.motion().origin(), tiles[0].as_ivec3().to_array());
    assert!(tiles.iter().all(|tile| tile.x % 1024.0 == 512.0 && tile.z % 1024.0 == 512.0));

    let position = tiles[tiles.len() - 1] + Vec3::X * 1024.0;
    level.items = vec![Item { slot: 37, position, ..level.items[0] }];
    let site = trigger_site(&level, 17).unwrap();
    assert_eq!(site.guard, Some(37));
    assert!(IVec3::from(site.placement.origin).as_vec3().distance(position) < 1536.0);
}
