//! How an actor's meshes follow a clip's nodes.

use glam::{Quat, Vec3};

use super::geometry::{aimed, middle};
use super::space::Placement;
use crate::level::Skeleton;
use crate::motion::{Camera, Pose};

pub struct Rig {
    pub skeleton: Skeleton,
    /// The node that gives the actor its position.
    pub root: usize,
    /// One for each mesh. A mesh without one stays straight on its parent.
    pub links: Vec<Option<Link>>,
}

/// A mesh that turns with a node.
pub struct Link {
    pub node: usize,
    /// How the mesh is turned on the node, which makes up for their different rest poses and axes.
    pub correction: Quat,
    pub aim: Option<Aim>,
}

/// Keeps a limb pointing as the source's does, even where that has more joints along it.
pub struct Aim {
    pub from: usize,
    /// The limb ends in the middle of these nodes.
    pub to: Vec<usize>,
    /// The limb, in the mesh's own space.
    pub along: Vec3,
}

/// Takes a clip's world to a scene's.
#[derive(Clone, Copy)]
pub struct Framing {
    pub turn: Quat,
    pub scale: f32,
}

impl Framing {
    pub const UNCHANGED: Self = Self { turn: Quat::IDENTITY, scale: 1.0 };

    pub fn point(self, point: Vec3) -> Vec3 {
        self.turn * point * self.scale
    }

    pub fn camera(self, camera: Camera) -> Camera {
        Camera { eye: self.point(camera.eye), target: self.point(camera.target), ..camera }
    }
}

impl Rig {
    pub fn pose(&self, nodes: &[Placement], framing: Framing) -> Pose {
        let mut world = Vec::<Quat>::with_capacity(self.links.len());
        let rotations = self.skeleton.bones().iter().zip(&self.links).map(|(bone, link)| {
            let parent = bone.parent.map_or(Quat::IDENTITY, |parent| world[parent]);
            let own = link.as_ref().map_or(parent, |link| framing.turn * link.rotation(nodes));
            world.push(own);
            (parent.inverse() * own).normalize()
        });
        Pose { position: framing.point(nodes[self.root].position), rotations: rotations.collect() }
    }

    /// Where each mesh's pivot is.
    pub fn joints(&self, pose: &Pose) -> impl Iterator<Item = Vec3> + use<> {
        let bones = self.skeleton.place(pose.position, pose.rotations.iter().copied());
        bones.into_iter().map(|bone| bone.translation.into())
    }
}

impl Link {
    fn rotation(&self, nodes: &[Placement]) -> Quat {
        let turned = nodes[self.node].rotation * self.correction;
        let Some(aim) = &self.aim else { return turned };
        let limb =
            middle(aim.to.iter().map(|&node| nodes[node].position)) - nodes[aim.from].position;
        aimed(turned, aim.along, limb)
    }
}
