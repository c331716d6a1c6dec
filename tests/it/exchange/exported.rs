//! What an exported file holds, as another reader sees it.

use std::collections::HashMap;

use glam::{Mat4, Quat, Vec3};
use gltf::animation::util::ReadOutputs;
use gltf::{Gltf, Node};
use serde_json::Value;

use super::Desk;
use crate::support::cutseq;

const TO_GAME: Vec3 = Vec3::new(512.0, -512.0, -512.0);

/// The keys of one channel, with their times in frames.
type Keys = Vec<(f32, Vec<f32>)>;

struct Exported {
    gltf: Gltf,
    /// By node and property.
    channels: HashMap<(usize, &'static str), Keys>,
}

impl Exported {
    fn new(desk: &Desk, options: &[&str]) -> Self {
        let gltf = Gltf::from_slice(&desk.export(1, "scene.glb", options)).unwrap();
        let mut channels = HashMap::new();
        for channel in gltf.animations().next().unwrap().channels() {
            let reader = channel.reader(|_| gltf.blob.as_deref());
            let (property, values): (_, Vec<Vec<f32>>) = match reader.read_outputs().unwrap() {
                ReadOutputs::Translations(all) => ("translation", all.map(Vec::from).collect()),
                ReadOutputs::Rotations(all) => {
                    ("rotation", all.into_f32().map(Vec::from).collect())
                }
                ReadOutputs::MorphTargetWeights(all) => {
                    ("weights", all.into_f32().map(|it| vec![it]).collect())
                }
                ReadOutputs::Scales(_) => panic!("nothing is scaled"),
            };
            let times = reader.read_inputs().unwrap().map(|seconds| seconds * 30.0);
            channels
                .insert((channel.target().node().index(), property), times.zip(values).collect());
        }
        Self { gltf, channels }
    }

    fn node(&self, name: &str) -> Node<'_> {
        self.gltf.nodes().find(|node| node.name().unwrap().contains(name)).unwrap()
    }

    fn key(&self, node: &Node, property: &'static str, frame: usize) -> Option<&[f32]> {
        let keys = self.channels.get(&(node.index(), property))?;
        keys.iter().rfind(|(time, _)| *time < frame as f32 + 0.005).map(|(_, value)| &value[..])
    }

    fn world(&self, node: &Node, frame: usize) -> Mat4 {
        let (translation, rotation, _) = node.transform().decomposed();
        let local = Mat4::from_rotation_translation(
            Quat::from_slice(self.key(node, "rotation", frame).unwrap_or(&rotation)),
            Vec3::from_slice(self.key(node, "translation", frame).unwrap_or(&translation)),
        );
        let is_parent =
            |parent: &Node| parent.children().any(|child| child.index() == node.index());
        self.gltf.nodes().find(is_parent).map_or(local, |parent| self.world(&parent, frame) * local)
    }

    /// The area, in square metres, of everything that is skinned to the `actor`th skeleton.
    fn area(&self, actor: usize, frame: usize) -> f32 {
        let (skin, blob) = (self.gltf.skins().nth(actor).unwrap(), self.gltf.blob.as_deref());
        let unbind = skin.reader(|_| blob).read_inverse_bind_matrices().unwrap();
        let bone = |(joint, it)| self.world(&joint, frame) * Mat4::from_cols_array_2d(&it);
        let bones: Vec<_> = skin.joints().zip(unbind).map(bone).collect();
        let mut area = 0.0;
        for node in
            self.gltf.nodes().filter(|node| node.skin().is_some_and(|it| it.index() == actor))
        {
            let weight = self.key(&node, "weights", frame).map_or(0.0, |weights| weights[0]);
            for primitive in node.mesh().unwrap().primitives() {
                let reader = primitive.reader(|_| blob);
                let mut points: Vec<_> = reader.read_positions().unwrap().map(Vec3::from).collect();
                let moves = reader.read_morph_targets().flat_map(|(moves, ..)| moves.unwrap());
                points
                    .iter_mut()
                    .zip(moves)
                    .for_each(|(point, by)| *point += Vec3::from(by) * weight);
                let bindings = reader
                    .read_joints(0)
                    .unwrap()
                    .into_u16()
                    .zip(reader.read_weights(0).unwrap().into_f32());
                for (point, (joints, weights)) in points.iter_mut().zip(bindings) {
                    *point = (0..4)
                        .map(|at| {
                            bones[usize::from(joints[at])].transform_point3(*point) * weights[at]
                        })
                        .sum();
                }
                let corners: Vec<_> = reader
                    .read_indices()
                    .unwrap()
                    .into_u32()
                    .map(|at| points[at as usize])
                    .collect();
                area += corners
                    .as_chunks()
                    .0
                    .iter()
                    .map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0)
                    .sum::<f32>();
            }
        }
        area
    }
}

/// A dump rounds each axis of a joint to a whole unit.
const ROUNDING: f32 = 0.9;

/// Each frame of the demo's first scene, with its joints.
fn dumped(desk: &Desk) -> Vec<Value> {
    let mut command = cutseq();
    let output = command.arg("dump").arg(&desk.archive).args(["1", "--json", "--joints"]).output();
    let dump: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    dump["cutscenes"][0]["frames"].as_array().unwrap().clone()
}

fn point(json: &Value) -> Vec3 {
    Vec3::from_array(serde_json::from_value(json.clone()).unwrap())
}

#[test]
fn bones_and_camera_are_where_the_dump_has_them() {
    let desk = Desk::new();
    let file = Exported::new(&desk, &["--no-set"]);
    for (frame, dump) in dumped(&desk).iter().enumerate().step_by(60) {
        for (skin, actor) in file.gltf.skins().zip(dump["actors"].as_array().unwrap()) {
            for (joint, expected) in skin.joints().zip(actor["joints"].as_array().unwrap()) {
                let found = file.world(&joint, frame).w_axis.truncate() * TO_GAME;
                assert!(
                    found.distance(point(expected)) < ROUNDING,
                    "frame {frame}, {:?}",
                    joint.name()
                );
            }
        }
        let camera =
            file.world(&file.gltf.nodes().find(|node| node.camera().is_some()).unwrap(), frame);
        let [eye, target] = ["eye", "target"].map(|name| point(&dump["camera"][name]) / TO_GAME);
        assert!(camera.w_axis.truncate().distance(eye) < 1e-4);
        assert!(camera.z_axis.truncate().distance((eye - target).normalize()) < 1e-4);
        assert!(camera.x_axis.y.abs() < 1e-5 && camera.y_axis.y > 0.0, "the horizon is level");
    }
}

#[test]
fn cuts_are_instant_and_quaternions_keep_their_sign() {
    let desk = Desk::new();
    let file = Exported::new(&desk, &["--no-set"]);
    let (eye, cuts) = (
        &file.channels[&(file.node("camera_eye").index(), "translation")],
        desk.original(1).cuts(),
    );
    assert!(!cuts.is_empty());
    for cut in cuts {
        let next = eye.partition_point(|(time, _)| *time < cut as f32 - 0.005);
        assert!(
            eye[next].0 - eye[next - 1].0 < 0.03 && eye[next - 1].1 == eye[next - 2].1,
            "cut at {cut}"
        );
    }
    for (_, keys) in file.channels.iter().filter(|((_, property), _)| *property == "rotation") {
        assert!(
            keys.array_windows()
                .all(|[a, b]| Quat::from_slice(&a.1).dot(Quat::from_slice(&b.1)) >= 0.0)
        );
    }
}

#[test]
fn a_hidden_actor_covers_nothing() {
    let desk = Desk::new();
    desk.write("cues.toml", "[scene.1]\nshown = [{ actor = 0, frames = [[10, 19]] }]\n");
    let file =
        Exported::new(&desk, &["--no-set", "--cues", desk.path("cues.toml").to_str().unwrap()]);
    let is_shown = [0, 9, 10, 19, 20].map(|frame| file.area(0, frame) > 1e-4);
    assert_eq!(is_shown, [false, false, true, true, false]);
    assert!((0.8..5.0).contains(&file.area(0, 10)), "a person's skin is about 2 m²");
}

#[test]
fn the_options_choose_what_is_there() {
    let desk = Desk::new();
    let count = |file: &Exported, start: &str| {
        file.gltf.nodes().filter(|it| it.name().unwrap().starts_with(start)).count()
    };
    let [whole, bare, mannequin] =
        [&[][..], &["--no-set"], &["--no-level"]].map(|it| Exported::new(&desk, it));
    assert!(count(&whole, "room") > 0 && count(&bare, "room") == 0);
    assert!(bare.gltf.images().len() > 0 && count(&bare, "hair") > 0);
    assert!(mannequin.gltf.images().len() == 0 && mannequin.area(0, 0) > 0.8);
}

#[test]
fn vue_has_z_up_and_acts_on_row_vectors() {
    let desk = Desk::new();
    let (vue, dump) =
        (String::from_utf8(desk.export(1, "scene.vue", &[])).unwrap(), &dumped(&desk)[0]);
    let numbers = |start: &str| -> Vec<f32> {
        let line = vue.lines().find(|line| line.starts_with(start)).unwrap();
        line.split(' ').filter_map(|word| word.parse().ok()).collect()
    };
    let z_up = |game: Vec3| Vec3::new(game.x, game.z, -game.y);
    let (thigh, joints) = (numbers("transform \"left_thigh"), &dump["actors"][0]["joints"]);
    assert!(Vec3::from_slice(&thigh[9..]).distance(z_up(point(&joints[1]))) < ROUNDING);
    // The knee is down the thigh's own Z, which is the third row.
    assert!(
        Vec3::from_slice(&thigh[6..]).dot(z_up(point(&joints[2]) - point(&joints[1])).normalize())
            < -0.99
    );
    assert_eq!(Vec3::from_slice(&numbers("camera")), z_up(point(&dump["camera"]["eye"])));
}

#[test]
fn wrong_calls_say_what_would_be_right() {
    let desk = Desk::new();
    desk.write("taken.vue", "mine");
    for (arguments, code, expected) in [
        ("-o a.fbx", 2, "end the name in .glb, .bvh or .vue"),
        ("-o a.glb --actor 1", 2, "--actor is for BVH"),
        ("-o a.bvh --actor 9", 1, "scene 2: there is no actor 9, only 0 ("),
        ("-o a.bvh --actor 1 --no-level", 1, "the skeleton of actor 1 is unknown"),
        ("-o taken.vue", 1, "add --force"),
    ] {
        let mut command = cutseq();
        command.current_dir(desk.folder.path()).arg("export").arg(&desk.archive).arg("2");
        let output = command.args(arguments.split(' ')).assert().code(code).get_output().clone();
        assert!(String::from_utf8_lossy(&output.stderr).contains(expected), "{output:?}");
    }
    assert_eq!(std::fs::read_dir(desk.folder.path()).unwrap().count(), 1);
}
