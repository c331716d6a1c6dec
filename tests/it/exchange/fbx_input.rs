//! FBX: its takes, its cameras and its faults.

use glam::Vec3;

use super::Desk;
use super::humanoid::{difference, imported};
use super::text_input::assert_refused;
use super::walker::Walker;

/// A camera 3 metres behind the origin, which looks along +X unless it is given a target.
fn filmed(projection: u8, links: &str) -> String {
    let objects = format!(
        r#"Model: 10, "Model::Cam", "Camera" {{
            Properties70: {{
                P: "Lcl Translation", "Lcl Translation", "", "A",0,0,-300
            }}
        }}
        NodeAttribute: 11, "NodeAttribute::Cam", "Camera" {{
            Properties70: {{
                P: "CameraProjectionType", "enum", "", "",{projection}
                P: "ApertureMode", "enum", "", "",2
                P: "FieldOfView", "FieldOfView", "", "A",30
            }}
        }}
        "#
    );
    Walker::new().fbx(&objects, &format!("C: \"OO\",10,0\nC: \"OO\",11,10\n{links}"))
}

#[test]
fn text_gives_the_scene_that_bvh_does() {
    let (walker, desk) = (Walker::new(), Desk::new());
    let expected = imported(&walker.bvh()).motion;
    desk.write("a.fbx", format!("\u{feff}{}", walker.fbx("", "").replace('\n', "\r\n")));
    assert_eq!(difference(&expected, &desk.import("a.fbx", &["--animation", "WALK"])), None);
    assert_eq!(difference(&expected, &desk.import("a.fbx", &[])), None);
    desk.assert_refused("a.fbx", &["--animation", "run"], "only 0 \"Take 001\", 1 \"Walk\"");
}

#[test]
fn a_camera_is_read_with_its_lens_and_its_target() {
    let sight = |file: String| {
        let camera = imported(&file).motion.camera(0.0);
        assert!((camera.fov.to_degrees() - 30.0).abs() < 0.1, "{}", camera.fov);
        (camera.target - camera.eye).normalize()
    };
    assert!(sight(filmed(0, "")).distance(Vec3::X) < 0.01);
    let at_hips = Vec3::new(0.0, -89.0, -300.0).normalize();
    assert!(sight(filmed(0, "C: \"OP\",100,10, \"LookAtProperty\"\n")).distance(at_hips) < 0.01);
    assert!(
        imported(&filmed(1, "")).notices[0].contains("\"Cam\": this camera has no perspective")
    );
}

#[test]
fn a_fault_is_an_error() {
    let fbx = Walker::new().fbx("", "");
    assert_refused(&fbx[..fbx.len() / 2], "this FBX file is");
    assert_refused("Kaydara FBX Binary  \0\x1a\0", "this FBX file is");
    assert_refused(&fbx.replace("C: \"OO\",3,2\n", ""), "there is no animation in it");
    let endless = fbx.replace(",53883851000\n", ",53883851000000000\n");
    assert_refused(&endless, "poses of nodes are over the limit");
}
