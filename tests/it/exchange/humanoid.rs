//! Any rig of a humanoid gives the same scene, and that scene is like the source.

use std::f32::consts::{FRAC_PI_2, PI};
use std::path::Path;

use cutseq::Motion;
use cutseq::internals::exchange::{Imported, Options, Reading, import, parse_clip};
use glam::{EulerRot, Quat, Vec3, vec3};
use proptest::prelude::*;

use super::retarget::{angle, lara};
use super::text_input::assert_refused;
use super::walker::{FRAMES, Walker, ankle};
use super::{Desk, turn_between};
use crate::support::{corpus, seeded};

pub fn imported(file: &str) -> Imported {
    let clip = parse_clip(file.as_bytes(), Reading::default()).unwrap();
    import(&clip, Path::new("file"), &Options::default()).unwrap()
}

/// The first difference that is more than rounding makes.
pub fn difference(a: &Motion, b: &Motion) -> Option<String> {
    assert_eq!(a.frame_count(), b.frame_count());
    (0..a.frame_count()).find_map(|frame| {
        let (a, b) = (a.pose(0, frame as f64), b.pose(0, frame as f64));
        let mesh =
            a.rotations.iter().zip(&b.rotations).position(|(&a, &b)| turn_between(a, b) > 0.008);
        (mesh.is_some() || a.position.distance(b.position) > 5.5)
            .then(|| format!("frame {frame}, mesh {mesh:?}: {} and {}", a.position, b.position))
    })
}

/// What rigs have besides the fifteen parts, by the bits of `kinds`.
fn with_extras(mut rig: Walker, kinds: u8, scatter: &[(Quat, f32)]) -> Walker {
    let has = |kind: u8| kinds >> kind & 1 == 1;
    let wag = |at: f32| Quat::from_rotation_x(0.2 * (0.4 * at).sin());
    let chain = |rig: &mut Walker, name: &str, parent: &str, start: Vec3, step: Vec3| {
        rig.add(&format!("{name}0"), parent, start, wag);
        (1..4).for_each(|at| {
            rig.add(&format!("{name}{at}"), &format!("{name}{}", at - 1), step, wag)
        });
    };
    for (name, side) in [("Left", 1.0), ("Right", -1.0)] {
        let part = |part: &str| format!("{name}{part}");
        for finger in [-4, -2, 2].into_iter().filter(|_| has(0)) {
            let knuckle = vec3(0.0, -8.0, finger as f32);
            chain(
                &mut rig,
                &part(&format!("Finger{finger}")),
                &part("Hand"),
                knuckle,
                Vec3::Y * -3.0,
            );
        }
        for child in ["Leg", "Foot", "ForeArm", "Hand"].into_iter().filter(|_| has(1)) {
            rig.split(&part(child), 0.5);
        }
        if has(2) {
            rig.fix(&part("Eye"), "Head", vec3(3.0 * side, 7.0, 9.0));
            rig.fix(&part("Heel"), &part("Foot"), vec3(0.0, -8.0, -5.0));
            chain(&mut rig, &part("Hair"), "Head", vec3(7.0 * side, 12.0, -6.0), Vec3::Y * -12.0);
        }
    }
    if has(3) {
        chain(&mut rig, "Tail", "Hips", vec3(0.0, -4.0, -10.0), vec3(0.0, -10.0, -14.0));
        chain(&mut rig, "Staff", "RightHand", vec3(0.0, -7.0, 9.0), Vec3::Z * 30.0);
    }
    if has(4) {
        rig.add_root();
        for end in ["LeftFoot", "RightFoot", "LeftHand", "RightHand"] {
            let mut target = rig.0[rig.find(end)].clone();
            (target.name, target.parent) = (format!("ik_{end}"), Some(0));
            rig.0.push(target);
        }
    }
    let hosts = ["Hips", "Spine", "Chest", "LeftUpLeg", "RightLeg", "LeftArm", "RightForeArm"];
    for (host, (turn, length)) in hosts.into_iter().zip(scatter).filter(|_| has(5)) {
        rig.fix(&format!("{host}Pad"), host, *turn * Vec3::X * 15.0 * *length);
    }
    rig
}

#[test]
fn one_motion_gives_one_scene_however_it_is_rigged() {
    let turn = prop::array::uniform3(-PI..PI)
        .prop_map(|[x, y, z]| Quat::from_euler(EulerRot::XYZ, x, y, z));
    let axes = || prop::collection::vec((turn.clone(), 0.0..1.0_f32), 97);
    let ups = [Vec3::Y, Vec3::Z, Vec3::X, -Vec3::Y, -Vec3::Z, -Vec3::X];
    let plain = Walker::new();
    let expected = imported(
        &plain.clone().map(|bone, turn, at| (turn * Quat::from_rotation_z(bone as f32), at)).bvh(),
    );

    // In BVH and in this FBX a bone rests unrotated, so its axes are also its zero pose.
    proptest!(seeded(48), |(axes in axes(), up in 0..6_usize, power in -3.0..2.0_f32, kinds: u8, names in 0..3, is_fbx in prop::bool::weighted(0.2))| {
        let (stand, unit) = (Quat::from_rotation_arc(Vec3::Y, ups[up]), 10_f32.powf(power));
        let mut rig = with_extras(plain.clone(), kinds, &axes)
            .map(|bone, turn, at| (stand * turn * axes[bone % 97].0, stand * at * unit));
        match names {
            0 => rig = rig.unnamed(),
            1 => rig.0.iter_mut().for_each(|it| it.name = format!("rig:{}", it.name.to_uppercase())),
            _ => rig.0.iter_mut().step_by(2).zip(0..).for_each(|(it, at)| it.name = format!("b{at}")),
        }
        let found = imported(&if is_fbx { rig.fbx("", "") } else { rig.bvh() });
        prop_assert_eq!(difference(&expected.motion, &found.motion), None, "{:?}", found.notices);
        prop_assert!(found.warnings.is_empty());
    });
}

#[test]
fn limbs_hips_and_toes_point_as_the_source_has_them() {
    let (walker, motion) = (Walker::new(), imported(&Walker::new().unnamed().bvh()).motion);
    for frame in 0..FRAMES {
        let lara = lara(&motion, 0, frame);
        let line = |from: &str, to: &str| walker.at(to, frame) - walker.at(from, frame);
        for (meshes, from, to, most) in [
            ([1, 2], "LeftUpLeg", "LeftLeg", 6.5),
            ([5, 6], "RightLeg", "RightFoot", 6.5),
            ([8, 9], "RightArm", "RightForeArm", 0.7),
            ([12, 13], "LeftForeArm", "LeftHand", 0.7),
            ([1, 4], "LeftUpLeg", "RightUpLeg", 0.7),
        ] {
            let [top, end] = meshes.map(|mesh| lara[mesh].translation);
            assert!(angle(end - top, line(from, to)) < most, "frame {frame}: {from}");
        }
        for (mesh, bone) in
            [(3, "LeftFoot"), (6, "RightFoot"), (2, "LeftLeg"), (9, "RightForeArm"), (14, "Head")]
        {
            let ahead = walker.0[walker.find(bone)].world[frame].0 * Vec3::Z;
            assert!(angle(lara[mesh].matrix3.z_axis, ahead) < 8.0, "frame {frame}: {bone}");
        }
    }
}

#[test]
fn a_planted_foot_stays_where_it_is_on_the_floor() {
    let motion = imported(&Walker::new().bvh()).motion;
    for (mesh, side) in [(3, 1.0), (6, -1.0)] {
        let frames: Vec<_> = (0..FRAMES).collect();
        let plants =
            frames.chunk_by(|&a, &b| ankle(side, a as f32).distance(ankle(side, b as f32)) < 0.01);
        let plants: Vec<_> = plants.filter(|plant| plant.len() > 5).collect();
        assert!(!plants.is_empty());
        for plant in plants {
            let at = |frame: usize| lara(&motion, 0, frame)[mesh].translation;
            for &frame in plant {
                // Positions are stored in steps of 3, and angles in thirds of a degree.
                assert!(at(frame).distance(at(plant[0])) < 6.0, "frame {frame}: {}", at(frame));
                assert!((at(frame).y + 49.0).abs() < 4.0, "frame {frame}: {}", at(frame));
            }
        }
    }
}

#[test]
fn a_low_first_frame_does_not_set_the_floor() {
    let mut walker = Walker::new();
    walker.0.iter_mut().for_each(|bone| bone.world[0].1.y -= 30.0);
    let [low, level] = [walker, Walker::new()].map(|it| imported(&it.bvh()).motion);
    for frame in [0, 1, 20] {
        let [low, level] = [&low, &level].map(|it| it.pose(0, f64::from(frame)).position.y);
        assert!((low - level).abs() <= 6.0, "frame {frame}: {low} and {level}");
    }
}

#[test]
fn a_stray_first_frame_does_not_set_the_place() {
    let mut walker = Walker::new();
    walker.0.iter_mut().for_each(|bone| bone.world[0].1.x += 300.0);
    let desk = Desk::new();
    let motion =
        desk.write("a.bvh", walker.bvh()).import_saying("a.bvh", &["--in-place"], "--frames 1..");
    assert_eq!(motion.pose(0, 20.0).position.with_y(0.0), Vec3::ZERO);
}

#[test]
fn a_figure_that_falls_over_is_not_stood_up() {
    let mut walker = Walker::new();
    for bone in &mut walker.0 {
        let (turn, at) = bone.world[0];
        for (frame, key) in bone.world.iter_mut().enumerate() {
            let fall = Quat::from_rotation_x(-FRAC_PI_2 * (frame as f32 / 6.0).min(1.0));
            *key = (fall * turn, fall * at + Vec3::Y * 2.0 * (frame as f32).min(6.0));
        }
    }
    let motion = imported(&walker.bvh()).motion;
    let head = |frame| lara(&motion, 0, frame)[14].translation.y;
    assert!(head(0) < -600.0 && head(FRAMES - 1) > -200.0, "{} {}", head(0), head(FRAMES - 1));
}

#[test]
fn shape_outweighs_names_that_swap_the_sides() {
    let bvh = Walker::new().bvh();
    let swapped = bvh.replace("Left", "@").replace("Right", "Left").replace('@', "Right");
    assert_eq!(difference(&imported(&bvh).motion, &imported(&swapped).motion), None);
}

#[test]
fn named_limbs_need_not_hang_together() {
    let mut loose = Walker::new();
    loose.add_root();
    for name in ["LeftFoot", "RightFoot", "LeftUpLeg", "RightUpLeg", "LeftArm", "RightArm"] {
        let bone = loose.find(name);
        loose.0[bone].parent = Some(0);
    }
    let [loose, whole] = [loose, Walker::new()].map(|it| imported(&it.bvh()).motion);
    for frame in 0..FRAMES {
        let bones = lara(&loose, 0, frame).into_iter().zip(lara(&whole, 0, frame));
        bones.for_each(|(a, b)| assert!(a.translation.distance(b.translation) < 12.0, "{frame}"));
    }
}

#[test]
fn named_limbs_may_have_any_proportions() {
    // Legs of a quarter the length; hips that are nearly one point; a thigh of 8 and a shin of 46.
    for (bones, scale) in [(&["Leg", "Foot"][..], 0.25), (&["UpLeg"], 0.1), (&["Leg"], 0.2)] {
        let (plain, mut rig) = (Walker::new(), Walker::new());
        for (index, bone) in plain.0.iter().enumerate().skip(1) {
            let part = bone.name.trim_start_matches("Left").trim_start_matches("Right");
            let (parent, scale) =
                (bone.parent.unwrap(), if bones.contains(&part) { scale } else { 1.0 });
            for frame in 0..FRAMES {
                let offset = bone.world[frame].1 - plain.0[parent].world[frame].1;
                rig.0[index].world[frame].1 = rig.0[parent].world[frame].1 + scale * offset;
            }
        }
        let said = imported(&rig.bvh()).notices.concat();
        let legs = "left_thigh = LeftUpLeg, left_shin = LeftLeg, left_foot = LeftFoot";
        assert!(said.contains(legs) && said.contains("right_hand = RightHand"), "{said}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn both_arms_are_paired_alike_in_every_take() {
    let (desk, robot) = (Desk::new(), corpus("mocap/Robot.glb").display().to_string());
    for take in 0..14 {
        let said = desk.run_import(&robot, &["--animation", &take.to_string()], 0);
        for pair in ["= UpperArm.L,", "= UpperArm.R,"] {
            assert!(said.contains(pair), "take {take}: {said}");
        }
    }
}

#[test]
fn each_figure_in_a_file_takes_a_slot_in_turn() {
    let mut two = Walker::new();
    let (second, count) =
        (Walker::new().map(|_, turn, at| (turn, at + Vec3::X * 100.0)), two.0.len());
    two.0.extend(second.0);
    two.0[count..].iter_mut().for_each(|bone| bone.parent = bone.parent.map(|it| it + count));
    let desk = Desk::new();
    desk.write("two.bvh", two.unnamed().bvh()).import_saying(
        "two.bvh",
        &[],
        "another figure is left out",
    );
    let motion = desk.import("two.bvh", &["--slots", "0,0"]);
    let gap = motion.pose(1, 9.0).position - motion.pose(0, 9.0).position;
    assert!(gap.distance(Vec3::X * 449.0) < 6.0, "{gap}");
}

#[test]
fn a_map_overrides_single_bones_and_a_wrong_one_is_reported() {
    let desk = Desk::new();
    desk.write("a.bvh", Walker::new().bvh()).write("map", "head = Neck");
    let said = desk.run_import("a.bvh", &["--map", "map"], 0);
    assert!(
        said.contains("left_hand = LeftHand, head = Neck") && !said.contains("warning"),
        "{said}"
    );

    desk.write("map", "[slot 5]\nhead = Neck");
    desk.import_saying("a.bvh", &["--map", "map"], "map: line 2: no figure plays slot 5");

    for wrong in
        ["left_forearm = -", "left_shin = LeftFoot\nleft_foot = LeftToe", "left_hand = RightHand"]
    {
        desk.write("map", wrong).import_saying(
            "a.bvh",
            &["--map", "map"],
            "° from the source's; check",
        );
    }
}

#[test]
fn what_is_no_humanoid_is_refused_with_what_was_looked_for() {
    let without = |parts: &[&str]| {
        let mut rig = Walker::new();
        // A bone with a parent that does not exist is not written, nor are its children.
        let gone =
            rig.0.iter_mut().filter(|bone| parts.iter().any(|part| bone.name.ends_with(part)));
        gone.for_each(|bone| bone.parent = Some(usize::MAX));
        rig.unnamed().bvh()
    };
    assert_refused(&without(&["Neck"]), "there is no humanoid in it: it has no head. Looked for");
    assert_refused(&without(&["Shoulder"]), "no such legs and arms with a spine between them");
    assert_refused(&without(&["Shoulder", "UpLeg"]), "two legs and two arms");

    let mut beast = Walker::new();
    beast.0.truncate(1);
    beast.fix("Chest", "Hips", Vec3::Z * 70.0);
    beast.fix("Head", "Chest", vec3(0.0, 10.0, 25.0));
    for (top, side) in [("Hips", 9.0), ("Hips", -9.0), ("Chest", 12.0), ("Chest", -12.0)] {
        let name = |joint: usize| format!("{top}{side}{joint}");
        beast.fix(&name(0), top, Vec3::X * side);
        beast.fix(&name(1), &name(0), vec3(0.0, -40.0, 8.0));
        beast.fix(&name(2), &name(1), vec3(0.0, -40.0, -8.0));
    }
    assert_refused(&beast.unnamed().bvh(), "it has four legs");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn real_motion_needs_no_map_and_keeps_its_feet_on_the_floor() {
    let desk = Desk::new();
    for (file, bones) in [
        ("bandai_wave.bvh", "torso = Chest, right_upper_arm = UpperArm_R"),
        ("cmu_jacks.bvh", "left_thigh = LeftHip, left_shin = LeftKnee, left_foot = LeftAnkle"),
        ("pymo_walk.bvh", "left_forearm = LeftForeArm, left_hand = LeftHand, head = Head"),
        ("cmu_91_48.fbx", "hips = hip, left_thigh = lThigh, left_shin = lShin"),
        ("Robot.glb", "left_shin = LowerLeg.L, left_foot = Foot.L"),
        ("test.vrma", "hips = hips, left_thigh = leftUpperLeg"),
    ] {
        let path = corpus(&format!("mocap/{file}")).display().to_string();
        assert!(!desk.run_import(&path, &[], 0).contains("warning"), "{file}");
        let motion = desk.import_saying(&path, &[], bones);
        let frames = (0..motion.frame_count()).map(|frame| lara(&motion, 0, frame));
        let lowest = frames
            .flat_map(|it| [3, 6].map(|foot| it[foot].translation.y))
            .fold(f32::MIN, f32::max);
        assert!((-60.0..-35.0).contains(&lowest), "{file}: {lowest}");
    }
    let snake = corpus("mocap/assimp_skel.fbx").display().to_string();
    desk.assert_refused(&snake, &[], "there is no humanoid in it");
}
