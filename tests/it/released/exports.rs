//! Exported glTF, BVH and VUE, and a bone map.

use std::fs::{self, File};
use std::io;

use flate2::read::GzDecoder;
use glam::Vec3;
use serde_json::{Value, json};

use super::desk::{Desk, assert_holds, sample, scene_in};

/// The archive that takes the import has no scene from which a value could be borrowed.
fn import(desk: &Desk, arguments: &str) {
    let manifest = json!({ "version": 1, "scenes": [{ "number": 1, "file": "1.json" }] });
    fs::write(desk.path("manifest.json"), manifest.to_string()).unwrap();
    fs::copy(sample("extracted/scene-001.json"), desk.path("1.json")).unwrap();
    desk.run("pack . -o other.pak");
    desk.run(&format!("import {arguments} --into other.pak --scene 2 -o new.pak"));
}

fn frames(scene: &Value) -> &[Value] {
    scene["frames"].as_array().unwrap()
}

#[test]
fn a_gltf_gives_back_its_scene() {
    let desk = Desk::new();
    let mut glb = GzDecoder::new(File::open(sample("scene.glb.gz")).unwrap());
    io::copy(&mut glb, &mut File::create(desk.path("scene.glb")).unwrap()).unwrap();
    import(&desk, "scene.glb");
    assert_holds(&desk.dump("new.pak 2"), &scene_in("extracted/scene-002.json"), "glTF");
}

#[test]
fn a_vue_gives_back_its_scene_with_its_own_lens() {
    let desk = Desk::new();
    import(&desk, "v1/scene.vue");
    assert_holds(&desk.dump("new.pak 2"), &scene_in("extracted/scene-002.json"), "VUE");
}

#[test]
fn a_bvh_gives_back_its_actor() {
    let (desk, scene) = (Desk::new(), scene_in("extracted/scene-002.json"));
    import(&desk, "v1/scene.bvh");
    let lara = frames(&scene).iter().map(|frame| json!({ "actors": [frame["actors"][0]] }));
    let released = json!({
        "origin": scene["origin"], "cast": [scene["cast"][0]], "frames": lara.collect::<Vec<_>>(),
    });
    assert_holds(&desk.dump("new.pak 2"), &released, "BVH");
}

#[test]
fn a_bone_map_is_obeyed() {
    const KEPT_STRAIGHT: [usize; 2] = [10, 14];
    const KNEES_AND_ELBOWS: [usize; 4] = [2, 5, 9, 12];
    let desk = Desk::new();
    let bvh = fs::read_to_string(sample("scene.bvh")).unwrap().replace("JOINT ", "JOINT joint_");
    let root = bvh.lines().nth(1).unwrap();
    fs::write(desk.path("foreign.bvh"), bvh.replace(root, "ROOT Root Bone")).unwrap();
    import(&desk, "foreign.bvh --map v1/bones.map --level LEVEL");

    let bend = |actor: &Value, joint: usize| {
        let at = |joint: usize| {
            Vec3::from(serde_json::from_value::<[f32; 3]>(actor["joints"][joint].clone()).unwrap())
        };
        (at(joint) - at(joint - 1)).angle_between(at(joint + 1) - at(joint)).to_degrees()
    };
    let (today, source) = (desk.dump("new.pak 2 --joints --level LEVEL"), scene_in("dump.json"));
    assert_eq!(today["frame_count"], source["frame_count"]);
    for (today, source) in frames(&today).iter().zip(frames(&source)) {
        let [today, source] = [today, source].map(|frame| &frame["actors"][0]);
        for mesh in KEPT_STRAIGHT {
            assert_ne!(source["rotations"][mesh], json!([0, 0, 0]));
            assert_eq!(today["rotations"][mesh], json!([0, 0, 0]));
        }
        for joint in KNEES_AND_ELBOWS {
            let [today, source] = [today, source].map(|actor| bend(actor, joint));
            assert!((today - source).abs() < 3.0, "joint {joint} bends {today}°, not {source}°");
        }
    }
}
