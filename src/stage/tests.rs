use glam::{IVec3, Quat, Vec3};

use super::cast::anatomy;
use super::cast::shape::{Binding, Shape};
use super::effects::Effects;
use super::*;
use crate::game::Install;
use crate::game::cues::{CueFile, Side};
use crate::level::{Level, Skeleton};
use crate::motion::{Camera, Moment, MotionBuilder, Pose};

const HAIR_ROOT: usize = 15;

fn demo() -> Stage {
    Stage::load(&Install::demo(), 1, &StageOptions::default()).unwrap().0
}

/// The demo's explorer, standing stiffly wherever `path` puts her, in 90 frames.
fn explorer(cues: &str, path: impl Fn(usize) -> Vec3) -> Stage {
    explorer_in(|_| (), cues, path)
}

/// The same in a changed level, which no script speaks of.
fn explorer_in(change: impl Fn(&mut Level), cues: &str, path: impl Fn(usize) -> Vec3) -> Stage {
    let demo = demo();
    let mut level = demo.level().unwrap().clone();
    level.rooms.iter_mut().for_each(|room| room.has_wind = false);
    change(&mut level);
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
    let set = Set::dress(level, None, &motion, &cues, &mut Vec::new());
    Stage::new(motion, Some(set), cues, |_| String::new())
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

#[test]
fn wind_blows_hair_along_x_and_in_water_it_does_not_fall() {
    let mean = |stage: &Stage| (60..90).map(|at| braid(stage, at.into())).sum::<Vec3>() / 30.0;
    let windy = |level: &mut Level| level.rooms.iter_mut().for_each(|room| room.has_wind = true);
    let (still, blown) = (explorer("", |_| Vec3::ZERO), explorer_in(windy, "", |_| Vec3::ZERO));
    assert!(mean(&blown).x > mean(&still).x + 20.0, "{}", mean(&blown));

    let dash = |frame: usize| Vec3::Z * 45.0 * frame.min(20) as f32;
    let (fallen, afloat) = (explorer("", dash), explorer("under_water = true", dash));
    assert!(mean(&afloat).y < mean(&fallen).y - 50.0, "{}", mean(&afloat));
}

/// The roles of what she wears in a frame.
fn worn(stage: &Stage, frame: usize) -> Vec<Role> {
    let figure = &stage.figures[0];
    let worn = figure.parts.iter().filter(|part| figure.wears(part, &stage.cues, frame));
    worn.map(|part| part.role).collect()
}

#[test]
fn a_hidden_mesh_takes_what_hangs_on_it() {
    let cue = "hidden_meshes = [{ actor = 0, mesh = [1, 14], frames = [[5, 9]] }]";
    let stage = explorer(cue, |_| Vec3::ZERO);
    let mut lost = worn(&stage, 4);
    lost.retain(|role| !worn(&stage, 5).contains(role));
    lost.dedup();
    let mesh = |mesh| Role::Mesh { mesh, stand_in: None };
    let joint = |parent, child| Role::Joint { parent, child };
    let holster = Role::Holster { side: Side::Left, full: true };
    assert_eq!(
        lost,
        [mesh(1), mesh(14), joint(0, 1), joint(1, 2), joint(7, 14), Role::On(14), holster]
    );
}

#[test]
fn an_outfit_decides_on_joints_hair_holsters_and_engines() {
    let counts = |outfit| {
        let change = |level: &mut Level| {
            level.outfit = outfit;
            level.models.insert(25, level.models[&slots::HAIR].clone());
        };
        let roles = worn(&explorer_in(change, "", |_| Vec3::ZERO), 0);
        let count = |is: fn(&Role) -> bool| roles.iter().filter(|role| is(role)).count();
        [
            count(|role| matches!(role, Role::Joint { .. })),
            count(|role| *role == Role::On(anatomy::HEAD)).min(1),
            count(|role| matches!(role, Role::Holster { .. })),
            count(|role| *role == Role::On(anatomy::TORSO)),
        ]
    };
    assert_eq!([0, 3, 4].map(counts), [[14, 1, 2, 0], [14, 1, 0, 0], [0, 0, 0, 2]]);
}

fn effects(stage: &Stage, time: f64) -> Effects {
    stage.atmosphere(&stage.shot(time)).effects
}

#[test]
fn each_effect_starts_at_its_frame_and_place_and_dies_away() {
    let kinds =
        "flame fire fire_jet smoke dust blood sparks bubbles explosion arc beam headlamp thruster";
    let places = |stage: &Stage, time| -> Vec<Vec3> {
        let Effects { sprites, streaks, fires, glows, .. } = effects(stage, time);
        let sprites = sprites.into_iter().map(|it| it.position);
        let streaks = streaks.into_iter().map(|it| it.ends[0]);
        let lights =
            fires.into_iter().map(|it| it.position).chain(glows.into_iter().map(|it| it.position));
        sprites.chain(streaks).chain(lights).collect()
    };
    for kind in kinds.split(' ') {
        let cue = format!(
            "effects = [{{ kind = '{kind}', frames = [[20, 20]], at = {{ actor = 0, mesh = 14 }}, \
             to = {{ actor = 0, mesh = 14, offset = [0, 0, 90] }} }}]"
        );
        let stage =
            explorer_in(|level| level.items.clear(), &cue, |frame| Vec3::X * 60.0 * frame as f32);
        let head = Vec3::from(stage.joints(0, 20.0).unwrap()[14]);
        let born = places(&stage, 20.0);
        assert!(!born.is_empty() && born.iter().all(|it| it.distance(head) < 550.0), "{kind}");
        assert!(places(&stage, 19.5).is_empty(), "{kind}");
        assert_eq!(places(&stage, 89.0).is_empty(), kind != "fire_jet", "{kind}");
    }
}

#[test]
fn a_light_follows_its_mesh_and_its_keys() {
    let cue = "lights = [{ at = { actor = 0, mesh = 10, offset = [0, 5, 0], shift = [7, 0, 0] }, \
               colour = [200, 100, 0], keys = [{ frame = 10 }, { frame = 20, colour = [0, 0, 0], reach = 400 }] }]";
    let stage =
        explorer_in(|level| level.items.clear(), cue, |frame| Vec3::X * 30.0 * frame as f32);
    let [glow] = effects(&stage, 15.0).glows[..] else { panic!("not one light") };
    let hand = Vec3::from(stage.joints(0, 15.0).unwrap()[10]);
    assert_eq!(glow.position, hand + Vec3::new(7.0, 5.0, 0.0));
    assert_eq!((glow.colour, glow.reach), (Vec3::new(100.0, 50.0, 0.0), 1400.0));
}

#[test]
fn a_shattered_mesh_starts_whole_and_falls() {
    let stage =
        explorer("item_meshes = [{ slot = 433, frame = 10, shatter = [1] }]", |_| Vec3::ZERO);
    let faces = {
        let level = stage.level().unwrap();
        level.meshes[level.models[&433].bones[1].mesh].faces.len()
    };
    let shards = |time| effects(&stage, time).shards;
    assert_eq!([9.5, 10.0, 50.0].map(|time| shards(time).len()), [0, faces.min(256), 0]);
    let bounds = |time| Bounds::around(shards(time).iter().flat_map(|shard| shard.corners));
    let size = |time| bounds(time).min.distance(bounds(time).max);
    assert!(size(20.0) > size(10.0) + 100.0);
    assert!(bounds(40.0).middle().y > bounds(10.0).middle().y + 500.0);
}
