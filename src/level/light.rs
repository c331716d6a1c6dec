//! The lights of a room.

use glam::Vec3;

/// A light that falls on actors and items. Rooms have theirs baked into their vertices.
#[derive(Clone, Copy, Debug)]
pub struct Light {
    pub position: Vec3,
    /// At full strength, with the intensity applied, on the scale of a vertex's light.
    pub colour: Vec3,
    pub kind: LightKind,
}

#[derive(Clone, Copy, Debug)]
pub enum LightKind {
    /// `direction` is the unit vector along which the light travels.
    Sun {
        direction: Vec3,
    },
    Point {
        inner: f32,
        outer: f32,
    },
    /// `inner` and `outer` are distances, as for a point; `cone` is the cosine of the half angle
    /// outside which no light falls.
    Spot {
        direction: Vec3,
        inner: f32,
        outer: f32,
        cone: f32,
    },
    /// Takes its colour away from the ambient light.
    Shadow {
        inner: f32,
        outer: f32,
    },
    /// A ball of mist, which lights nothing. `density` is out of 255, at its centre. Without a
    /// `colour` it has that of the level's fog.
    FogBulb {
        density: f32,
        radius: f32,
        colour: Option<[u8; 3]>,
    },
}
