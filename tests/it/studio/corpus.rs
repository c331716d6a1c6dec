//! Real files against `expected/3ds.json`, through the reader and through the `.glb`.

use std::fs;

use cutseq::internals::exchange::studio::{Document, Kind};
use glam::{Affine3A, Vec3};
use serde_json::{Map, Value};

use super::converted::Converted;
use super::writer::{find, points};
use crate::support::corpus;

/// Each file's name, what is expected of it, and what the reader and the converter make of it.
fn files() -> impl Iterator<Item = (String, Value, Document, Converted)> {
    let expected = fs::read(corpus("expected/3ds.json")).unwrap();
    let expected: Map<String, Value> = serde_json::from_slice(&expected).unwrap();
    assert_eq!(expected.len(), 6);
    expected.into_iter().map(|(name, expected)| {
        let document = Document::open(&corpus("3ds").join(&name)).unwrap();
        let converted = Converted::new(&document.to_glb().unwrap().bytes);
        (name, expected, document, converted)
    })
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn number(value: &Value) -> f32 {
    value.as_f64().unwrap() as f32
}

fn point(value: &Value) -> Vec3 {
    Vec3::from([0, 1, 2].map(|axis| number(&value[axis])))
}

/// Our name for the node that has this id.
fn name(expected: &Value, id: &Value) -> String {
    let node = each(&expected["nodes"]).find(|node| node["id"] == *id).unwrap();
    match ["kind", "name", "instance"].map(|key| node[key].as_str().unwrap()) {
        ["target", name, _] => format!("{name}.Target"),
        ["dummy", _, name] | [_, name, ""] => name.into(),
        [_, name, instance] => format!("{name}.{instance}"),
    }
}

#[track_caller]
fn assert_within(found: impl Into<Vec3>, expected: Vec3, tolerance: f32, place: &str) {
    let found = found.into();
    assert!(found.abs_diff_eq(expected, tolerance), "{place}: found {found}, expected {expected}");
}

#[track_caller]
fn assert_placed(matrix: Affine3A, points: &[Vec3], expected: &Value, place: &str) {
    let column = |at: usize| Vec3::from([0, 1, 2].map(|row| number(&expected["matrix"][row][at])));
    (0..3).for_each(|axis| assert_within(matrix.matrix3.col(axis), column(axis), 0.001, place));
    assert_within(matrix.translation, column(3), 0.05, place);
    assert_eq!(points.is_empty(), expected["box"].is_null(), "{place}");
    for (corner, outermost) in each(&expected["box"]).zip([Vec3::min, Vec3::max]) {
        assert_within(
            points.iter().copied().reduce(outermost).unwrap(),
            point(corner),
            0.05,
            place,
        );
        let first = point(&expected["vertex0"]);
        assert!(points.iter().any(|point| point.abs_diff_eq(first, 0.05)), "{place}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn meshes_and_materials_are_as_expected() {
    for (file, expected, document, converted) in files() {
        assert_eq!(document.notices, [""; 0], "{file}");
        assert_eq!(document.frame_count - 1, expected["length"], "{file}");
        assert_eq!(document.meshes.len(), expected["meshes"].as_object().unwrap().len(), "{file}");
        for mesh in &document.meshes {
            let found = serde_json::json!({
                "vertices": mesh.vertices.len(), "faces": mesh.faces.len(),
                "uvs": mesh.uvs.len(), "mirrored": mesh.is_mirrored,
            });
            assert_eq!(found, expected["meshes"][&mesh.name], "{file}: {}", mesh.name);
        }
        for mesh in converted.gltf.meshes() {
            let corners: usize = mesh.primitives().map(|it| it.indices().unwrap().count()).sum();
            assert_eq!(corners / 3, expected["meshes"][mesh.name().unwrap()]["faces"], "{file}");
        }

        let materials = expected["materials"].as_object().unwrap();
        assert_eq!(document.materials.len(), materials.len(), "{file}");
        for (material, written) in document.materials.iter().zip(converted.gltf.materials()) {
            let expected = &materials[&material.name];
            assert_within(material.diffuse, point(&expected["diffuse"]), 0.001, &file);
            assert_eq!(material.map.as_ref().map_or("", |map| &map.file), expected["texture"]);
            assert_eq!(written.double_sided(), expected["two_sided"], "{file}");
            let [colour @ .., alpha] = written.pbr_metallic_roughness().base_color_factor();
            assert!((1.0 - alpha - number(&expected["transparency"])).abs() < 0.001, "{file}");
            if converted.image(&material.name).is_none() {
                assert_within(Vec3::from(colour).powf(1.0 / 2.2), material.diffuse, 0.04, &file);
            }
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn nodes_are_where_they_are_expected() {
    for (file, expected, document, converted) in files() {
        for node in each(&expected["nodes"]) {
            let own = name(&expected, &node["id"]);
            let parent = node["parent"].is_number().then(|| name(&expected, &node["parent"]));
            let read = find(&document, &own);
            assert_eq!(read.id.unwrap(), node["id"], "{file}: {own}");
            assert_eq!(read.parent.map(|it| &document.nodes[it].name), parent.as_ref());
            let written = converted.parent(&converted.node(&own));
            assert_eq!(written.and_then(|it| it.name().map(String::from)), parent, "{file}: {own}");
            if let Kind::Mesh { pivot, .. } = read.kind {
                assert_within(pivot, point(&node["pivot"]), 0.001, &own);
            }
        }
        for sample in each(&expected["frames"]) {
            let frame = number(&sample["frame"]);
            for node in each(&sample["nodes"]) {
                let name = name(&expected, &node["id"]);
                let place = format!("{file}: {name}, frame {frame}");
                let read = find(&document, &name).world.at(frame as usize);
                assert_placed(read, &points(&document, &name, frame as usize), node, &place);
                let written = converted.matrix(&name, frame);
                assert_placed(written, &converted.points(&name, frame), node, &place);
            }
        }
        for sample in each(&expected["studio"]) {
            let (name, frame) = (name(&expected, &sample["id"]), number(&sample["at"]));
            let read = find(&document, &name).world.at(frame as usize);
            for matrix in [read, converted.matrix(&name, frame)] {
                assert_within(matrix.translation, point(&sample["position"]), 1.0, &name);
            }
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn cameras_see_what_they_are_expected_to() {
    let across = |fov: f32| 2.0 * ((fov / 2.0).tan() * 4.0 / 3.0).atan().to_degrees();
    for (file, expected, document, converted) in files() {
        let views = document.camera(&mut Vec::new());
        for sample in each(&expected["frames"]) {
            let (frame, camera) = (number(&sample["frame"]), &sample["camera"]);
            assert_eq!(views.is_none(), camera.is_null(), "{file}");
            let Some(view) = views.map(|views| views.at(frame as usize)) else { continue };
            let place = format!("{file}: frame {frame}");
            let [eye, target] = ["eye", "target"].map(|key| point(&camera[key]));
            let lens = Vec3::new(number(&camera["fov"]), number(&camera["roll"]), 0.0);
            assert_within(view.eye, eye, 0.05, &place);
            assert_within(view.target, target, 0.05, &place);
            assert_within([across(view.fov), view.roll.to_degrees(), 0.0], lens, 0.01, &place);

            let (written, ahead) = (converted.camera(frame), (target - eye).normalize());
            assert_within(written.translation, eye, 0.05, &place);
            assert_within(-written.z_axis, ahead, 0.001, &place);
            let level = ahead.cross(Vec3::Z).normalize();
            let right = Vec3::from(written.x_axis);
            let roll = right.dot(ahead.cross(level)).atan2(right.dot(level)).to_degrees();
            let camera = converted.gltf.cameras().next().unwrap();
            let gltf::camera::Projection::Perspective(it) = camera.projection() else { panic!() };
            assert_within([across(it.yfov()), roll, 0.0], lens, 0.01, &place);
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn jpeg_textures_are_carried_over_unchanged() {
    let glb = Document::open(&corpus("3ds/mak_running.3DS")).unwrap().to_glb().unwrap();
    let panels = fs::read(corpus("3ds/Panels.jpg")).unwrap();
    assert_eq!(Converted::new(&glb.bytes).image("Material #1"), Some(&panels[..]));
    assert_eq!(glb.notices, [""; 0]);
}
