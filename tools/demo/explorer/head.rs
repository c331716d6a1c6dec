//! Her head, in the space of its pivot: face, hair and hat, and the braid that hangs from it.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, Vec4, vec2, vec3};

use super::wardrobe::SKIN;
use crate::math::{bell, ease, keyed, noise};
use crate::model::{Atlas, Bone, Material, Shape, rgb, solid};

const HAIR: u32 = 0x8A3A1E;
const EYE: Vec2 = vec2(19.0, -41.0);
const BRAID_LINK: f32 = 36.0;

#[derive(Clone, Copy)]
pub struct Expression {
    /// Half the width and half the height of the gap between the lips.
    pub mouth: [f32; 2],
    /// 0 is shut and 1 at ease.
    pub eyes: f32,
}

/// What all her heads share.
pub struct Headgear {
    shape: Shape,
    braid: Material,
    ribbon: Material,
}

impl Headgear {
    pub fn new(atlas: &mut Atlas, ribbon: Material) -> Self {
        let hair = Shape::sheet(atlas.cut_out([128, 64], hair).two_sided(), [16, 10], hair_shell);
        let braid = atlas.paint([32, 32], |p| {
            let weave = p.y * 2.0 + ((p.x * 2.0).fract() - 0.5).abs() * 2.0;
            rgb(HAIR) * (0.55 + 0.65 * (weave * PI).sin().abs())
        });
        let knot = Shape::ball(braid, 8, vec3(20.0, 22.0, 20.0)).moved(vec3(-3.0, -12.0, -40.0));
        Self { shape: hair + knot + hat(atlas), braid, ribbon }
    }

    pub fn head(&self, atlas: &mut Atlas, expression: Expression) -> Shape {
        let face = atlas.paint([120, 128], |p| face(skull(p), expression));
        Shape::sheet(face, [20, 16], skull) + self.shape.clone()
    }

    /// Six links, each along Z as the game has them.
    pub fn braid(&self) -> Vec<Bone> {
        let link = |index: usize| {
            let girth = 14.0 - index as f32;
            let along = |z: f32, radius: f32| (Vec3::Z * z * BRAID_LINK, radius);
            let shape = if index < 5 {
                let path =
                    [along(-0.2, 6.0), along(0.1, girth), along(0.7, girth), along(1.2, 6.0)];
                Shape::tube(self.braid, 6, &path)
            } else {
                Shape::tube(self.ribbon, 6, &[along(0.0, 10.0), along(0.3, 9.0)])
                    + Shape::tube(
                        self.braid,
                        6,
                        &[along(0.3, 6.0), along(0.7, 12.0), along(1.4, 0.0)],
                    )
            };
            Bone { parent: index.saturating_sub(1), offset: Vec3::Z * BRAID_LINK, shape }
        };
        (0..6).map(link).collect()
    }
}

fn skull(p: Vec2) -> Vec3 {
    // By Y: half the width, half the depth, and how far forward the ring sits.
    const PROFILE: [(i32, [f32; 3]); 8] = [
        (-102, [0.0, 0.0, 6.0]),
        (-95, [24.0, 26.0, 6.0]),
        (-74, [42.0, 46.0, 6.0]),
        (-46, [45.0, 49.0, 6.0]),
        (-22, [41.0, 45.0, 10.0]),
        (-4, [30.0, 35.0, 17.0]),
        (7, [16.0, 20.0, 27.0]),
        (12, [0.0, 0.0, 33.0]),
    ];
    // Quads and texels crowd towards the front, where the face needs them.
    let across = 2.0 * p.x - 1.0;
    let direction = Shape::around(0.5 + 0.5 * across * (0.45 + 0.55 * across * across));
    let y = -102.0 + 114.0 * p.y;
    let [width, depth, forward] = keyed(y, &PROFILE);
    let nose = bell(across, 0.07) * bell(y + 24.0, if y < -24.0 { 11.0 } else { 4.0 });
    vec3(direction.x * width, y, direction.z * depth + forward + 7.0 * nose)
}

fn face(point: Vec3, expression: Expression) -> Vec3 {
    let skin = rgb(SKIN) * (1.04 - 0.3 * ease(-52.0, -80.0, point.y));
    if point.z < 15.0 {
        return skin;
    }
    let p = vec2(point.x.abs(), point.y);
    let blush = bell(p.distance(vec2(26.0, -22.0)), 11.0) + bell(p.distance(vec2(0.0, -25.0)), 5.0);
    let under_nose = bell(((p - vec2(0.0, -19.5)) / vec2(5.0, 1.4)).length(), 1.0);
    let socket = bell(((p - EYE + vec2(0.0, 4.0)) / vec2(13.0, 9.0)).length(), 1.0);
    let skin = skin.lerp(rgb(0xE07C6C), 0.42 * blush).lerp(rgb(0x9C5A44), 0.6 * under_nose);
    let skin = skin.lerp(rgb(0xB0705A), 0.45 * socket);
    let arch = -55.0 - 2.5 * expression.eyes + 0.022 * (p.x - 21.0).powi(2);
    let brow = (p.y - arch).abs() < 1.8 * ease(35.0, 22.0, p.x) && p.x > 8.0;
    let brow = brow.then(|| rgb(HAIR) * 0.6);
    let eye = eye(p - EYE, point.x.signum(), expression.eyes);
    eye.or(brow).or(mouth(p, expression.mouth)).unwrap_or(skin)
}

/// `p` is from the middle of the eye, with X running outwards on that `side`.
fn eye(p: Vec2, side: f32, open: f32) -> Option<Vec3> {
    let almond = 1.0 - (p.x / 10.5).powi(2);
    let y = p.y + 0.1 * p.x;
    let lower = 1.0 + 4.2 * almond.max(0.0).powf(0.7);
    let upper = lower - 11.8 * open * almond.max(0.0).powf(0.7);
    let lashes = (upper - 1.6 - 0.08 * p.x..upper).contains(&y) && (-10.5..12.8).contains(&p.x);
    if lashes {
        return Some(rgb(0x2A1410));
    }
    let iris = p - vec2(-0.6, -0.8);
    let colour = match iris.length() {
        _ if (iris * vec2(side, 1.0)).distance(vec2(1.9, -1.9)) < 1.3 => Vec3::ONE,
        ..2.9 => rgb(0x120C0C),
        ..5.0 => rgb(0x1F4A36).lerp(rgb(0x6FB070), ease(-3.0, 5.0, iris.y)),
        ..5.8 => rgb(0x16281E),
        _ => rgb(0xF6F0E8) * (0.72 + 0.28 * ease(upper, upper + 4.0, y)),
    };
    (upper..lower).contains(&y).then_some(colour)
}

fn mouth(p: Vec2, [width, gap]: [f32; 2]) -> Option<Vec3> {
    let smile = 0.0022 * width * p.x * p.x;
    let p = vec2(p.x, p.y + 8.5 + smile - 0.4 * gap);
    let within = |width: f32, height: f32| (p / vec2(width, height)).length() < 1.0;
    if within(width, gap) {
        let teeth = gap > 1.5 && p.y < -0.45 * gap;
        return Some(rgb(if teeth { 0xF2E8DC } else { 0x5A1C1C }));
    }
    let (lip, colour) = if p.y < 0.0 { (1.9, 0xB4504A) } else { (3.0, 0xCE685E) };
    within(0.7 * width + 2.5, gap + lip).then(|| rgb(colour))
}

fn hair_shell(p: Vec2) -> Vec3 {
    let y = -90.0 + 88.0 * p.y;
    let girth = (1.0 - ((y + 48.0) / 60.0).powi(2)).sqrt();
    Shape::around(p.x) * vec3(53.0, 0.0, 56.0) * girth + vec3(0.0, y, 6.0)
}

/// A fringe swept to one side, and locks that frame the face.
fn hair(p: Vec2) -> Vec4 {
    let parting = p.x - 0.455;
    let sweep = if parting > 0.0 { parting / 0.2 } else { -parting / 0.11 };
    let strand = noise(vec2(p.x - 0.12 * parting.signum() * p.y * bell(parting, 0.3), 0.0), 56);
    let hairline = 0.12 + 0.27 * sweep.min(1.0).sqrt() + 0.6 * ease(0.7, 1.15, sweep);
    let shine = 0.62 + 0.4 * strand + 0.3 * bell(p.y - 0.42, 0.16);
    solid(rgb(HAIR) * shine, p.y < hairline - 0.07 * (p.x * 26.0).fract() * bell(parting, 0.12))
}

fn hat(atlas: &mut Atlas) -> Shape {
    // The height and radius of each ring, over the crown and the brim and back under it.
    const PROFILE: [[f32; 2]; 9] = [
        [40.0, 0.0],
        [47.0, 30.0],
        [40.0, 44.0],
        [14.0, 51.0],
        [2.0, 53.0],
        [-1.0, 74.0],
        [-2.0, 94.0],
        [-5.0, 74.0],
        [-3.0, 44.0],
    ];
    let felt = atlas.paint([32, 64], |p| match p.y * 8.0 {
        2.9..4.0 => rgb(0xA82A28),
        ring => rgb(0xC9AE84) * (0.9 + 0.12 * noise(p, 8) - 0.4 * ease(6.0, 8.0, ring)),
    });
    let hat = Shape::sheet(felt, [16, 8], |p| {
        let [height, radius] = PROFILE[(p.y * 8.0).round() as usize];
        let curl = ease(55.0, 110.0, radius) * (6.0 - 11.0 * (p.x * 2.0 * TAU).cos());
        (Shape::around(p.x) * radius * vec3(0.98, 0.0, 1.06)).with_y(-height - curl)
    });
    hat.rotated(0.0, 11.0, -3.0).moved(vec3(0.0, -76.0, 3.0))
}
