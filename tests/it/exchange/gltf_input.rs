//! The features of glTF that other programs use, and those that must be refused.

use std::fs;

use glam::Vec3;
use serde_json::{Value, json};

use super::Desk;
use super::dancer::{BONES, Gltf};
use super::text_input::{assert_refused, packed};

/// The dancer, with a camera on the last node.
fn filmed(camera: Value) -> (Gltf, usize) {
    let mut gltf = Gltf::dancer();
    gltf.add("/cameras", camera);
    let node = gltf.add("/nodes", json!({ "name": "Cam", "camera": 0 }));
    (gltf, node)
}

#[test]
fn a_camera_follows_each_kind_of_curve() {
    // A metre of the dancer's is 444 units, as her legs are to Lara's.
    let cubic =
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let ends = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0];
    for (easing, values, halfway) in
        [("STEP", &ends[..], 0.0), ("LINEAR", &ends, 0.5), ("CUBICSPLINE", &cubic, 0.75)]
    {
        let (mut gltf, node) = filmed(json!({ "perspective": { "yfov": 0.5 } }));
        gltf.animate(node, "translation", easing, &[1.0 / 30.0, 31.0 / 30.0], values);
        let motion =
            Desk::new().write("a.gltf", gltf.inline()).import_saying("a.gltf", &[], "patched game");
        let [first, middle, last] = [0.0, 15.0, 30.0].map(|time| motion.camera(time));
        assert!((last.eye.x - first.eye.x - 444.0).abs() < 3.0, "{easing}");
        assert!((middle.eye.x - first.eye.x - 444.0 * halfway).abs() < 3.0, "{easing}");
        assert!(
            (first.target - first.eye).normalize().distance(Vec3::Z) < 2e-3
                && (first.fov - 0.5).abs() < 1e-3
        );
    }
}

#[test]
fn of_animations_that_compete_one_is_chosen() {
    let mut gltf = Gltf::dancer();
    let mut second = gltf.json["animations"][0].clone();
    second["name"] = "half".into();
    second["channels"].as_array_mut().unwrap().pop();
    gltf.add("/animations", second);
    let desk = Desk::new();
    desk.write("a.gltf", gltf.inline());
    desk.import_saying(
        "a.gltf",
        &[],
        "\"dance\"; choose one with --animation: 0 \"dance\", 1 \"half\"",
    );
    desk.assert_refused("a.gltf", &["--animation", "jig"], "there is no animation \"jig\"");
    for (choice, travels) in [("dance", true), ("HALF", false), ("1", false)] {
        let motion = desk.import("a.gltf", &["--animation", choice]);
        assert_eq!(
            motion.pose(0, 0.0).position.z - motion.pose(0, 30.0).position.z > 200.0,
            travels
        );
    }
}

#[test]
fn other_files_are_read_only_from_its_own_folder() {
    let (desk, gltf) = (Desk::new(), Gltf::dancer());
    fs::create_dir_all(desk.path("in/below")).unwrap();
    desk.write("out.bin", &gltf.buffer).write("in/below/a b.bin", &gltf.buffer);
    desk.write("in/a.gltf", gltf.referring_to("./below/a%20b.bin"));
    assert_eq!(
        Ok(desk.import("in/a.gltf", &[]).encode().unwrap()),
        packed(gltf.inline().as_bytes())
    );

    let outside = desk.path("out.bin").display().to_string();
    let mut ways_out = vec![
        "../out.bin",
        "%2e%2e%2fout.bin",
        "..\\out.bin",
        "below/../../out.bin",
        &outside,
        "file:out.bin",
    ];
    #[cfg(unix)]
    std::os::unix::fs::symlink(&outside, desk.path("in/link.bin")).unwrap();
    ways_out.extend(cfg!(unix).then_some("link.bin"));
    for uri in ways_out {
        desk.write("in/a.gltf", gltf.referring_to(uri)).assert_refused(
            "in/a.gltf",
            &[],
            "is outside the file's own folder",
        );
    }
    desk.write("in/a.gltf", gltf.referring_to("gone.bin")).assert_refused(
        "in/a.gltf",
        &[],
        "buffer 0: cannot read \"gone.bin\"",
    );
}

#[test]
fn a_fault_is_named_by_its_node() {
    let armature = format!("/nodes/{}", BONES.len());
    for (object, key, value, expected) in [
        ("/nodes/5", "children", json!([4]), "node 4 \"Neck\": it has two parents"),
        ("/nodes/5", "children", json!([BONES.len()]), "node 0 \"Hips\": its parents form a loop"),
        ("/nodes/5", "children", json!([99]), "node 5 \"Head\": there is no node 99"),
        (
            "/nodes/5",
            "rotation",
            json!([0, 0, 1]),
            "invalid length 3, expected an array of length 4 at line",
        ),
        (&armature, "scale", json!([3e38, 3e38, 3e38]), "frame 0: its numbers are too large"),
        (&armature, "scale", json!([-1, 1, 1]), "node 22: a mirrored skeleton is not supported"),
        (
            "/accessors/1",
            "count",
            json!(39),
            "node 0 \"Hips\": 40 keys need 40 values, but have 39",
        ),
        ("/accessors/1", "count", json!(41), "accessor 1: an element at offset"),
        ("/accessors/1", "count", json!(1_u64 << 31), "numbers in keys are over the limit"),
        (
            "/accessors/1",
            "type",
            json!("VEC3"),
            "node 0 \"Hips\": accessor 1 has 40 \"VEC3\", not VEC4",
        ),
        (
            "/bufferViews/1",
            "byteStride",
            json!(4),
            "accessor 1: it has no elements, or they overlap",
        ),
        ("/bufferViews/0", "byteOffset", json!(u32::MAX), "buffer view 0: its offset"),
        ("/asset", "version", json!("1.0"), "glTF \"1.0\" is not supported"),
        (
            "",
            "extensionsRequired",
            json!(["EXT_meshopt_compression"]),
            "\"EXT_meshopt_compression\" is not supported",
        ),
        ("", "animations", json!([]), "there is no animation in it"),
    ] {
        let mut gltf = Gltf::dancer();
        gltf.json.pointer_mut(object).unwrap()[key] = value;
        assert_refused(&gltf.inline(), expected);
    }
}

#[test]
fn what_cannot_be_used_is_passed_over_with_a_notice() {
    let (mut gltf, _) = filmed(json!({ "orthographic": {} }));
    gltf.animate(3, "glow", "LINEAR", &[0.0], &[1.0; 3]);
    let desk = Desk::new();
    desk.write("a.gltf", gltf.inline());
    desk.import_saying("a.gltf", &[], "node 23 \"Cam\": this camera has no perspective");
    let motion = desk.import_saying("a.gltf", &[], "unknown kind are passed over: \"glow\"");
    assert_eq!(motion.encode().ok(), packed(Gltf::dancer().inline().as_bytes()).ok());
}

#[test]
fn sparse_accessors_and_whole_numbers_with_a_point_change_nothing() {
    let mut gltf = Gltf::dancer();
    let expected = packed(gltf.inline().as_bytes());
    let view = json!({ "buffer": 0.0, "byteOffset": gltf.buffer.len() as f64, "byteLength": 4e1 });
    let view = gltf.add("/bufferViews", view);
    gltf.buffer.extend(0..40_u8);
    let accessor = gltf.json["accessors"][1].as_object_mut().unwrap();
    let values = json!({ "bufferView": accessor.remove("bufferView") });
    let indices = json!({ "bufferView": view, "componentType": 5121.0 });
    accessor.insert("sparse".into(), json!({ "count": 40, "indices": indices, "values": values }));
    assert!(expected.is_ok() && packed(gltf.inline().as_bytes()) == expected);

    gltf.json["accessors"][1]["sparse"]["count"] = 41.into();
    assert_refused(&gltf.inline(), "accessor 1: an element at offset");
}

#[test]
fn the_bone_table_of_a_vrm_animation_is_followed() {
    let mut gltf = Gltf::dancer();
    let bones = json!({ "head": { "node": 4 }, "spine": { "node": 1 }, "chest": { "node": 2 } });
    gltf.json["extensions"] =
        json!({ "VRMC_vrm_animation": { "humanoid": { "humanBones": bones } } });
    gltf.json["extensionsRequired"] = json!(["VRMC_vrm_animation"]);
    let said = Desk::new().write("a.vrma", gltf.inline()).run_import("a.vrma", &[], 0);
    assert!(said.contains("torso = Spine1,") && said.contains("head = Neck"), "{said}");
}
