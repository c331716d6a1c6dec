use glam::{IVec3, Quat, Vec3};

use super::*;
use crate::game::Install;
use crate::game::cues::{CueFile, Side};
use crate::motion::{Camera, Moment, MotionBuilder, Pose};

const HAIR_ROOT: usize = 15;

fn demo() -> Stage {
    Stage::load(&Install::demo(), 1, &StageOptions::default()).unwrap().0
}

/// The demo's explorer, standing stiffly wherever `path` puts her, in 90 frames.
fn explorer(cues: &str, path: impl Fn(usize) -> Vec3) -> Stage {
    let demo = demo();
    let origin = demo.motion.origin();
    let start = IVec3::from(origin).as_vec3() - Vec3::Y * 450.0;
    let mut builder = MotionBuilder::new(origin, None, demo.motion.cast()[..1].to_vec()).unwrap();
    for frame in 0..90 {
        let pose = Pose { position: start + path(frame), rotations: vec![Quat::IDENTITY; 15] };
        builder
            .push_moment(&Moment {
                camera: Camera::new(start, start + Vec3::Z * 100.0),
                poses: vec![pose],
            })
            .unwrap();
    }
    let motion = builder.finish().unwrap();
    let file = CueFile::parse("test", format!("[scene.1]\n{cues}")).unwrap();
    let cues = file.cues_for(1, &motion, |_| true).unwrap().unwrap().clone();
    Stage::new(motion, demo.set, cues, |_| String::new())
}

/// From the root of the braid to the top of its last segment.
fn braid(stage: &Stage, time: f64) -> Vec3 {
    let bones = &stage.shot(time).figures[0].bones;
    (bones[bones.len() - 1].translation - bones[HAIR_ROOT].translation).into()
}

#[test]
fn hair_hangs_from_the_first_frame_and_trails_behind_a_runner() {
    let stage = explorer("", |frame| Vec3::Z * 45.0 * frame.saturating_sub(10) as f32);
    let (still, running) = (braid(&stage, 0.0), braid(&stage, 60.0));
    assert!(still.normalize().y > 0.9, "{still}");
    assert!(still.distance(braid(&stage, 9.0)) < 2.0);
    assert!(running.z < still.z - 50.0, "{running}");
}

#[test]
fn hair_settles_at_once_after_a_teleport() {
    let stage = explorer("", |frame| if frame < 30 { Vec3::ZERO } else { Vec3::X * 900.0 });
    for time in [29.5, 30.0, 31.0, 35.0] {
        assert!(braid(&stage, time).distance(braid(&stage, 29.0)) < 2.0, "at {time}");
    }
}

#[test]
fn hair_stays_out_of_the_torso() {
    let stage = demo();
    let torso = {
        let level = stage.level().unwrap();
        &level.meshes[level.models[&slots::SKIN].bones[anatomy::TORSO].mesh]
    };
    for frame in 0..=stage.last_frame() {
        let bones = &stage.shot(frame as f64).figures[0].bones;
        let centre = bones[anatomy::TORSO].transform_point3(torso.centre);
        let nearest = bones[HAIR_ROOT + 1..]
            .iter()
            .map(|bone| centre.distance(bone.translation.into()))
            .fold(f32::MAX, f32::min);
        assert!(nearest > 0.85 * torso.radius, "frame {frame}: {nearest}");
    }
}

#[test]
fn joints_meet_both_of_their_meshes_in_any_pose() {
    let stage = demo();
    let (figure, bones) = (&stage.figures[0], &stage.shot(338.0).figures[0].bones);
    let skeleton = figure.skeleton.as_ref().unwrap();
    let posed = |part: &Part| -> Vec<Vec3> {
        part.shape.vertices.iter().map(|vertex| vertex.posed(skeleton, bones).0).collect()
    };
    let (body, extras) = figure.parts.split_at(15);
    for (child, joint) in (1..15).zip(extras) {
        for mesh in [child, skeleton.bones()[child].parent.unwrap()] {
            let shared =
                posed(joint).iter().filter(|&vertex| posed(&body[mesh]).contains(vertex)).count();
            assert!(shared >= 3, "joint {child} shares {shared} vertices with mesh {mesh}");
        }
    }
}

#[test]
fn a_knee_turns_by_half_the_bend_and_keeps_its_girth() {
    let skeleton = Skeleton::lara();
    let knee = skeleton.bones()[2].pivot;
    let bones =
        skeleton.place(Vec3::ZERO, [Quat::IDENTITY, Quat::IDENTITY, Quat::from_rotation_x(2.0)]);
    let binding = Binding::Between { parent: 1, child: 2 };
    let vertex =
        ShapeVertex { position: knee + Vec3::Z * 30.0, surface: Surface::Shaded(0.0), binding };
    let expected = knee + Quat::from_rotation_x(1.0) * Vec3::Z * 30.0;
    assert!(vertex.posed(&skeleton, &bones).0.distance(expected) < 0.01);
}

#[test]
fn a_drawn_pistol_empties_its_own_holster() {
    let mut stage =
        explorer("swaps = [{ actor = 0, mesh = 10, from_slot = 1, frames = [[5, 9]] }]", |_| {
            Vec3::ZERO
        });
    let pistol = Role::Mesh { mesh: 10, stand_in: Some(slots::PISTOLS) };
    stage.figures[0].parts.push(Part { shape: Shape::default(), role: pistol });
    let figure = &stage.figures[0];
    let holsters = |frame| -> Vec<(Side, bool)> {
        let worn = figure.parts.iter().filter(|part| figure.wears(part, &stage.cues, frame));
        worn.filter_map(|part| {
            if let Role::Holster { side, full } = part.role { Some((side, full)) } else { None }
        })
        .collect()
    };
    assert_eq!(holsters(4), [(Side::Left, true), (Side::Right, true)]);
    assert_eq!(holsters(5), [(Side::Left, true), (Side::Right, false)]);
}

#[test]
fn speech_changes_every_second_frame_and_uses_every_head() {
    let stage =
        explorer("speech = [{ actor = 0, mesh = 14, head_slots = [17, 18, 19, 20] }]", |_| {
            Vec3::ZERO
        });
    let heads: Vec<u16> = (0..90).map(|frame| stage.cues.stand_in(0, 14, frame).unwrap()).collect();
    assert!(heads.chunks(2).all(|pair| pair[0] == pair[1]));
    assert!((17..=20).all(|slot| heads.contains(&slot)));
}

#[test]
fn light_eases_into_a_new_room_over_eight_frames() {
    let stage = explorer("flips = [{ group = 1, frames = [[40, 89]] }]", |_| Vec3::Z * 2000.0);
    let light = |frame: u8| stage.light_on(0, frame.into()).at(Vec3::ZERO, Surface::Lit(Vec3::Z));
    let (before, after) = (light(39), light(47));
    assert!(before.distance(after) > 10.0);
    assert!(light(43).distance(before.midpoint(after)) < 0.1);
    assert_eq!(light(60), after);
}
