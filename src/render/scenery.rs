//! The set's share of a picture.

use glam::{Vec3, Vec3A};

use super::batch::{Batch, Finish, Optics};
use super::projection::Frustum;
use super::shadow::Shadow;
use super::sky;
use super::visibility::Sight;
use crate::game::cues::Cues;
use crate::level::{Face, RoomVertex};
use crate::raster::Rect;
use crate::stage::{Bounds, Set, Shot};

/// The part of the set that one picture shows.
pub struct Scenery<'a> {
    pub set: &'a Set,
    pub cues: &'a Cues,
    pub shot: &'a Shot,
    pub sights: Vec<Sight>,
}

impl Scenery<'_> {
    /// Draws the sky, the rooms and their furniture, and gives the bounds of what casts a shadow.
    pub fn draw(&self, batch: &mut Batch, optics: &Optics) -> Vec<Bounds> {
        let level = self.set.level();
        let outdoors = self.sights.iter().filter(|sight| level.rooms[sight.room].shows_sky);
        if let Some(rect) = outdoors.map(|sight| sight.through).reduce(Rect::union) {
            sky::draw(batch, optics, &optics.projection.frustum(rect), self.set, self.shot);
        }
        for &Sight { room, through } in &self.sights {
            let room = &level.rooms[room];
            self.prelit(
                batch,
                optics,
                &optics.projection.frustum(through),
                &room.vertices,
                &room.faces,
            );
        }
        let mut casters = Vec::new();
        for (room, in_sight) in self.furnished_rooms() {
            for piece in self
                .set
                .furniture(room)
                .iter()
                .filter(|piece| piece.is_shown(self.cues, self.shot.frame()))
            {
                let intrudes = || {
                    self.sights.iter().any(|sight| {
                        self.set.bounds(sight.room).grown(Vec3::NEG_ONE).overlaps(piece.bounds)
                    })
                };
                if (in_sight || intrudes())
                    && optics.projection.sees(piece.bounds, &optics.viewport)
                {
                    self.prelit(
                        batch,
                        optics,
                        &optics.viewport,
                        &piece.vertices,
                        &level.meshes[piece.mesh].faces,
                    );
                }
                casters.extend(piece.casts_shadow.filter(|_| in_sight));
            }
        }
        casters
    }

    /// The rooms in sight, and their neighbours, whose furniture may jut out through a doorway.
    fn furnished_rooms(&self) -> Vec<(usize, bool)> {
        let portals =
            self.sights.iter().flat_map(|sight| &self.set.level().rooms[sight.room].portals);
        let neighbours = portals
            .map(|portal| (self.set.in_place_of(portal.room, self.cues, self.shot.frame()), false));
        let mut rooms: Vec<_> =
            self.sights.iter().map(|sight| (sight.room, true)).chain(neighbours).collect();
        rooms.sort_unstable_by_key(|&(room, in_sight)| (room, !in_sight));
        rooms.dedup_by_key(|&mut (room, _)| room);
        rooms
    }

    fn prelit(
        &self,
        batch: &mut Batch,
        optics: &Optics,
        frustum: &Frustum,
        vertices: &[RoomVertex],
        faces: &[Face],
    ) {
        let vertices = vertices.iter().map(|vertex| {
            let light = Vec3A::from(vertex.light.map(f32::from))
                + Vec3A::from(self.shot.flare_at(vertex.position, None));
            (optics.projection.view(vertex.position), light)
        });
        batch.mesh(optics, frustum, vertices, faces, Finish::Textures);
    }

    pub fn draw_shadow(&self, batch: &mut Batch, optics: &Optics, shadow: &Shadow) {
        for sight in
            self.sights.iter().filter(|sight| self.set.bounds(sight.room).overlaps(shadow.reach))
        {
            shadow.draw(batch, optics, self.set.floors(sight.room));
        }
    }
}
