//! The light that falls on actors and items. Colours are on the level's scale, from 0 to 255.

use glam::{Mat3A, Vec3};

use crate::level::{Light, LightKind, Mesh, MeshLighting, Room, TILE};

/// The light that leaves a texel unchanged.
pub const NEUTRAL: f32 = 128.0;

pub fn colour(rgb: [u8; 3]) -> Vec3 {
    Vec3::from(rgb.map(f32::from))
}

/// How a vertex takes light.
#[derive(Clone, Copy, Debug)]
pub enum Surface {
    /// By this normal.
    Lit(Vec3),
    /// Not at all: it has this share of full light.
    Shaded(f32),
}

impl Surface {
    pub fn of(mesh: &Mesh, vertex: usize) -> Self {
        match &mesh.lighting {
            MeshLighting::Normals(normals) => Self::Lit(normals[vertex]),
            MeshLighting::Shades(shades) => Self::Shaded(shades[vertex]),
        }
    }

    pub fn turned(self, turn: Mat3A) -> Self {
        match self {
            Self::Lit(normal) => Self::Lit(turn * normal),
            Self::Shaded(_) => self,
        }
    }
}

/// The lights around one actor or item.
#[derive(Clone, Debug, Default)]
pub struct Lighting {
    ambient: Vec3,
    lights: Vec<Light>,
}

impl Lighting {
    /// For figures that have no level: a warm key light, and a cool one from behind.
    pub fn studio() -> Self {
        let sun = |direction: Vec3, colour| Light {
            position: Vec3::ZERO,
            colour,
            kind: LightKind::Sun { direction: direction.normalize() },
        };
        let key = sun(Vec3::new(0.5, 0.75, 0.55), Vec3::new(92.0, 86.0, 76.0));
        let fill = sun(Vec3::new(-0.65, 0.2, -0.6), Vec3::new(54.0, 60.0, 72.0));
        Self { ambient: Vec3::new(44.0, 45.0, 52.0), lights: vec![key, fill] }
    }

    pub fn in_room(room: &Room, ambient: [u8; 3], position: Vec3) -> Self {
        let mut lighting = Self::default();
        lighting.add_room(room, ambient, position, 1.0);
        lighting
    }

    /// The game is kinder to items than to actors: spots are twice as strong, and point lights
    /// raise the ambient too.
    pub fn for_item(mut self, position: Vec3) -> Self {
        for light in &mut self.lights {
            match light.kind {
                LightKind::Point { outer, .. } => {
                    self.ambient += light.colour * falloff(light.position.distance(position), outer)
                }
                LightKind::Spot { .. } => light.colour *= 2.0,
                LightKind::Sun { .. } | LightKind::Shadow { .. } => {}
            }
        }
        self
    }

    /// Adds a share of what a room sheds on something at `position`.
    pub fn add_room(&mut self, room: &Room, ambient: [u8; 3], position: Vec3, share: f32) {
        /// How far a vertex is taken to be from its root, at most.
        const LIMB: f32 = 2.0 * TILE;
        let mut ambient = colour(ambient);
        for light in &room.lights {
            let distance = light.position.distance(position);
            match light.kind {
                LightKind::Shadow { inner, outer } => {
                    ambient -= light.colour
                        * ((outer - distance) / (outer - inner).max(1.0)).clamp(0.0, 1.0);
                }
                LightKind::Point { outer, .. } | LightKind::Spot { outer, .. }
                    if distance > outer + LIMB => {}
                _ => self.lights.push(Light { colour: light.colour * share, ..*light }),
            }
        }
        self.ambient += ambient.max(Vec3::ZERO) * share;
    }

    /// The light at a vertex. One with a shade has that share of `full`, whatever is around it.
    pub fn at(&self, position: Vec3, surface: Surface, full: Vec3) -> Vec3 {
        match surface {
            Surface::Lit(normal) => {
                let lights = self
                    .lights
                    .iter()
                    .map(|light| light.colour * strength(light, position, normal));
                self.ambient + lights.sum::<Vec3>()
            }
            Surface::Shaded(shade) => full * shade,
        }
    }
}

fn strength(light: &Light, position: Vec3, normal: Vec3) -> f32 {
    /// The game's cone has a hard edge, but fades a figure in and out over time as it crosses.
    const CONE_EDGE: f32 = 0.03;
    let (ray, distance) = (position - light.position).normalize_and_length();
    let facing = |ray: Vec3| (-normal.dot(ray)).max(0.0);
    match light.kind {
        LightKind::Sun { direction } => facing(direction),
        LightKind::Point { outer, .. } => 2.0 * falloff(distance, outer) * facing(ray),
        LightKind::Spot { direction, outer, cone, .. } => {
            let inside = ((ray.dot(direction) - cone) / CONE_EDGE + 0.5).clamp(0.0, 1.0);
            inside * falloff(distance, outer) * facing(ray)
        }
        LightKind::Shadow { .. } => 0.0,
    }
}

fn falloff(distance: f32, reach: f32) -> f32 {
    (1.0 - distance / reach).max(0.0)
}

/// A passing light, from fire or a pistol, which falls on rooms as well as on actors.
#[derive(Clone, Copy, Debug)]
pub struct Glow {
    pub position: Vec3,
    pub colour: Vec3,
    pub reach: f32,
}

impl Glow {
    /// What it adds to a vertex, which may have no normal to go by.
    pub fn at(&self, position: Vec3, normal: Option<Vec3>) -> Vec3 {
        let (towards, distance) = (self.position - position).normalize_and_length();
        self.colour
            * falloff(distance, self.reach)
            * normal.map_or(0.5, |normal| normal.dot(towards).max(0.0))
    }
}
