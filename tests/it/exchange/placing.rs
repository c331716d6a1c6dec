//! Where a foreign scene stands, which way it faces and how much of it is kept.

use cutseq::internals::level::Level;
use cutseq::{ArchiveBuilder, Keyframe, MotionBuilder, Wrapper};
use glam::{IVec3, Vec3};

use super::Desk;
use super::walker::{FRAMES, Walker};
use crate::support::{corpus, demo};

fn walking() -> Desk {
    let desk = Desk::new();
    desk.write("a.bvh", Walker::new().bvh());
    desk
}

#[test]
fn with_a_level_a_scene_stands_on_its_floor() {
    let (desk, level) = (walking(), Level::open(&demo("data/demo.tr4")).unwrap());
    for path in [demo("data/demo.tr4"), demo("data"), demo("")] {
        let options = ["--in-place", "--level", path.to_str().unwrap()];
        assert!(!desk.run_import("a.bvh", &options, 0).contains("warning"));
        let motion = desk.import("a.bvh", &options);
        let origin = IVec3::from(motion.origin()).as_vec3();
        assert_eq!(level.floors().nearest_floor(origin).unwrap().height, origin.y);
        assert!(level.floors().find_room(motion.camera(0.0).eye).is_some());
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_new_scene_stands_where_lara_starts() {
    let path = corpus("tr4/data/alexhub.tr4");
    let level = Level::open(&path).unwrap();
    let motion =
        walking().import_saying("a.bvh", &["--level", path.to_str().unwrap()], "Lara's start");
    let (start, ahead) = (level.lara_start().unwrap(), motion.pose(0, 1.0).rotations[0] * Vec3::Z);
    assert_eq!(IVec3::from(motion.origin()).as_vec3(), start.position);
    assert!(ahead.x * start.heading.sin() + ahead.z * start.heading.cos() > 0.99);
}

#[test]
fn an_origin_that_is_off_the_floor_is_warned_of() {
    let path = demo("data/demo.tr4");
    let [x, y, z] = walking().import("a.bvh", &["--level", path.to_str().unwrap()]).origin();
    for (origin, expected) in [
        (
            format!("{x},{},{z}", y - 500),
            format!("above the floor by 500 units; Y grows downwards, and --origin {x},{y},{z}"),
        ),
        ("-9000.0,0,0".into(), "warning: the scene is outside every room".into()),
    ] {
        let options = ["--level", path.to_str().unwrap(), "--origin", &origin];
        walking().import_saying("a.bvh", &options, &expected);
    }
}

#[test]
fn facing_turns_the_whole_walk() {
    let motion = walking().import("a.bvh", &["--facing", "90"]);
    let travel = motion.pose(0, 24.0).position - motion.pose(0, 0.0).position;
    assert!(travel.normalize().x > 0.99, "{travel}");
}

#[test]
fn some_frames_come_out_as_they_do_in_the_whole() {
    let desk = walking();
    let (whole, part) = (desk.import("a.bvh", &[]), desk.import("a.bvh", &["--frames", "10..19"]));
    assert_eq!(part.frame_count(), 10);
    assert_eq!(part.pose(0, 4.0).rotations, whole.pose(0, 14.0).rotations);
    assert_eq!(part.pose(0, 0.0).position, whole.pose(0, 10.0).position * Vec3::Y);
    assert_eq!(desk.import("a.bvh", &["--frames", "30.."]).frame_count(), FRAMES - 30);
    desk.assert_refused(
        "a.bvh",
        &["--frames", "99"],
        "a.bvh: it has frames 0..35, and no frame 99",
    );

    desk.export(2, "own.vue", &[]);
    let own = desk.import("own.vue", &["--frames", "50..52"]);
    assert_eq!((own.frame_count(), own.moment(1.0)), (3, desk.original(2).moment(51.0)));
}

#[test]
fn an_export_is_held_where_its_first_frame_has_it_even_before_a_teleport() {
    let desk = Desk::new();
    let motion = desk.original(2);
    let mut teleporting = MotionBuilder::new(motion.origin(), None, motion.cast().into()).unwrap();
    for shift in [0.0, 900.0, 903.0] {
        let mut key = Keyframe::from(motion.frame(0));
        key.actors[0].position[0] += shift;
        teleporting.push(&key).unwrap();
    }
    let mut archive = ArchiveBuilder::new();
    archive.set_scene(1, teleporting.finish().unwrap().encode().unwrap()).unwrap();
    desk.write("own.bin", archive.finish(Wrapper::Bin).unwrap());
    let desk = Desk { archive: desk.path("own.bin"), ..desk };
    desk.export(1, "own.vue", &["--no-level"]);
    let held = desk.import("own.vue", &["--in-place"]);
    assert_eq!(held.frame(2).actor(0).position(), motion.frame(0).actor(0).position());
}

#[test]
fn options_that_do_not_suit_an_export_are_warned_of() {
    let desk = Desk::new();
    desk.export(2, "own.vue", &[]);
    desk.import_saying("own.vue", &["--facing", "90"], "warning: --facing and --up do nothing");
    desk.write("map", "head = -");
    desk.import_saying("own.vue", &["--map", "map"], "its cast, origin and track are not used");
    desk.run_import("own.vue", &["--track", "1,000"], 2);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn in_a_folder_of_levels_an_export_goes_by_its_own_origin() {
    let (desk, game) = (Desk::with(corpus("tr4")), corpus("tr4").display().to_string());
    desk.export(6, "six.vue", &["--mute"]);
    desk.import_saying("six.vue", &["--level", &game], "angkor1.tr4");
}
