//! A figure from another program: in a T-pose, in centimetres, with a long spine and toes.

use std::fmt::Write;

use glam::{Affine3A, EulerRot, Mat3, Quat, Vec3};
use serde_json::{Value, json};

pub const FRAMES: usize = 40;
pub const LEG_LENGTH: f32 = 85.0;
/// How far it walks in a frame, along Z.
pub const STRIDE: f32 = 3.0;

/// Name, parent and offset. It faces +Z with Y up, so its left is +X.
pub const BONES: [(&str, usize, [f32; 3]); 22] = [
    ("Hips", 0, [0.0, 0.0, 0.0]),
    ("Spine", 0, [0.0, 10.0, -1.0]),
    ("Spine1", 1, [0.0, 12.0, 0.0]),
    ("Spine2", 2, [0.0, 13.0, 0.0]),
    ("Neck", 3, [0.0, 15.0, 0.0]),
    ("Head", 4, [0.0, 9.0, 2.0]),
    ("LeftShoulder", 3, [6.0, 11.0, 0.0]),
    ("LeftArm", 6, [12.0, 0.0, 0.0]),
    ("LeftForeArm", 7, [27.0, 0.0, 0.0]),
    ("LeftHand", 8, [26.0, 0.0, 0.0]),
    ("RightShoulder", 3, [-6.0, 11.0, 0.0]),
    ("RightArm", 10, [-12.0, 0.0, 0.0]),
    ("RightForeArm", 11, [-27.0, 0.0, 0.0]),
    ("RightHand", 12, [-26.0, 0.0, 0.0]),
    ("LeftUpLeg", 0, [9.0, -6.0, 3.0]),
    ("LeftLeg", 14, [12.6, -43.2, 0.0]),
    ("LeftFoot", 15, [11.2, -38.4, 0.0]),
    ("LeftToeBase", 16, [0.0, -8.0, 12.0]),
    ("RightUpLeg", 0, [-9.0, -6.0, 3.0]),
    ("RightLeg", 18, [-12.6, -43.2, 0.0]),
    ("RightFoot", 19, [-11.2, -38.4, 0.0]),
    ("RightToeBase", 20, [0.0, -8.0, 12.0]),
];

/// The bone that matches each of Lara's meshes.
pub const FOR_MESH: [usize; 15] = [0, 14, 15, 16, 18, 19, 20, 3, 11, 12, 13, 7, 8, 9, 5];

/// Frame 0 is the rest pose. After that every bone sways by itself, and the hips turn about.
fn local(bone: usize, frame: f32) -> (Quat, Vec3) {
    let reach = if (1..=4).contains(&bone) { 0.12 } else { 0.7 };
    let sway = |axis: usize| reach * (frame * 0.013 * ((bone * 3 + axis) % 7 + 1) as f32).sin();
    match bone {
        0 => (Quat::from_rotation_y(frame * 0.05), Vec3::new(20.0, 96.0, frame * STRIDE)),
        _ => (Quat::from_euler(EulerRot::XYZ, sway(0), sway(1), sway(2)), BONES[bone].2.into()),
    }
}

pub fn world(frame: f32) -> Vec<Affine3A> {
    let mut world = Vec::<Affine3A>::new();
    for (bone, &(_, parent, _)) in BONES.iter().enumerate() {
        let (rotation, offset) = local(bone, frame);
        let above = world.get(parent).copied().unwrap_or_default();
        world.push(above * Affine3A::from_rotation_translation(rotation, offset));
    }
    world
}

fn spaced(numbers: &[f32]) -> String {
    numbers.iter().map(|number| format!("{number:.5}")).collect::<Vec<_>>().join(" ")
}

/// As BVH, seen from axes that are turned by `axes`.
pub fn bvh(name: impl Fn(usize) -> String, axes: Quat, rate: usize) -> String {
    let mut text = String::from("HIERARCHY\n");
    joint(&mut text, 0, &name, axes);
    let rows = (FRAMES - 1) * rate / 30 + 1;
    writeln!(text, "MOTION\nFrames: {rows}\nFrame Time: {:.5}", 1.0 / rate as f32).unwrap();
    for row in 0..rows {
        let frame = (row * 30) as f32 / rate as f32;
        let mut numbers = (axes * local(0, frame).1).to_array().to_vec();
        for bone in 0..BONES.len() {
            let angles = (axes * local(bone, frame).0 * axes.inverse()).to_euler(EulerRot::ZXY);
            numbers.extend(<[f32; 3]>::from(angles).map(f32::to_degrees));
        }
        writeln!(text, "{}", spaced(&numbers)).unwrap();
    }
    text
}

pub fn mixamo_bvh() -> String {
    bvh(|bone| format!("mixamorig:{}", BONES[bone].0), Quat::IDENTITY, 30)
}

fn joint(text: &mut String, bone: usize, name: &impl Fn(usize) -> String, axes: Quat) {
    let (kind, channels) =
        if bone == 0 { ("ROOT", "6 Xposition Yposition Zposition") } else { ("JOINT", "3") };
    let offset = spaced(&(axes * Vec3::from(BONES[bone].2)).to_array());
    writeln!(text, "{kind} {}\n{{\nOFFSET {offset}", name(bone)).unwrap();
    writeln!(text, "CHANNELS {channels} Zrotation Xrotation Yrotation").unwrap();
    children(bone).for_each(|child| joint(text, child, name, axes));
    if children(bone).next().is_none() {
        text.push_str("End Site\n{\nOFFSET 0 1 0\n}\n");
    }
    text.push_str("}\n");
}

fn children(bone: usize) -> impl Iterator<Item = usize> {
    (1..BONES.len()).filter(move |&child| BONES[child].1 == bone)
}

/// As Urban Chaos has it: 15 scaled parts, with Z up and no camera.
pub fn vue() -> String {
    let parts = "PELVIS lfemur ltibia lfoot rfemur rtibia rfoot Torso \
        rhumorus rradius rhand lhumorus lradius lhand skull";
    let z_up = Affine3A::from_mat3(Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::NEG_Y));
    let mut text = String::from("VERSION 201\n");
    for frame in 0..FRAMES {
        writeln!(text, "frame {}", frame + 100).unwrap();
        for (part, bone) in parts.split(' ').zip(FOR_MESH) {
            let scale = Affine3A::from_scale(Vec3::splat(2.56));
            let matrix = z_up * scale * world(frame as f32)[bone] * z_up.inverse();
            writeln!(text, "transform \"{part}00\" {}", spaced(&matrix.to_cols_array())).unwrap();
        }
        text.push_str("light \"Omni01\" 0 0 500 1 1 1\ntop 0 0 1000 400\n");
    }
    text
}

/// A glTF document and its one buffer.
#[derive(Default)]
pub struct Gltf {
    pub json: Value,
    pub buffer: Vec<u8>,
}

impl Gltf {
    /// Every bone has axes of its own, and the armature is turned and scaled to metres.
    pub fn dancer() -> Self {
        let axes =
            |bone: usize| Quat::from_euler(EulerRot::XYZ, bone as f32, 2.0 * bone as f32, 0.5);
        let armature = Quat::from_rotation_x(1.0);
        let keyed = |bone: usize, frame: usize| {
            let above = if bone == 0 { armature } else { axes(BONES[bone].1) }.inverse();
            let (rotation, offset) = local(bone, frame as f32);
            ((above * rotation * axes(bone)).to_array(), (above * offset).to_array())
        };
        let json = json!({ "asset": { "version": "2.0" }, "animations": [{ "name": "dance" }] });
        let mut gltf = Self { json, ..Self::default() };
        let times: Vec<_> = (0..FRAMES).map(|frame| (frame + 1) as f32 / 30.0).collect();
        for (bone, (name, ..)) in BONES.iter().enumerate() {
            let (rotation, translation) = keyed(bone, 0);
            let children: Vec<_> = children(bone).collect();
            gltf.add(
                "/nodes",
                json!({
                    "name": name,
                    "rotation": rotation,
                    "translation": translation,
                    "children": children,
                }),
            );
            let turns: Vec<_> = (0..FRAMES).map(|frame| keyed(bone, frame).0).collect();
            gltf.animate(bone, "rotation", "LINEAR", &times, turns.as_flattened());
        }
        let path: Vec<_> = (0..FRAMES).map(|frame| keyed(0, frame).1).collect();
        gltf.animate(0, "translation", "LINEAR", &times, path.as_flattened());
        let (rotation, scale) = (armature.to_array(), [0.01; 3]);
        gltf.add("/nodes", json!({ "children": [0], "rotation": rotation, "scale": scale }));
        gltf
    }

    /// Appends to the array at `pointer`, and returns the index there.
    pub fn add(&mut self, pointer: &str, element: Value) -> usize {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        let parent = self.json.pointer_mut(parent).unwrap().as_object_mut().unwrap();
        let list = parent.entry(key).or_insert(json!([])).as_array_mut().unwrap();
        list.push(element);
        list.len() - 1
    }

    pub fn animate(
        &mut self,
        node: usize,
        path: &str,
        interpolation: &str,
        times: &[f32],
        values: &[f32],
    ) {
        let input = self.accessor(times, 1);
        let output = self.accessor(values, if path == "rotation" { 4 } else { 3 });
        let sampler = json!({ "input": input, "output": output, "interpolation": interpolation });
        let sampler = self.add("/animations/0/samplers", sampler);
        self.add(
            "/animations/0/channels",
            json!({ "sampler": sampler, "target": { "node": node, "path": path } }),
        );
    }

    fn accessor(&mut self, numbers: &[f32], width: usize) -> usize {
        let (offset, length) = (self.buffer.len(), numbers.len() * 4);
        let view = json!({ "buffer": 0, "byteOffset": offset, "byteLength": length });
        let view = self.add("/bufferViews", view);
        self.buffer.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
        let shape = if width == 1 { "SCALAR".into() } else { format!("VEC{width}") };
        let count = numbers.len() / width;
        self.add(
            "/accessors",
            json!({ "bufferView": view, "componentType": 5126, "count": count, "type": shape }),
        )
    }

    pub fn referring_to(&self, uri: &str) -> String {
        let mut json = self.json.clone();
        json["buffers"] = json!([{ "uri": uri, "byteLength": self.buffer.len() }]);
        format!("{json:#}")
    }

    pub fn inline(&self) -> String {
        use base64::prelude::{BASE64_STANDARD, Engine};
        self.referring_to(&format!(
            "data:application/octet-stream;base64,{}",
            BASE64_STANDARD.encode(&self.buffer)
        ))
    }
}
