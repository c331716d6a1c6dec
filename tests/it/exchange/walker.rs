//! A figure that walks as a person does, and the many ways in which a rig may hold that one walk.

use std::f32::consts::{PI, TAU};
use std::fmt::Write;

use glam::{EulerRot, Quat, Vec3, vec3};

pub const FRAMES: usize = 36;
const CYCLE: f32 = 24.0;
const SPEED: f32 = 3.0;
const THIGH: f32 = 38.0;
const SHIN: f32 = 46.0;

#[derive(Clone)]
pub struct Bone {
    pub name: String,
    pub parent: Option<usize>,
    /// Its rotation and position in the world, in each frame.
    pub world: Vec<(Quat, Vec3)>,
}

/// Parents come first. Until it is changed it is in centimetres, with Y up, and walks along +Z.
#[derive(Clone)]
pub struct Walker(pub Vec<Bone>);

/// Where an ankle is. It is planted for the first 60% of its cycle.
pub fn ankle(side: f32, frame: f32) -> Vec3 {
    let cycles = frame / CYCLE + 0.25 * (1.0 + side);
    let swing = ((cycles.fract() - 0.6) / 0.4).max(0.0);
    let steps = cycles.floor() + 0.5 - 0.5 * (PI * swing).cos() + 0.3 - 0.25 * (1.0 + side);
    vec3(side * 11.0, 8.0 + 12.0 * (PI * swing).sin(), steps * CYCLE * SPEED)
}

impl Walker {
    pub fn new() -> Self {
        let wave = |frame: f32| (TAU * frame / CYCLE).sin();
        let hips = (0..FRAMES).map(|frame| frame as f32).map(|frame| {
            let sway =
                Quat::from_euler(EulerRot::YZX, 0.2 * wave(frame), 0.08 * wave(frame + 6.0), 0.0);
            (sway, vec3(2.0 * wave(frame), 89.0, frame * SPEED))
        });
        let mut it = Self(vec![Bone { name: "Hips".into(), parent: None, world: hips.collect() }]);
        it.add("Spine", "Hips", vec3(0.0, 12.0, 0.0), |at| Quat::from_rotation_y(-0.15 * wave(at)));
        it.add("Chest", "Spine", vec3(0.0, 16.0, 0.0), |at| {
            Quat::from_rotation_y(-0.15 * wave(at))
        });
        it.fix("Neck", "Chest", vec3(0.0, 21.0, 0.0));
        it.add("Head", "Neck", vec3(0.0, 9.0, 0.0), |at| {
            Quat::from_rotation_y(0.4 * wave(at * 1.33))
        });
        it.fix("HeadTop", "Head", vec3(0.0, 18.0, 0.0));
        for (name, side) in [("Left", 1.0), ("Right", -1.0)] {
            let [collar, arm, forearm, hand, finger] =
                ["Shoulder", "Arm", "ForeArm", "Hand", "HandMiddle"]
                    .map(|it| format!("{name}{it}"));
            let swing =
                |at| Quat::from_euler(EulerRot::ZXY, 0.2 * side, 0.5 * side * wave(at), 0.0);
            let bend = |at| Quat::from_rotation_x(0.3 * side * wave(at) - 0.7);
            it.fix(&collar, "Chest", vec3(4.0 * side, 16.0, 0.0));
            it.add(&arm, &collar, vec3(14.0 * side, 0.0, 0.0), swing);
            it.add(&forearm, &arm, vec3(0.0, -28.0, 0.0), bend);
            it.add(&hand, &forearm, vec3(0.0, -25.0, 0.0), |at| {
                Quat::from_rotation_z(0.3 * wave(at))
            });
            it.fix(&finger, &hand, vec3(0.0, -9.0, 0.0));
            it.add_leg(name, side);
        }
        it
    }

    fn add_leg(&mut self, name: &str, side: f32) {
        let mut bones = [const { Vec::new() }; 3];
        for (frame, &(turn, hips)) in self.0[0].world.iter().enumerate() {
            let (hip, foot) =
                (hips + turn * vec3(13.0 * side, -5.0, 0.0), ankle(side, frame as f32));
            let line = Quat::from_rotation_arc(Vec3::NEG_Y, (foot - hip).normalize());
            let reach = hip.distance(foot);
            let angle = |own: f32, other: f32| {
                ((own * own + reach * reach - other * other) / (2.0 * own * reach)).acos()
            };
            let thigh = line * Quat::from_rotation_x(-angle(THIGH, SHIN));
            bones[0].push((thigh, hip));
            bones[1].push((
                line * Quat::from_rotation_x(angle(SHIN, THIGH)),
                hip - thigh * Vec3::Y * THIGH,
            ));
            bones[2].push((
                Quat::from_euler(EulerRot::YXZ, 0.2 * side, (foot.y - 8.0) / 30.0, 0.0),
                foot,
            ));
        }
        let mut parent = 0;
        for (part, world) in ["UpLeg", "Leg", "Foot"].into_iter().zip(bones) {
            self.0.push(Bone { name: format!("{name}{part}"), parent: Some(parent), world });
            parent = self.0.len() - 1;
        }
        self.fix(&format!("{name}Toe"), &format!("{name}Foot"), vec3(0.0, -7.0, 13.0));
    }

    pub fn find(&self, name: &str) -> usize {
        self.0.iter().position(|bone| bone.name == name).expect(name)
    }

    pub fn at(&self, name: &str, frame: usize) -> Vec3 {
        self.0[self.find(name)].world[frame].1
    }

    pub fn add(&mut self, name: &str, parent: &str, offset: Vec3, turn: impl Fn(f32) -> Quat) {
        let parent = self.find(parent);
        let above = self.0[parent].world.iter().enumerate();
        let world = above.map(|(frame, &(own, at))| (own * turn(frame as f32), at + own * offset));
        self.0.push(Bone { name: name.into(), parent: Some(parent), world: world.collect() });
    }

    pub fn fix(&mut self, name: &str, parent: &str, offset: Vec3) {
        self.add(name, parent, offset, |_| Quat::IDENTITY);
    }

    /// Puts a bone between `child` and its parent, a `share` of the way along.
    pub fn split(&mut self, child: &str, share: f32) {
        let child = self.find(child);
        let mut twist = self.0[self.0[child].parent.unwrap()].clone();
        for (own, below) in twist.world.iter_mut().zip(&self.0[child].world) {
            own.1 = own.1.lerp(below.1, share);
        }
        (twist.name, twist.parent) = (format!("{}Twist", twist.name), self.0[child].parent);
        self.insert(child, twist);
        self.0[child + 1].parent = Some(child);
    }

    /// Hangs every root from a new one, which stays at the origin.
    pub fn add_root(&mut self) {
        let world = vec![(Quat::IDENTITY, Vec3::ZERO); self.0[0].world.len()];
        self.insert(0, Bone { name: "Root".into(), parent: None, world });
        self.0[1..].iter_mut().for_each(|bone| bone.parent = bone.parent.or(Some(0)));
    }

    fn insert(&mut self, index: usize, bone: Bone) {
        let parents = self.0.iter_mut().filter_map(|bone| bone.parent.as_mut());
        parents.filter(|parent| **parent >= index).for_each(|parent| *parent += 1);
        self.0.insert(index, bone);
    }

    pub fn map(mut self, change: impl Fn(usize, Quat, Vec3) -> (Quat, Vec3)) -> Self {
        for (index, bone) in self.0.iter_mut().enumerate() {
            bone.world.iter_mut().for_each(|key| *key = change(index, key.0, key.1));
        }
        self
    }

    pub fn unnamed(mut self) -> Self {
        self.0.iter_mut().zip(0..).for_each(|(bone, index)| bone.name = format!("j{index}"));
        self
    }

    /// Its position on its parent, and then its angles about Z, Y and X in degrees.
    fn local(&self, bone: usize, frame: usize) -> [f32; 6] {
        let (turn, at) = self.0[bone].world[frame];
        let (above, origin) =
            self.0[bone].parent.map_or(Default::default(), |it| self.0[it].world[frame]);
        let local = (above.inverse() * turn).as_dquat().normalize();
        let angles =
            <[f64; 3]>::from(local.to_euler(EulerRot::ZYX)).map(|it| it.to_degrees() as f32);
        [(above.inverse() * (at - origin)).to_array(), angles].concat().try_into().unwrap()
    }

    pub fn bvh(&self) -> String {
        let (mut text, mut order) = (String::from("HIERARCHY\n"), Vec::new());
        self.joints(None, &mut text, &mut order);
        let frames = self.0[0].world.len();
        writeln!(text, "MOTION\nFrames: {frames}\nFrame Time: 0.033333").unwrap();
        for frame in 0..frames {
            let numbers = order.iter().flat_map(|&bone| self.local(bone, frame));
            text.extend(numbers.map(|number| format!("{number} ")).chain(["\n".into()]));
        }
        text
    }

    fn joints(&self, parent: Option<usize>, text: &mut String, order: &mut Vec<usize>) {
        for (index, bone) in self.0.iter().enumerate().filter(|(_, bone)| bone.parent == parent) {
            let (kind, [x, y, z, ..]) = (parent.map_or("ROOT", |_| "JOINT"), self.local(index, 0));
            writeln!(text, "{kind} {}\n{{\nOFFSET {x} {y} {z}", bone.name).unwrap();
            text.push_str(
                "CHANNELS 6 Xposition Yposition Zposition Zrotation Yrotation Xrotation\n",
            );
            order.push(index);
            self.joints(Some(index), text, order);
            text.push_str("}\n");
        }
    }

    /// As text, with an empty take before the one called `Walk`. Bone `n` is object `100 + n`.
    pub fn fbx(&self, more_objects: &str, more_links: &str) -> String {
        const TICKS: usize = 46_186_158_000 / 30;
        let mut objects = String::from(
            "AnimationStack: 1, \"AnimStack::Take 001\", \"\" {\n}\n\
             AnimationStack: 2, \"AnimStack::Walk\", \"\" {\n}\n\
             AnimationLayer: 3, \"AnimLayer::Base\", \"\" {\n}\n",
        );
        let mut links = String::from("C: \"OO\",3,2\n");
        let times: Vec<_> = (0..FRAMES).map(|frame| (frame * TICKS).to_string()).collect();
        for (index, bone) in self.0.iter().enumerate() {
            let (id, parent) = (100 + index, bone.parent.map_or(0, |parent| 100 + parent));
            writeln!(objects, "Model: {id}, \"Model::{}\", \"LimbNode\" {{\n}}", bone.name)
                .unwrap();
            writeln!(links, "C: \"OO\",{id},{parent}").unwrap();
            for (node, property, columns) in
                [(100 * id, "Translation", [0, 1, 2]), (100 * id + 10, "Rotation", [5, 4, 3])]
            {
                writeln!(objects, "AnimationCurveNode: {node}, \"AnimCurveNode::\", \"\" {{\n}}")
                    .unwrap();
                writeln!(links, "C: \"OO\",{node},3\nC: \"OP\",{node},{id}, \"Lcl {property}\"")
                    .unwrap();
                for ((curve, axis), column) in (node + 1..).zip(['X', 'Y', 'Z']).zip(columns) {
                    let values: Vec<_> =
                        (0..FRAMES).map(|at| self.local(index, at)[column].to_string()).collect();
                    let (times, values) = (times.join(","), values.join(","));
                    writeln!(
                        objects,
                        "AnimationCurve: {curve}, \"AnimCurve::\", \"\" {{\n\
                         KeyTime: *{FRAMES} {{\na: {times}\n}}\n\
                         KeyValueFloat: *{FRAMES} {{\na: {values}\n}}\nKeyAttrFlags: *1 {{\na: 4\n}}\n\
                         KeyAttrDataFloat: *4 {{\na: 0,0,0,0\n}}\nKeyAttrRefCount: *1 {{\na: {FRAMES}\n}}\n}}"
                    )
                    .unwrap();
                    writeln!(links, "C: \"OP\",{curve},{node}, \"d|{axis}\"").unwrap();
                }
            }
        }
        let property = |name, value| format!("P: \"{name}\", \"int\", \"Integer\", \"\",{value}\n");
        let settings = [
            ("UpAxis", 1),
            ("FrontAxis", 2),
            ("CoordAxis", 0),
            ("UpAxisSign", 1),
            ("FrontAxisSign", 1),
            ("CoordAxisSign", 1),
            ("TimeMode", 6),
        ];
        let settings = settings.map(|(name, value)| property(name, value)).concat();
        format!(
            "; FBX 7.4.0 project file\nFBXHeaderExtension: {{\nFBXVersion: 7400\n}}\n\
             GlobalSettings: {{\nProperties70: {{\n{settings}}}\n}}\n\
             Objects: {{\n{objects}{more_objects}}}\nConnections: {{\n{links}{more_links}}}\n"
        )
    }
}
