//! What `export` writes, `import` reads back.

use cutseq::internals::exchange::json::read_scene;
use cutseq::{
    Actor, ActorKey, Archive, ArchiveBuilder, Keyframe, Lens, Motion, MotionBuilder, Wrapper,
};
use glam::{IVec3, Mat4, Quat, Vec3};
use serde_json::json;

use super::dancer::Gltf;
use super::{Desk, NEW, turn_between};
use crate::support::{corpus, cutseq};

#[track_caller]
fn assert_same_actor(before: &Motion, position: usize, after: &Motion, now: usize) {
    assert_eq!(before.cast()[position], after.cast()[now]);
    let header = |it: &Motion| (it.frame_count(), it.origin(), it.audio_track());
    assert_eq!(header(before), header(after));
    for frame in 0..before.frame_count() {
        let (old, new) = (before.pose(position, frame as f64), after.pose(now, frame as f64));
        assert_eq!(old.position, new.position, "frame {frame}");
        for (old, new) in old.rotations.into_iter().zip(new.rotations) {
            assert!(turn_between(old, new) < 1e-5, "frame {frame}: {old} became {new}");
        }
    }
}

#[track_caller]
fn assert_same(before: &Motion, after: &Motion) {
    assert_eq!(before.cast(), after.cast());
    (0..before.cast().len()).for_each(|actor| assert_same_actor(before, actor, after, actor));
    for frame in 0..before.frame_count() {
        assert_eq!(before.camera(frame as f64), after.camera(frame as f64), "frame {frame}");
    }
}

fn assert_comes_back(desk: &Desk, scene: usize, options: &[&str]) {
    for name in ["scene.glb", "scene.vue"] {
        desk.export(scene, name, options);
        assert_same(&desk.original(scene), &desk.import_saying(name, &[], "0.00° in a rotation"));
    }
}

/// An archive whose scene 1 has these frames, and no level.
fn desk_with(cast: Vec<Actor>, frames: impl Iterator<Item = Keyframe>) -> Desk {
    let mut motion = MotionBuilder::new([-300, 0, 70_000], None, cast).unwrap();
    frames.for_each(|key| motion.push(&key).unwrap());
    let mut archive = ArchiveBuilder::new();
    archive.set_scene(1, motion.finish().unwrap().encode().unwrap()).unwrap();
    let desk = Desk::new();
    desk.write("made.pak", archive.finish(Wrapper::Pak).unwrap());
    Desk { archive: desk.path("made.pak"), ..desk }
}

fn key(actors: Vec<ActorKey>) -> Keyframe {
    Keyframe { eye: [0.0, -500.0, 68_000.0], target: [0.0, 0.0, 70_000.0], lens: None, actors }
}

#[test]
fn the_demo_comes_back_exactly() {
    let desk = Desk::new();
    assert_comes_back(&desk, 1, &["--no-set"]);
    assert_comes_back(&desk, 2, &[]);
    assert_comes_back(&desk, 2, &["--no-level"]);
}

#[test]
fn each_actor_comes_back_from_bvh() {
    let desk = Desk::new();
    let original = desk.original(2);
    for (position, actor) in original.cast().iter().enumerate() {
        desk.export(2, "actor.bvh", &["--actor", &actor.index.to_string()]);
        assert_same_actor(&original, position, &desk.import("actor.bvh", &[]), 0);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn real_scenes_come_back_exactly() {
    assert_comes_back(&Desk::with(corpus("tr4/data/cutseq.pak")), 6, &[]);
    let builder = Desk::with(corpus("archives/builder.pak"));
    for scene in Archive::open(&builder.archive).unwrap().scene_numbers() {
        assert_comes_back(&builder, scene, &["--no-level"]);
    }
}

/// An exported `.glb` with its JSON changed.
fn edited(glb: &[u8], change: impl Fn(&mut serde_json::Value, &mut [u8])) -> Vec<u8> {
    let end = 20 + u32::from_le_bytes(glb[12..16].try_into().unwrap()) as usize;
    let (mut json, mut data) =
        (serde_json::from_slice(&glb[20..end]).unwrap(), glb[end..].to_vec());
    change(&mut json, &mut data[8..]);
    let json = json.to_string().into_bytes();
    let [all, own] = [20 + json.len() + data.len(), json.len()].map(|it| (it as u32).to_le_bytes());
    [&glb[..8], &all, &own, b"JSON", &json, &data].concat()
}

#[test]
fn turning_an_actors_parent_turns_only_the_actor() {
    let (desk, turn) = (Desk::new(), Quat::from_rotation_y(std::f32::consts::FRAC_PI_2));
    let glb = desk.export(2, "scene.glb", &["--no-level"]);
    // Blender binds in the world's space, and a packer folds a mesh's scale and offset in as well.
    let packed = Mat4::from_scale(Vec3::splat(0.01)) * Mat4::from_translation(Vec3::splat(70.0));
    for mesh_space in [Mat4::IDENTITY, Mat4::from_quat(turn.inverse()), packed] {
        let file = edited(&glb, |json, data| {
            json["nodes"][0]["rotation"] = json!(turn.to_array());
            let index = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
            let accessor = &json["accessors"][index(&json["skins"][0]["inverseBindMatrices"])];
            let start = index(&json["bufferViews"][index(&accessor["bufferView"])]["byteOffset"]);
            for bytes in data[start..].chunks_mut(64).take(index(&accessor["count"])) {
                let matrix =
                    Mat4::from_cols_array(&bytemuck::pod_read_unaligned(bytes)) * mesh_space;
                bytes.copy_from_slice(bytemuck::cast_slice(&matrix.to_cols_array()));
            }
        });
        assert!(
            !desk.write("turned.glb", file).run_import("turned.glb", &[], 0).contains("its place")
        );
        let (before, after) =
            (desk.original(2).pose(0, 60.0), desk.import("turned.glb", &[]).pose(0, 60.0));
        assert!(turn_between(turn.inverse() * before.rotations[0], after.rotations[0]) < 1e-5);
        assert_eq!(before.rotations[1..], after.rotations[1..]);
    }
}

#[test]
fn a_scene_that_the_game_turns_comes_back_as_it_is_stored() {
    let desk = Desk::new();
    let plain = desk.export(2, "scene.vue", &[]);
    let cues = desk.write("cues.toml", "[scene.2]\nquarter_turns = 1").path("cues.toml");
    let options = ["--no-level", "--cues", cues.to_str().unwrap()];
    let camera = |vue: &[u8]| String::from_utf8_lossy(vue).lines().last().map(String::from);
    assert_ne!(camera(&plain), camera(&desk.export(2, "scene.vue", &options)));
    assert_comes_back(&desk, 2, &options);
    desk.export(2, "lara.bvh", &options);
    assert_same_actor(&desk.original(2), 0, &desk.import("lara.bvh", &[]), 0);
}

#[test]
fn json_that_writes_whole_numbers_with_a_point_packs_the_same() {
    let dump =
        cutseq().arg("dump").arg(Desk::new().archive).args(["2", "--json", "--no-level"]).unwrap();
    let pieces = dump.stdout.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let pointed =
        pieces.flat_map(|it| [it, if it[0].is_ascii_digit() { b".0" } else { b"" }].concat());
    let pointed: Vec<_> = pointed.collect();
    assert!(pointed.starts_with(b"{\"version\":1.0"));
    assert_same(&Desk::new().original(2), &read_scene(&pointed).unwrap().motion);
}

#[test]
fn every_other_scene_keeps_its_bytes() {
    let desk = Desk::new();
    desk.export(2, "scene.vue", &[]);
    desk.import_saying("scene.vue", &[], "added scene 9");
    let [before, after] =
        [&desk.archive, &desk.path("copy.pak")].map(|it| Archive::open(it).unwrap());
    assert_eq!(after.scene_numbers(), [1, 2, NEW]);
    for scene in [1, 2] {
        assert_eq!(before.scene_bytes(scene).unwrap(), after.scene_bytes(scene).unwrap());
    }
}

#[test]
fn angles_pass_through_gimbal_lock_without_a_flip() {
    let tumble = |frame: u16| ActorKey {
        position: [0.0, 0.0, 70_000.0],
        rotations: vec![[frame * 8, 100, 30]; 15],
    };
    let desk =
        desk_with(vec![Actor::new(0, 0, 15)], (0..128).map(|frame| key(vec![tumble(frame)])));
    for name in ["lock.glb", "lock.bvh", "lock.vue"] {
        desk.export(1, name, &[]);
        for (frame, number) in desk.import(name, &[]).frames().zip(0..) {
            assert_eq!(
                frame.actor(0).rotations().collect::<Vec<_>>(),
                tumble(number).rotations,
                "{name}"
            );
        }
    }
}

#[test]
fn odd_scenes_come_back() {
    let prop = || ActorKey { position: [0.0, 0.0, 70_000.0], rotations: vec![[1, 2, 3]] };
    let cast = || vec![Actor::new(3, 77, 1)];
    assert_comes_back(&desk_with(cast(), [key(vec![prop()])].into_iter()), 1, &[]);

    let eyes = [[0.0, -900.0, 70_000.0], [0.0, 900.0, 70_000.0], [0.0, 0.0, 70_000.0]];
    let straight = eyes.map(|eye| Keyframe { eye, ..key(vec![prop()]) });
    assert_comes_back(&desk_with(cast(), straight.into_iter()), 1, &[]);

    let zoom = |at: i16| Keyframe {
        lens: Some(Lens { roll: at * 100 - 500, fov: 1820 + at * 1000 }),
        ..key(vec![prop()])
    };
    assert_comes_back(&desk_with(cast(), (0..10).map(zoom)), 1, &[]);
    assert_comes_back(&desk_with(vec![], (0..3).map(|_| key(vec![]))), 1, &[]);
}

#[test]
fn flags_move_and_recast_an_exported_scene() {
    let desk = Desk::new();
    desk.export(2, "scene.vue", &[]);
    let options = ["--origin", "100,-200,300", "--track", "5", "--slots", "0,61"];
    let (before, after) = (desk.original(2), desk.import("scene.vue", &options));
    assert_eq!(
        (after.origin(), after.audio_track(), after.cast()[1].slot),
        ([100, -200, 300], Some(5), 61)
    );
    let eye = |it: &Motion| IVec3::from(it.frame(50).eye()) - IVec3::from(it.origin());
    assert_eq!(eye(&before), eye(&after));
    desk.assert_refused("scene.vue", &["--slots", "0"], "it has 2 actors, but --slots gives 1");
}

/// A prop that jerks about and a camera that cuts, saved at 24 frames a second as Blender would.
fn resaved(edit: Quat) -> Desk {
    let frame = |frame: usize| Keyframe {
        eye: [if frame < 12 { 0.0 } else { 4000.0 }, -500.0, 68_000.0],
        ..key(vec![ActorKey {
            position: [(frame * frame % 7 * 6) as f64, 0.0, 70_000.0],
            rotations: vec![[(frame * frame % 5 * 9) as u16, 0, 0]; 2],
        }])
    };
    let desk = desk_with(vec![Actor::new(1, 77, 2)], (0..23).map(frame));
    let (original, mut gltf) = (desk.original(1), Gltf::default());
    gltf.json = json!({ "asset": { "version": "2.0" }, "animations": [{}], "nodes": [
        { "name": "camera_eye" }, { "name": "camera_target" }, { "name": "mesh_0", "children": [3] },
        { "name": "mesh_1" }, { "name": "Prop_actor1_slot77.001", "children": [2] },
        { "name": "scene1_x-300_y0_z70000_frames23" },
    ]});
    let times: Vec<_> = (0..18).map(|sample| sample as f32 / 24.0).collect();
    let moments: Vec<_> = (0..18).map(|sample| original.moment(f64::from(sample) * 1.25)).collect();
    let point = |it: glam::Vec3| vec![it.x / 512.0, -it.y / 512.0, -it.z / 512.0];
    let turn = |it: Quat| vec![it.x, -it.y, -it.z, it.w];
    let mut animate =
        |node, path, value: &dyn Fn(&cutseq::internals::motion::Moment) -> Vec<f32>| {
            gltf.animate(
                node,
                path,
                "LINEAR",
                &times,
                &moments.iter().flat_map(value).collect::<Vec<_>>(),
            );
        };
    animate(0, "translation", &|it| point(it.camera.eye));
    animate(0, "rotation", &|it| turn(it.camera.orientation()));
    animate(1, "translation", &|it| point(it.camera.target));
    animate(2, "translation", &|it| point(it.poses[0].position));
    animate(2, "rotation", &|it| turn(it.poses[0].rotations[0]));
    animate(3, "rotation", &|it| turn(edit * it.poses[0].rotations[1]));
    desk.write("saved.gltf", gltf.inline());
    desk
}

#[test]
fn frames_that_another_rate_skipped_come_from_the_archive() {
    let desk = resaved(Quat::IDENTITY);
    assert_same(&desk.original(1), &desk.import_saying("saved.gltf", &[], "18 are unedited"));
}

#[test]
fn an_edit_at_another_rate_is_kept_in_every_frame() {
    let desk = resaved(Quat::from_rotation_y(std::f32::consts::FRAC_PI_2));
    let (before, after) =
        (desk.original(1), desk.import_saying("saved.gltf", &[], "18 are blended"));
    for (old, new) in before.frames().zip(after.frames()) {
        let [old, new] = [old, new].map(|it| it.actor(0).rotations().collect::<Vec<_>>());
        assert_eq!((new[0], new[1][1]), (old[0], 256));
    }
}

#[test]
fn a_cut_stays_a_cut_without_the_archive() {
    let desk = resaved(Quat::IDENTITY);
    let before = desk.original(1);
    let after = Desk { archive: Desk::new().archive, ..desk }.import_saying(
        "saved.gltf",
        &[],
        "0 are unedited",
    );
    assert!(before.frames().map(|it| it.eye()).eq(after.frames().map(|it| it.eye())));
}

#[test]
fn an_edit_that_a_scene_cannot_hold_is_reported() {
    let desk = Desk::new();
    let bvh = String::from_utf8(desk.export(2, "lara.bvh", &[])).unwrap();
    desk.write("lara.bvh", bvh.replace("JOINT left_foot", "JOINT foot"));
    desk.assert_refused("lara.bvh", &[], "line 2: actor 0 has no bone for mesh 3");

    let vue = String::from_utf8(desk.export(2, "scene.vue", &[])).unwrap();
    let head = vue.lines().filter(|line| line.contains("\"head_")).nth(7).unwrap();
    let (start, height) = head.rsplit_once(' ').unwrap();
    desk.write(
        "scene.vue",
        vue.replacen(head, &format!("{start} {}", height.parse::<f32>().unwrap() + 40.0), 1),
    );
    desk.import_saying("scene.vue", &[], "in frame 7 it is 40 units from its place");
}
