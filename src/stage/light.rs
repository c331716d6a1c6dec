//! The light that falls on actors and items. Colours are on the level's scale, from 0 to 255.

use glam::{Mat3A, Vec3};

use crate::level::{Light, LightKind, Mesh, MeshLighting, TILE};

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

    /// Zero for a vertex that has none.
    pub fn normal(self) -> Vec3 {
        if let Self::Lit(normal) = self { normal } else { Vec3::ZERO }
    }

    pub fn turned(self, turn: Mat3A) -> Self {
        match self {
            Self::Lit(normal) => Self::Lit(turn * normal),
            Self::Shaded(_) => self,
        }
    }
}

/// The lights around one actor, item or static. The game lights each of its meshes as though the
/// mesh's pivot stood at one `centre`, so a head takes the light of its torso.
#[derive(Clone, Debug)]
pub struct Lighting {
    centre: Vec3,
    ambient: Vec3,
    /// The full light of a mesh that has shades.
    shade: Vec3,
    /// Placed from the centre.
    lights: Vec<Light>,
}

/// The game is kinder to items than to actors: spots are twice as strong, and point lights raise
/// the ambient too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Actor,
    Item,
}

impl Lighting {
    pub fn ambient(centre: Vec3, ambient: Vec3) -> Self {
        Self { centre, ambient, shade: Vec3::splat(2.0 * NEUTRAL), lights: Vec::new() }
    }

    /// For figures that have no level: a warm key light, and a cool one from behind.
    pub fn studio(centre: Vec3) -> Self {
        let sun = |direction: Vec3, colour| Light {
            position: Vec3::ZERO,
            colour,
            kind: LightKind::Sun { direction: direction.normalize() },
        };
        let key = sun(Vec3::new(0.5, 0.75, 0.55), Vec3::new(92.0, 86.0, 76.0));
        let fill = sun(Vec3::new(-0.65, 0.2, -0.6), Vec3::new(54.0, 60.0, 72.0));
        Self { lights: vec![key, fill], ..Self::ambient(centre, Vec3::new(44.0, 45.0, 52.0)) }
    }

    pub fn shaded(self, shade: Vec3) -> Self {
        Self { shade, ..self }
    }

    /// Adds a share of one of a room's lights, as it falls on something at `place`.
    pub fn add(&mut self, light: &Light, place: Vec3, share: f32, subject: Subject) {
        let (position, colour) = (light.position - place, light.colour * share);
        let strength = match light.kind {
            LightKind::Point { outer, .. } if subject == Subject::Item => {
                self.ambient += colour * falloff(position.length(), outer);
                self.ambient = self.ambient.min(Vec3::splat(255.0));
                2.0
            }
            LightKind::Point { .. } => 2.0,
            LightKind::Spot { .. } if subject == Subject::Item => 2.0,
            LightKind::Spot { .. } | LightKind::Sun { .. } => 1.0,
            LightKind::Shadow { inner, outer } => {
                let depth = (outer - position.length()) / (outer - inner).max(1.0);
                self.ambient = (self.ambient - colour * depth.clamp(0.0, 1.0)).max(Vec3::ZERO);
                return;
            }
            LightKind::FogBulb { .. } => return,
        };
        self.lights.push(Light { position, colour: colour * strength, kind: light.kind });
    }

    pub fn with_glows(mut self, glows: &[Glow]) -> Self {
        /// How far a vertex is taken to be from its mesh's pivot, at most.
        const ARM: f32 = 4.0 * TILE;
        let centre = self.centre;
        let near = glows.iter().filter(|glow| glow.position.distance(centre) < glow.reach + ARM);
        self.lights.extend(near.map(|glow| Light {
            position: glow.position - centre,
            colour: glow.colour,
            kind: LightKind::Point { inner: 0.0, outer: glow.reach },
        }));
        self
    }

    /// The light at a vertex that is `arm` away from its mesh's pivot, along the world's axes.
    pub fn at(&self, arm: Vec3, surface: Surface) -> Vec3 {
        match surface {
            Surface::Lit(normal) => {
                let lights =
                    self.lights.iter().map(|light| light.colour * strength(light, arm, normal));
                self.ambient + lights.sum::<Vec3>()
            }
            Surface::Shaded(share) => self.shade * share,
        }
    }
}

/// Whether the game turns a light on for something whose centre is at `point`.
pub fn reaches(light: &Light, point: Vec3) -> bool {
    let (ray, distance) = (point - light.position).normalize_and_length();
    match light.kind {
        LightKind::Sun { .. } => true,
        LightKind::Point { outer, .. } | LightKind::Shadow { outer, .. } => distance <= outer,
        LightKind::Spot { direction, outer, cone, .. } => {
            distance <= outer && ray.dot(direction) > cone
        }
        LightKind::FogBulb { .. } => false,
    }
}

fn strength(light: &Light, position: Vec3, normal: Vec3) -> f32 {
    let (ray, distance) = (position - light.position).normalize_and_length();
    let facing = |ray: Vec3| (-normal.dot(ray)).max(0.0);
    match light.kind {
        LightKind::Sun { direction } => facing(direction),
        LightKind::Spot { direction, cone, .. } if ray.dot(direction) <= cone => 0.0,
        LightKind::Point { outer, .. } | LightKind::Spot { outer, .. } => {
            falloff(distance, outer) * facing(ray)
        }
        LightKind::Shadow { .. } | LightKind::FogBulb { .. } => 0.0,
    }
}

fn falloff(distance: f32, reach: f32) -> f32 {
    (1.0 - distance / reach).max(0.0)
}

/// A passing light, from fire, a lamp or a pistol, which falls on rooms as well as on figures.
#[derive(Clone, Copy, Debug)]
pub struct Glow {
    pub position: Vec3,
    pub colour: Vec3,
    pub reach: f32,
}

impl Glow {
    /// What it adds to a vertex of a room.
    #[inline]
    pub fn at(&self, position: Vec3, normal: Vec3) -> Vec3 {
        let (towards, distance) = (self.position - position).normalize_and_length();
        self.colour * falloff(distance, self.reach) * normal.dot(towards).max(0.0)
    }
}
