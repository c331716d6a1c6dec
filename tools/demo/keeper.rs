//! The shrine's keeper: a figure of wood and brass in a robe, for screenplays to direct.

use cutseq::internals::level::LARA_TREE;
use glam::{Vec2, Vec3, vec2, vec3};

use crate::explorer::{ARMS, HEAD, HIPS, THIGHS, TORSO};
use crate::math::{bell, noise};
use crate::model::{Atlas, Bone, Model, Shape, rgb};
use crate::moves;

/// Where the game keeps its guide.
const SLOT: u16 = 39;

pub fn model(atlas: &mut Atlas) -> Model {
    let wood = atlas.paint([16, 16], |p| rgb(0xC89C68) * (0.8 + 0.3 * noise(p.with_y(0.0), 8)));
    let brass = atlas.paint([16, 16], |p| rgb(0xF0C060) * (1.0 - 0.4 * p.y));
    let robe = atlas.paint([32, 32], |p| {
        let cloth = rgb(0x3C9488) * (0.8 + 0.3 * noise(p.with_y(0.0), 12));
        if p.y > 0.88 { rgb(0xE8DCC0) } else { cloth }
    });
    let straw = atlas.paint([32, 16], |p| rgb(0xD8B870) * (0.75 + 0.35 * noise(p.with_y(0.0), 16)));
    let knuckle = |radius: f32| Shape::ball(brass, 6, Vec3::splat(radius));
    let limb = |material, end: usize, [top, bottom]: [f32; 2]| {
        let end = LARA_TREE[end].1;
        Shape::tube(material, 8, &[(end * -0.1, 0.0), (Vec3::ZERO, top), (end * 0.92, bottom)])
    };
    let garment = |rings: &[[f32; 3]]| {
        let rings: Vec<_> = rings.iter().map(|&[y, x, z]| [0.0, y, -6.0, x, z]).collect();
        Shape::loft(robe.two_sided(), 12, &rings)
    };

    let mut shapes: [Shape; 15] = Default::default();
    shapes[HIPS] = garment(&[[-60.0, 48.0, 40.0], [0.0, 80.0, 62.0], [90.0, 98.0, 84.0]]);
    shapes[TORSO] = garment(&[
        [-180.0, 0.0, 0.0],
        [-162.0, 60.0, 38.0],
        [-90.0, 62.0, 50.0],
        [4.0, 54.0, 48.0],
    ]);
    let skull = Shape::ball(atlas.paint([64, 32], mask), 12, vec3(46.0, 54.0, 48.0));
    let hat = Shape::turned(straw.two_sided(), 12, &[[0.0, 132.0], [128.0, 68.0]]);
    shapes[HEAD] = skull.moved(vec3(0.0, -36.0, 8.0)) + hat + knuckle(20.0).moved(Vec3::Y * 18.0);
    for (thigh, arm) in THIGHS.into_iter().zip(ARMS) {
        shapes[thigh] = limb(robe, thigh + 1, [36.0, 40.0]);
        shapes[thigh + 1] = limb(wood, thigh + 2, [24.0, 15.0]) + knuckle(27.0);
        let clog = Shape::ball(wood, 8, vec3(25.0, 24.0, 58.0)).moved(vec3(0.0, 31.0, 26.0));
        shapes[thigh + 2] = clog + knuckle(20.0);
        shapes[arm] = limb(robe.two_sided(), arm + 1, [25.0, 32.0]);
        shapes[arm + 1] = limb(wood, arm + 2, [16.0, 11.0]) + knuckle(19.0);
        let mitten = Shape::ball(wood, 6, vec3(10.0, 30.0, 18.0)).moved(Vec3::Y * 30.0);
        shapes[arm + 2] = mitten + knuckle(13.0);
    }
    let bone = |((parent, offset), shape)| Bone { parent, offset, shape };
    let bones = LARA_TREE.into_iter().zip(shapes).map(bone).collect();
    Model { slot: SLOT, bones, animations: moves::keeper() }
}

/// An owl's face, on the front of a ball.
fn mask(p: Vec2) -> Vec3 {
    let p = vec2((p.x - 0.5).abs() * 2.0, p.y);
    let beak = p.x < 0.3 * (0.76 - p.y) && p.y > 0.56;
    match p.distance(vec2(0.15, 0.5)) {
        _ if beak => rgb(0xE0A030),
        ..0.045 => rgb(0x181010),
        ..0.085 => rgb(0xFFD040),
        ring => rgb(0x8C6444).lerp(rgb(0xF4EAD4), bell((ring - 0.14).max(0.0), 0.03)),
    }
}
