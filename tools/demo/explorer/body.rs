//! Models her standing straight, then cuts her up along the skeleton.

use std::collections::BTreeMap;

use glam::{Vec3, vec3};

use super::head::{Expression, Headgear};
use super::rig::{ARMS, FIST, HEAD, HIPS, RIGHT_HAND, SIDES, THIGHS, TORSO, TREE, locate};
use super::rig::{BLINK_SLOT, GRIP_SLOT, SPEECH_SLOTS, WONDER_SLOT};
use super::wardrobe::Wardrobe;
use crate::model::{Animation, Atlas, Bone, Material, Model, Ring, Shape, rest_pose};

const SKELETON_SLOT: u16 = 0;
const SKIN_SLOT: u16 = 8;
const JOINTS_SLOT: u16 = 9;
const HOLSTER_SLOTS: [u16; 2] = [13, 14];
const HAIR_SLOT: u16 = 30;

/// A ring, and which bone of its limb's chain carries it. The ring in the middle of a knee or an
/// elbow has none: it turns by half the bend.
type Section = (Option<usize>, Ring);

/// From the neck to the hem, on the head, the torso and the hips.
const TRUNK: [Section; 14] = [
    (Some(0), [0.0, -266.0, -4.0, 16.0, 17.0]),
    (Some(0), [0.0, -242.0, -6.0, 15.0, 16.0]),
    (Some(1), [0.0, -218.0, -7.0, 17.0, 18.0]),
    (Some(1), [0.0, -208.0, -5.0, 40.0, 28.0]),
    (Some(1), [0.0, -194.0, -3.0, 58.0, 35.0]),
    (Some(1), [0.0, -166.0, 2.0, 56.0, 43.0]),
    (Some(1), [0.0, -140.0, 5.0, 53.0, 47.0]),
    (Some(1), [0.0, -108.0, 4.0, 49.0, 42.0]),
    (Some(1), [0.0, -78.0, 4.0, 46.0, 38.0]),
    (Some(2), [0.0, -50.0, 3.0, 46.0, 37.0]),
    (Some(2), [0.0, -33.0, 2.0, 51.0, 40.0]),
    (Some(2), [0.0, 0.0, 0.0, 71.0, 52.0]),
    (Some(2), [0.0, 36.0, 0.0, 83.0, 58.0]),
    (Some(2), [0.0, 20.0, 0.0, 0.0, 0.0]),
];

/// Her right leg, on the hips, the thigh, the shin and the foot.
const LEG: [Section; 15] = [
    (Some(0), [28.0, -10.0, 0.0, 26.0, 32.0]),
    (Some(0), [35.0, 14.0, 0.0, 33.0, 39.0]),
    (Some(1), [39.0, 56.0, 2.0, 37.0, 42.0]),
    (Some(1), [38.0, 120.0, 5.0, 35.0, 39.0]),
    (Some(1), [34.0, 182.0, 6.0, 27.0, 30.0]),
    (None, [33.0, 205.0, 7.0, 25.0, 28.0]),
    (Some(2), [33.0, 228.0, 4.0, 24.0, 27.0]),
    (Some(2), [33.0, 248.0, 2.0, 23.0, 26.0]),
    (Some(2), [33.0, 247.0, 2.0, 29.0, 32.0]),
    (Some(2), [33.0, 273.0, 1.0, 28.0, 31.0]),
    (Some(2), [33.0, 276.0, 0.0, 25.0, 28.0]),
    (Some(2), [33.0, 320.0, -1.0, 23.0, 26.0]),
    (Some(2), [33.0, 382.0, -1.0, 17.0, 20.0]),
    (Some(3), [33.0, 408.0, 0.0, 18.0, 23.0]),
    (Some(3), [33.0, 430.0, 2.0, 17.0, 24.0]),
];

/// Her right arm, on the torso, the upper arm, the forearm and the hand.
const ARM: [Section; 12] = [
    (Some(0), [42.0, -204.0, -3.0, 4.0, 6.0]),
    (Some(0), [52.0, -200.0, -2.0, 16.0, 19.0]),
    (Some(1), [61.0, -180.0, -1.0, 21.0, 23.0]),
    (Some(1), [65.0, -145.0, -2.0, 20.0, 21.0]),
    (Some(1), [67.0, -112.0, -3.0, 18.0, 19.0]),
    (None, [68.0, -95.0, -3.0, 17.0, 18.0]),
    (Some(2), [68.0, -80.0, -3.0, 19.0, 20.0]),
    (Some(2), [68.0, -63.0, -3.0, 19.0, 20.0]),
    (Some(2), [68.0, -61.0, -3.0, 14.0, 15.0]),
    (Some(2), [69.0, -35.0, -3.0, 12.0, 13.0]),
    (Some(2), [69.0, -4.0, -4.0, 9.0, 10.0]),
    (Some(3), [69.0, 12.0, -4.0, 7.0, 10.0]),
];

/// Her right foot, in its own space.
const BOOT: [Ring; 6] = [
    [0.0, 8.0, 2.0, 16.0, 20.0],
    [0.0, 24.0, 14.0, 19.0, 38.0],
    [0.0, 34.0, 28.0, 22.0, 54.0],
    [0.0, 46.0, 30.0, 24.0, 58.0],
    [0.0, 55.0, 30.0, 24.0, 58.0],
    [0.0, 55.0, 30.0, 0.0, 0.0],
];

/// The rigid mesh of each bone, and the joint that bridges it to its parent.
#[derive(Default)]
struct Body {
    skin: [Shape; 15],
    joints: [Shape; 15],
}

impl Body {
    fn new(wardrobe: &Wardrobe) -> Self {
        let mut body = Self::default();
        body.add_limb(wardrobe.jacket, 16, &TRUNK, &[HEAD, TORSO, HIPS], 1.0);
        body.skin[TORSO] += scarf(wardrobe.scarf).moved(-pivot(TORSO));
        for ((thigh, arm), side) in THIGHS.into_iter().zip(ARMS).zip(SIDES) {
            body.add_limb(wardrobe.leg, 10, &LEG, &[HIPS, thigh, thigh + 1, thigh + 2], side);
            body.add_limb(wardrobe.sleeve, 8, &ARM, &[TORSO, arm, arm + 1, arm + 2], side);
            body.skin[thigh + 2] += Shape::loft(wardrobe.boot, 10, &BOOT);
        }
        body
    }

    /// Lofts a limb in one piece, so that each joint's rims are vertices of the meshes beside it.
    fn add_limb(
        &mut self,
        cloth: Material,
        sides: usize,
        limb: &[Section],
        chain: &[usize],
        x: f32,
    ) {
        let rings: Vec<Ring> = limb.iter().map(|section| section.1).collect();
        let mut whole = Shape::loft(cloth, sides, &rings).scaled(x, 1.0, 1.0);
        whole.vertices.iter_mut().for_each(|vertex| vertex.position = vertex.position.round());
        let bones = |ring: usize| limb[ring].0.map(|link| chain[link]);
        // A band's bone, and whether it is a joint. A child's number is above its parent's.
        let owner = |band: usize| match (bones(band), bones(band + 1)) {
            (Some(upper), Some(lower)) => (upper.max(lower), upper != lower),
            (Some(upper), None) => (upper + 1, true),
            (None, lower) => (lower.expect("a middle ring has a bone on each side"), true),
        };
        for &bone in chain {
            for (meshes, is_joint) in [(&mut self.skin, false), (&mut self.joints, true)] {
                let part = whole.part(|face, _| owner(face / sides) == (bone, is_joint));
                meshes[bone] += part.moved(-pivot(bone));
            }
        }
    }
}

pub fn models(
    atlas: &mut Atlas,
    mallet: Shape,
    animations: BTreeMap<u16, Animation>,
) -> Vec<Model> {
    let wardrobe = Wardrobe::new(atlas);
    let headgear = Headgear::new(atlas, wardrobe.scarf);
    let Body { mut skin, joints } = Body::new(&wardrobe);
    let grip = hand(wardrobe.skin, 62.0) + mallet.moved(FIST);
    let mut models = vec![only(GRIP_SLOT, RIGHT_HAND, skin[RIGHT_HAND].clone() + grip)];

    let mut head =
        |mouth, eyes| skin[HEAD].clone() + headgear.head(atlas, Expression { mouth, eyes });
    let mouths = [[5.0, 3.0], [4.0, 3.8], [5.5, 4.2], [4.5, 2.4]];
    for (slot, mouth) in SPEECH_SLOTS.into_iter().zip(mouths) {
        models.push(only(slot, HEAD, head(mouth, 1.0)));
    }
    models.push(only(BLINK_SLOT, HEAD, head([11.0, 0.6], 0.0)));
    models.push(only(WONDER_SLOT, HEAD, head([7.5, 2.8], 1.15)));
    skin[HEAD] = head([11.0, 0.6], 1.0);

    for (arm, side) in ARMS.into_iter().zip(SIDES) {
        skin[arm + 2] += hand(wardrobe.skin, 16.0).scaled(side, 1.0, 1.0);
    }
    models.extend(HOLSTER_SLOTS.map(|slot| pouches(slot, wardrobe.pouch)));
    models.push(Model::new(HAIR_SLOT, headgear.braid()));
    models.push(Model { animations, ..on_skeleton(SKELETON_SLOT, Default::default()) });
    models.extend([on_skeleton(SKIN_SLOT, skin), on_skeleton(JOINTS_SLOT, joints)]);
    models
}

fn pivot(bone: usize) -> Vec3 {
    locate(&rest_pose(TREE.len()), bone).translation.into()
}

fn on_skeleton(slot: u16, shapes: [Shape; 15]) -> Model {
    let bone = |((parent, offset), shape)| Bone { parent, offset, shape };
    Model::new(slot, TREE.into_iter().zip(shapes).map(bone).collect())
}

/// A model that is there to lend one mesh.
fn only(slot: u16, bone: usize, shape: Shape) -> Model {
    let mut model = on_skeleton(slot, Default::default());
    model.bones[bone].shape = shape;
    model
}

/// The game hangs meshes 4 and 8 of a holster slot on the left and the right thigh.
fn pouches(slot: u16, leather: Material) -> Model {
    let rings = [(28.0, 0.0), (30.0, 0.9), (50.0, 1.0), (82.0, 1.0), (88.0, 0.0)];
    let pouch = Shape::loft(leather, 8, &rings.map(|(y, r)| [0.0, y, 36.0, 25.0 * r, 13.0 * r]));
    let mut model = only(slot, 4, pouch.clone().rotated(-90.0, 0.0, 0.0));
    model.bones[8].shape = pouch.rotated(90.0, 0.0, 0.0);
    model
}

/// A right hand whose fingers bend by `curl` degrees at each knuckle.
fn hand(skin: Material, curl: f32) -> Shape {
    let finger = |(z, length): (f32, f32)| {
        let mut tip = vec3(1.0, 28.0, z);
        let mut path = vec![(tip, 4.2)];
        for (knuckle, radius) in [4.2, 3.8, 3.4, 0.0].into_iter().enumerate() {
            let reach = if radius > 0.0 { length } else { 3.0 };
            tip += crate::math::turn(0.0, 0.1 * z, curl * knuckle as f32) * Vec3::Y * reach;
            path.push((tip, radius));
        }
        Shape::tube(skin, 4, &path)
    };
    let thumb = [(-1.0, 12.0, 7.0, 6.0), (-7.0, 24.0, 17.0, 4.5), (-12.0, 36.0, 18.0, 3.6)];
    let mut thumb = thumb.map(|(x, y, z, radius)| (vec3(x, y, z), radius)).to_vec();
    thumb.push((vec3(-13.0, 40.0, 18.0), 0.0));
    let fingers = [(-10.0, 9.0), (-3.5, 11.0), (3.5, 12.0), (10.0, 11.0)].map(finger);
    let palm = Shape::ball(skin, 8, vec3(8.0, 21.0, 16.0)).moved(Vec3::Y * 23.0);
    palm + Shape::tube(skin, 5, &thumb) + fingers.into_iter().sum()
}

fn scarf(silk: Material) -> Shape {
    let collar = [(-238.0, 16.0), (-235.0, 26.0), (-220.0, 33.0), (-206.0, 37.0), (-198.0, 30.0)];
    let collar = Shape::loft(silk, 12, &collar.map(|(y, r)| [0.0, y, 0.0, r, r]));
    let tail = |x: f32, end: f32| {
        let rings = [
            [12.0, -212.0, 26.0, 6.0, 6.0],
            [12.0 + 0.4 * x, -185.0, 41.0, 12.0, 5.0],
            [12.0 + x, end - 18.0, 50.0, 13.0, 4.0],
            [12.0 + x, end, 53.0, 0.0, 0.0],
        ];
        Shape::loft(silk, 6, &rings)
    };
    collar.rotated(0.0, -8.0, 0.0).moved(Vec3::Z * -33.0) + tail(-8.0, -122.0) + tail(13.0, -142.0)
}
