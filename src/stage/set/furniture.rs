//! A room's statics and items, placed and lit.

use glam::{Affine3A, Quat, Vec3};

use super::items::SetItem;
use super::rooms::Set;
use crate::game::cues::Cues;
use crate::level::{Mesh, Model, Room, Static};
use crate::motion::Camera;
use crate::stage::bounds::Bounds;
use crate::stage::light::{self, Lighting, Subject, Surface};

/// A static or an item, at one time.
pub struct Furniture<'a> {
    pub item: Option<&'a SetItem>,
    /// In the order of its model.
    pub pieces: Vec<Piece<'a>>,
    pub lighting: Lighting,
}

/// One mesh of it.
pub struct Piece<'a> {
    pub mesh: &'a Mesh,
    pub placement: Affine3A,
    pub bounds: Bounds,
}

/// A vertex in the world.
#[derive(Clone, Copy, Debug)]
pub struct LitVertex {
    pub position: Vec3,
    /// 128 leaves a texel unchanged.
    pub light: Vec3,
    /// Zero for one that cannot shine.
    pub normal: Vec3,
}

impl Piece<'_> {
    pub fn vertices(&self, lighting: &Lighting) -> impl Iterator<Item = LitVertex> {
        let Affine3A { matrix3: turn, translation: pivot } = self.placement;
        self.mesh.vertices.iter().enumerate().map(move |(index, &vertex)| {
            let (arm, surface) = (turn * vertex, Surface::of(self.mesh, index).turned(turn));
            LitVertex {
                position: Vec3::from(pivot) + arm,
                light: lighting.at(arm, surface),
                normal: surface.normal(),
            }
        })
    }
}

impl Set {
    pub fn statics(&self, room: usize) -> impl Iterator<Item = Furniture<'_>> {
        let Room { statics, ambient, .. } = &self.level.rooms[room];
        statics.iter().filter(|_| self.has_furniture).map(
            |&Static { mesh, position, heading, shade }| {
                let placement =
                    Affine3A::from_rotation_translation(Quat::from_rotation_y(heading), position);
                let lighting = Lighting::ambient(position, light::colour(*ambient))
                    .shaded(light::colour(shade));
                Furniture { item: None, pieces: vec![self.piece(mesh, placement)], lighting }
            },
        )
    }

    /// The items of a room that have something to draw, whether or not they are shown.
    pub fn bodies(&self, room: usize) -> impl Iterator<Item = &SetItem> {
        self.items_in(room).filter(|item| self.has_furniture && item.kind.has_body())
    }

    /// An item as it stands at `time`, unless the level has no model for it. With a `viewer`, one
    /// that is far away may get a plainer model.
    pub fn furnish<'a>(
        &'a self,
        placed: &'a SetItem,
        cues: &Cues,
        time: f64,
        viewer: Option<&Camera>,
    ) -> Option<Furniture<'a>> {
        let item = &placed.item;
        let model = self.model_of(placed, viewer)?;
        let stance = self.items.stance(&self.level, placed, model, cues, time);
        let room = &self.level.rooms[self.in_place_of(item.room, cues, time as usize)];
        let lighting = match item.shade {
            Some(shade) => Lighting::ambient(item.position, light::colour(room.ambient))
                .shaded(light::colour(shade)),
            None => self.light_on_item(room, stance.centre),
        };
        let pieces = model
            .bones
            .iter()
            .zip(stance.bones)
            .map(|(bone, placement)| self.piece(bone.mesh, placement));
        Some(Furniture { item: Some(placed), pieces: pieces.collect(), lighting })
    }

    fn model_of(&self, placed: &SetItem, viewer: Option<&Camera>) -> Option<&Model> {
        let (slot, position) = (placed.item.slot, placed.item.position);
        let own = self.level.models.get(&slot)?;
        let plainer = || {
            let Camera { eye, target, .. } = *viewer?;
            let swap = self.settings()?.distant_swaps.iter().find(|swap| swap.slot == slot)?;
            let is_far =
                (position - eye).dot((target - eye).normalize_or_zero()) > swap.beyond as f32;
            self.level.models.get(&(slot + 1)).filter(|_| is_far)
        };
        Some(plainer().unwrap_or(own))
    }

    fn light_on_item(&self, room: &Room, centre: Vec3) -> Lighting {
        let mut lighting = Lighting::ambient(centre, light::colour(room.ambient));
        for light in room.lights.iter().filter(|light| light::reaches(light, centre)) {
            lighting.add(light, centre, 1.0, Subject::Item);
        }
        // The game sets no shade for such an item, so it has that of the static drawn before it.
        match room.statics.last() {
            Some(last) => lighting.shaded(light::colour(last.shade)),
            None => lighting,
        }
    }

    fn piece(&self, mesh: usize, placement: Affine3A) -> Piece<'_> {
        Piece {
            mesh: &self.level.meshes[mesh],
            placement,
            bounds: self.mesh_bounds[mesh].moved(placement),
        }
    }
}
