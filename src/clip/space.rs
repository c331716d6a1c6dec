//! The axes and units of each format, against the game's: X right, Y down, Z forward.

use glam::{Mat3, Quat, Vec3};

/// A file's coordinates. All are right-handed, so they differ from the game's by a turn.
#[derive(Clone, Copy, Debug)]
pub struct Space {
    /// The file's axes in the game's terms.
    pub axes: Mat3,
    /// World units to one of the file's.
    scale: f32,
}

/// Where something is in the world, and which way it is turned.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub position: Vec3,
    pub rotation: Quat,
}

impl Space {
    /// glTF and BVH: `(x, -y, -z)` in metres.
    pub const Y_UP: Self =
        Self { axes: Mat3::from_cols(Vec3::X, Vec3::NEG_Y, Vec3::NEG_Z), scale: 512.0 };

    /// VUE: `(x, z, -y)` in world units.
    pub const Z_UP: Self =
        Self { axes: Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::NEG_Y), scale: 1.0 };

    /// What Blender makes of a file that has Y up.
    pub const BLENDER: Self = Self { axes: Self::Z_UP.axes, ..Self::Y_UP };

    pub fn point_to_game(self, point: Vec3) -> Vec3 {
        self.axes * point * self.scale
    }

    pub fn to_game(self, Placement { position, rotation }: Placement) -> Placement {
        Placement { position: self.point_to_game(position), rotation: turned(rotation, self.axes) }
    }

    /// A position or offset of the game's, as the file states it.
    pub fn point(self, game: Vec3) -> Vec3 {
        self.direction(game) / self.scale
    }

    pub fn direction(self, game: Vec3) -> Vec3 {
        self.axes.transpose() * game
    }

    pub fn rotation(self, game: Quat) -> Quat {
        turned(game, self.axes.transpose())
    }
}

/// The same rotation, seen from other axes.
fn turned(rotation: Quat, axes: Mat3) -> Quat {
    Quat::from_vec4((axes * rotation.xyz()).extend(rotation.w))
}
