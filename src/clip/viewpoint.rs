//! The ways in which files describe a camera.

use std::rc::Rc;

use glam::{Quat, Vec3};

use super::curve::Curve;
use super::space::{Placement, Space};
use crate::motion::Camera;

/// Where the target goes when a file has none: far enough that rounding it hardly turns the view.
const TARGET_DISTANCE: f32 = 4096.0;

/// Angles are in radians, and the field of view is vertical.
pub enum Viewpoint {
    /// By an eye and a target in the file's space, as the game has it.
    Aimed { eye: Curve<Vec3>, target: Curve<Vec3>, roll: Curve<f32>, fov: Curve<f32> },
    /// By a node that it stands on, and another that it looks at.
    Trained { node: usize, target: usize, fov: Curve<f32> },
    /// By a node that it is fixed to. A `target` node sets only how far away the target is, so
    /// the scene shows what the camera showed in the program that wrote the file.
    Mounted { node: usize, target: Option<usize>, fov: Curve<f32> },
}

impl Viewpoint {
    pub fn times(&self) -> &Rc<[f64]> {
        let (Self::Aimed { fov, .. } | Self::Trained { fov, .. } | Self::Mounted { fov, .. }) =
            self;
        fov.times()
    }

    pub fn at(&self, time: f64, nodes: &[Placement], space: Space) -> Camera {
        match self {
            Self::Aimed { eye, target, roll, fov } => Camera {
                eye: space.point_to_game(eye.at(time)),
                target: space.point_to_game(target.at(time)),
                roll: roll.at(time),
                fov: fov.at(time),
            },
            Self::Trained { node, target, fov } => Camera {
                fov: fov.at(time),
                ..Camera::new(nodes[*node].position, nodes[*target].position)
            },
            Self::Mounted { node, target, fov } => {
                let Placement { position: eye, rotation } = nodes[*node];
                let distance =
                    target.map_or(TARGET_DISTANCE, |node| nodes[node].position.distance(eye));
                let level = Camera::new(eye, eye + rotation * Vec3::Z * distance);
                Camera { roll: roll(&level, rotation), fov: fov.at(time), ..level }
            }
        }
    }
}

/// The roll that turns a `level` camera to `rotation`.
fn roll(level: &Camera, rotation: Quat) -> f32 {
    let right = level.orientation().inverse() * rotation * Vec3::X;
    right.y.atan2(right.x)
}
