//! Another program's figure plays on Lara.

use std::f32::consts::FRAC_PI_2;

use cutseq::Motion;
use cutseq::internals::level::{LARA_BONES, Skeleton};
use glam::{Affine3A, Quat, Vec3, Vec3A, Vec3Swizzles};

use super::Desk;
use super::dancer::{self, BONES, FOR_MESH, FRAMES, Gltf};
use crate::support::demo;

/// The meshes at the two ends of each limb.
const LIMBS: [(usize, usize); 8] =
    [(1, 2), (2, 3), (4, 5), (5, 6), (8, 9), (9, 10), (11, 12), (12, 13)];

pub fn lara(motion: &Motion, position: usize, frame: usize) -> Vec<Affine3A> {
    let pose = motion.pose(position, frame as f64);
    Skeleton::lara().place(pose.position, pose.rotations)
}

/// In degrees, between a direction of the game's and one of the dancer's.
pub fn angle(game: impl Into<Vec3>, dancer: impl Into<Vec3>) -> f32 {
    game.into().angle_between(dancer.into() * Vec3::new(1.0, -1.0, -1.0)).to_degrees()
}

#[track_caller]
fn assert_dances(motion: &Motion) {
    assert_eq!(motion.frame_count(), FRAMES);
    for frame in 0..FRAMES {
        let (lara, dancer) = (lara(motion, 0, frame), dancer::world(frame as f32));
        let off = |from: usize, to: usize| {
            let source = dancer[FOR_MESH[to]].translation - dancer[FOR_MESH[from]].translation;
            angle(lara[to].translation - lara[from].translation, source)
        };
        for (from, to) in LIMBS {
            // Legs give a little, to keep the feet from sliding.
            let most = if from < 7 { 6.5 } else { 1.0 };
            assert!(
                off(from, to) < most,
                "frame {frame}, {}: {}°",
                LARA_BONES[from],
                off(from, to)
            );
        }
        let trunk = |at: &dyn Fn(usize) -> Vec3A| at(8) + at(11) - at(1) - at(4);
        let source = trunk(&|mesh| dancer[FOR_MESH[mesh]].translation);
        let lean = angle(trunk(&|mesh| lara[mesh].translation), source);
        assert!(lean < 1.0 && off(1, 4) < 1.0, "frame {frame}: {lean}°");
        // What faces forward at rest must not twist away: hips, head, knees, feet, elbows, hands.
        for mesh in [0, 14, 2, 3, 9, 13] {
            let twist = angle(lara[mesh].matrix3.z_axis, dancer[FOR_MESH[mesh]].matrix3.z_axis);
            assert!(twist < 10.0, "frame {frame}, {}: {twist}°", LARA_BONES[mesh]);
        }
    }
}

fn root(motion: &Motion, frame: usize) -> Vec3 {
    motion.pose(0, frame as f64).position
}

fn oddly_named() -> (String, String) {
    let bvh = dancer::bvh(|bone| format!("Knochen Nr. {bone}"), Quat::IDENTITY, 30);
    let pairs = LARA_BONES
        .iter()
        .zip(FOR_MESH)
        .map(|(mesh, bone)| format!("{mesh} = Knochen Nr. {bone}\n"));
    (bvh, pairs.collect())
}

#[test]
fn well_known_skeletons_need_no_map() {
    let desk = Desk::new();
    assert_dances(&desk.write("mixamo.bvh", dancer::mixamo_bvh()).import("mixamo.bvh", &[]));
    assert_dances(&desk.write("chaos.vue", dancer::vue()).import("chaos.vue", &[]));
    assert_dances(&desk.write("axes.gltf", Gltf::dancer().inline()).import("axes.gltf", &[]));
}

#[test]
fn every_edition_of_cmu_is_known() {
    let editions = [
        "root lowerback upperback thorax lowerneck head lclavicle lhumerus lradius lhand rclavicle \
         rhumerus rradius rhand lfemur ltibia lfoot ltoes rfemur rtibia rfoot rtoes",
        "hip waist abdomen chest neck head lCollar lShldr lForeArm lHand rCollar rShldr rForeArm \
         rHand lThigh lShin lFoot lToe rThigh rShin rFoot rToe",
        "Hips lowerback Chest Chest2 Neck Head LeftCollar LeftShoulder LeftElbow LeftWrist \
         RightCollar RightShoulder RightElbow RightWrist LeftHip LeftKnee LeftAnkle LeftToe \
         RightHip RightKnee RightAnkle RightToe",
    ];
    for names in editions {
        let names: Vec<_> = names.split_whitespace().collect();
        let bvh = dancer::bvh(|bone| names[bone].into(), Quat::IDENTITY, 120);
        assert_dances(&Desk::new().write("cmu.bvh", bvh).import("cmu.bvh", &[]));
    }
}

#[test]
fn a_figure_with_z_up_is_stood_upright() {
    let desk = Desk::new();
    desk.write(
        "z.bvh",
        dancer::bvh(|bone| BONES[bone].0.into(), Quat::from_rotation_x(FRAC_PI_2), 60),
    );
    assert_dances(&desk.import_saying("z.bvh", &[], "turned upright"));
    assert_dances(&desk.import("z.bvh", &["--up", "z"]));
    let lying = lara(&desk.import("z.bvh", &["--up", "y"]), 0, 0);
    assert!((lying[14].translation - lying[0].translation).y.abs() < 40.0);
}

#[test]
fn she_stands_on_the_origin_and_strides_by_her_own_legs() {
    let desk = Desk::new();
    desk.write("walk.bvh", dancer::mixamo_bvh());
    let motion = desk.import("walk.bvh", &["--origin", "-2048,512,4096", "--track", "7"]);
    assert_eq!((motion.origin(), motion.audio_track()), ([-2048, 512, 4096], Some(7)));
    assert_eq!(root(&motion, 0).xz().to_array(), [-2048.0, 4096.0]);
    let ankles =
        (0..30).flat_map(|frame| [3, 6].map(|foot| lara(&motion, 0, frame)[foot].translation.y));
    assert!((40.0..70.0).contains(&(512.0 - ankles.fold(f32::MIN, f32::max))));

    let expected = (FRAMES - 1) as f32 * dancer::STRIDE * 377.4 / dancer::LEG_LENGTH;
    assert!((root(&motion, 0).z - root(&motion, FRAMES - 1).z - expected).abs() < 0.05 * expected);
}

#[test]
fn in_place_removes_only_the_travel() {
    let motion =
        Desk::new().write("walk.bvh", dancer::mixamo_bvh()).import("walk.bvh", &["--in-place"]);
    assert!((0..FRAMES).all(|frame| root(&motion, frame).xz() == root(&motion, 0).xz()));
    assert_dances(&motion);
}

#[test]
fn the_follow_camera_keeps_all_of_her_between_the_bars() {
    let desk = Desk::new();
    let motion = desk.write("walk.bvh", dancer::mixamo_bvh()).import_saying(
        "walk.bvh",
        &[],
        "follows actor 0",
    );
    assert!(motion.cuts().is_empty() && !motion.has_lens());
    for frame in 0..FRAMES {
        let projection =
            cutseq::internals::render::Projection::new(&motion.camera(frame as f64), 256, 256);
        for bone in lara(&motion, 0, frame) {
            let pixel = projection.project(bone.translation.into()).unwrap();
            assert!(pixel.min_element() > 28.0 && pixel.max_element() < 228.0, "{pixel}");
        }
    }
}

#[test]
fn a_map_pairs_any_names() {
    let (desk, (bvh, map)) = (Desk::new(), oddly_named());
    assert_dances(&desk.write("odd.bvh", bvh).import("odd.bvh", &[]));
    assert_dances(&desk.write("map", &map).import("odd.bvh", &["--map", "map"]));
    let typed = format!(
        "\u{feff}# Mine\r\n\r\n[Slot 0]\r\n{}",
        map.replace("hips =", "0\t=").replace("\n", "  # x\r\n")
    );
    assert_dances(
        &desk
            .write("map", typed.to_uppercase().replace("LEFT_", "Left "))
            .import("odd.bvh", &["--map", "map"]),
    );

    desk.write("map", map.replace("head = Knochen Nr. 5", "head = -"));
    let motion = desk.import("odd.bvh", &["--map", "map"]);
    assert!(motion.frames().all(|frame| frame.actor(0).rotations().nth(14) == Some([0; 3])));
}

#[test]
fn a_mistake_in_a_map_is_named_by_its_line() {
    let (desk, (bvh, map)) = (Desk::new(), oddly_named());
    desk.write("odd.bvh", bvh);
    for (from, to, expected) in [
        (
            "Nr. 15",
            "Nr. 99",
            "map: line 3: the animation has no bone \"Knochen Nr. 99\"; the nearest are \"Knochen Nr. 9\"",
        ),
        ("left_shin", "left_chin", "map: line 3: slot 0 has no mesh \"left_chin\""),
        ("left_shin", "1", "map: line 3: \"1\" is paired twice"),
        ("left_shin =", "left_shin", "map: line 3: expected `mesh = bone`"),
        ("Knochen Nr. 0", "-", "map: line 1: the first mesh needs a bone"),
    ] {
        desk.write("map", map.replace(from, to)).assert_refused(
            "odd.bvh",
            &["--map", "map"],
            expected,
        );
    }
}

#[test]
fn other_slots_take_their_skeletons_from_the_level() {
    let (desk, level) = (Desk::new(), demo("data/demo.tr4"));
    let prop = *desk.original(1).cast().iter().min_by_key(|actor| actor.meshes).unwrap();
    let slots = format!("{},0", prop.slot);
    let sleeper =
        dancer::vue().replace("light", "transform \"Crate\" 0 1 0 -1 0 0 0 0 1 500 0 0\nlight");
    let straight: String = (1..prop.meshes).map(|mesh| format!("{mesh} = -\n")).collect();
    desk.write("two.vue", sleeper)
        .write("map", format!("[slot {}]\n0 = crate\n{straight}", prop.slot));
    desk.assert_refused(
        "two.vue",
        &["--slots", &slots, "--map", "map"],
        "name a level with --level",
    );

    let motion = desk.import(
        "two.vue",
        &["--slots", &slots, "--map", "map", "--origin=0,0,0", "--level", level.to_str().unwrap()],
    );
    let cast: Vec<_> =
        motion.cast().iter().map(|actor| (actor.index, actor.slot, actor.meshes)).collect();
    assert_eq!(cast, [(0, 0, 15), (1, prop.slot, prop.meshes)]);
    assert_eq!(motion.frame(5).actor(1).rotations().next(), Some([0, 768, 0]));
    assert!(root(&motion, 0).distance(root(&motion, FRAMES - 1)) > 500.0, "Lara sets the scale");
}
