//! What the `.glb` holds, for what no real file at hand has.

use std::f32::consts::{FRAC_PI_4, TAU};
use std::fs;

use cutseq::internals::exchange::studio::Document;
use glam::{Affine3A, Vec3};
use image::{Rgb, RgbImage};
use serde_json::Value;
use tempfile::TempDir;

use super::converted::Converted;
use super::writer::*;

fn convert(editor: &[Chunk], nodes: &[Chunk]) -> Converted {
    Converted::new(&read(&file(editor, 10, nodes)).to_glb().unwrap().bytes)
}

#[test]
fn a_child_turned_under_a_stretched_parent_is_sheared() {
    let nodes = [
        dummy("parent", None, &[track(SCALE, &[(0, [1.; 3]), (10, [3., 1., 2.])])]),
        node(OBJECT, "a", Some(0), &[track(ROTATION, &[(0, [FRAC_PI_4, 0., 1., 0.])])]),
    ];
    let points = convert(&[square("a", Affine3A::IDENTITY)], &nodes).points("a", 10.);
    assert_near(points[0], Vec3::new(0., 0., -2.) * 2_f32.sqrt());
    assert_near(points[1], Vec3::new(3., 0., 0.) * 2_f32.sqrt());
}

#[test]
fn a_camera_is_never_stretched_by_its_parent() {
    for (scale, keeps_parent) in [([2., 2., 2.], true), ([2., 1., 5.], false)] {
        let nodes = [
            dummy("rig", None, &[track(SCALE, &[(0, scale)])]),
            node(CAMERA, "c", Some(0), &[at([1., 0., 0.])]),
            node(TARGET, "c", None, &[at([5., 4., 0.])]),
        ];
        let converted = convert(&[], &nodes);
        let camera = converted.camera(0.);
        assert_near(camera.translation, [2., 0., 0.]);
        assert_near(-camera.z_axis, [0.6, 0.8, 0.]);
        assert_near(camera.y_axis, Vec3::Z);
        assert_eq!(converted.parent(&converted.node("c")).is_some(), keeps_parent);
    }
}

#[test]
fn a_spin_goes_on_evenly_between_frames() {
    let spin = track(ROTATION, &[(0, [0.; 4]), (10, [2. * TAU, 0., 0., 1.])]);
    let converted = convert(&[], &[dummy("a", None, &[spin])]);
    for frame in (0..10).map(|frame| frame as f32 + 0.5) {
        let angle = -frame / 5. * TAU;
        assert_near(converted.matrix("a", frame).x_axis, [angle.cos(), angle.sin(), 0.]);
    }
}

#[test]
fn hiding_a_mesh_leaves_its_children() {
    let nodes = [
        node(OBJECT, "a", None, &[track(HIDE, &[(3, []), (6, [])])]),
        node(OBJECT, "a", Some(0), &[instance("child")]),
    ];
    let converted = convert(&[square("a", Affine3A::IDENTITY)], &nodes);
    for (frame, size) in [(2.5, 1.), (3., 0.), (5.5, 0.), (6., 1.)] {
        assert_near(converted.points("a.Mesh", frame)[2], [size, 0., size]);
        assert_near(converted.points("a.child", frame)[2], [1., 0., 1.]);
    }
    assert_eq!(converted.gltf.meshes().len(), 1);
}

#[test]
fn a_zoom_is_animated() {
    let camera = node(CAMERA, "c", None, &[track(FOV, &[(0, [48.]), (10, [90.])])]);
    let glb = read(&file(&[], 10, &[camera])).to_glb().unwrap().bytes;
    let json: Value = serde_json::from_slice(&gltf::Glb::from_slice(&glb).unwrap().json).unwrap();
    let animation = &json["animations"][0];
    let pointer = &animation["channels"][0]["target"]["extensions"]["KHR_animation_pointer"];
    assert_eq!(pointer["pointer"], "/cameras/0/perspective/yfov");
    let keys = &json["accessors"][animation["samplers"][0]["output"].as_u64().unwrap() as usize];
    let [least, most] = ["min", "max"].map(|it| keys[it][0].as_f64().unwrap().to_degrees() as f32);
    assert_near([least, most, 0.], [36.9305, 73.7398, 0.]);
}

#[test]
fn textures_come_from_the_files_own_folder_in_any_case_and_format() {
    let desk = TempDir::new().unwrap();
    let folder = desk.path().join("model");
    fs::create_dir(&folder).unwrap();
    let picture = RgbImage::from_pixel(2, 2, Rgb([200, 100, 50]));
    for name in ["a.png", "b.bmp", "c.tga", "d.gif", "../outside.png"] {
        picture.save(folder.join(name)).unwrap();
    }
    fs::write(folder.join("broken.jpg"), b"\xff\xd8\xff and no more").unwrap();
    fs::write(folder.join("old.cel"), b"no image").unwrap();
    let found = ["A.PNG", "C:\\MAPS\\B.BMP", "c.TGA", "D.gif"];
    let lost = ["../outside.png", "missing.png", "broken.jpg", "old.cel"];
    let materials = [found, lost].concat().into_iter().map(|it| material(it, [0; 3], &[map(it)]));
    let editor: Vec<_> = materials.chain([painted_square("a", found[0], 1.)]).collect();
    fs::write(folder.join("model.3ds"), file(&editor, 0, &[])).unwrap();

    let glb = Document::open(&folder.join("model.3ds")).unwrap().to_glb().unwrap();
    let converted = Converted::new(&glb.bytes);
    for name in found {
        let png = converted.image(name).unwrap();
        let read = image::load_from_memory_with_format(png, image::ImageFormat::Png).unwrap();
        assert_eq!(read.into_rgb8(), picture, "{name}");
    }
    assert_eq!(glb.notices.len(), lost.len(), "{:?}", glb.notices);
    for (name, notice) in lost.iter().zip(&glb.notices) {
        assert!(converted.image(name).is_none() && notice.contains(name), "{notice}");
    }
}
