//! The set's share of a picture.

use glam::Vec3;

use super::batch::{Batch, Finish};
use super::optics::Optics;
use super::sky;
use super::visibility::Sight;
use crate::game::cues::Cues;
use crate::level::TILE;
use crate::motion::Camera;
use crate::raster::Rect;
use crate::stage::{Atmosphere, Bounds, Furniture, LitVertex, Set};

/// The part of the set that one picture shows.
pub struct Scenery<'a> {
    pub set: &'a Set,
    pub cues: &'a Cues,
    pub time: f64,
    pub camera: Camera,
    pub atmosphere: &'a Atmosphere,
    pub sights: Vec<Sight>,
}

impl Scenery<'_> {
    /// Draws the sky, the rooms and their furniture.
    pub fn draw(&self, batch: &mut Batch, optics: &Optics) {
        let (level, frame) = (self.set.level(), self.time as usize);
        let outdoors = self.sights.iter().filter(|sight| level.rooms[sight.room].shows_sky);
        if let Some(opening) = outdoors.map(|sight| sight.through).reduce(Rect::union)
            && let Some(sky) = &self.atmosphere.sky
        {
            sky::draw(batch, optics, opening, sky, level);
        }
        for &Sight { room, through } in &self.sights {
            let vertices = self.set.walls(room, &self.atmosphere.effects.glows, self.time);
            let vertices = self.seen_from_camera(optics, room, vertices);
            batch.mesh(
                optics,
                &optics.through(through),
                vertices,
                &level.rooms[room].faces,
                Finish::Textures,
            );
        }
        for (room, in_sight) in self.furnished_rooms() {
            let items = self.set.bodies(room).filter(|item| item.is_shown(self.cues, frame));
            let items = items.filter_map(|item| {
                self.set.furnish(item, self.cues, self.time, Some(&self.camera))
            });
            for furniture in self.set.statics(room).chain(items) {
                self.draw_furniture(batch, optics, furniture, room, in_sight);
            }
        }
    }

    pub fn shows(&self, room: usize) -> bool {
        self.sights.iter().any(|sight| sight.room == room)
    }

    /// Whether something small at `point` may show, or is shut away in rooms that do not.
    pub fn is_near(&self, point: Vec3) -> bool {
        self.sights.iter().any(|sight| self.set.bounds(sight.room).distance(point) < TILE)
    }

    /// The rooms in sight, and their neighbours, whose furniture may jut out through a doorway.
    fn furnished_rooms(&self) -> Vec<(usize, bool)> {
        let portals =
            self.sights.iter().flat_map(|sight| &self.set.level().rooms[sight.room].portals);
        let neighbours = portals.map(|portal| {
            (self.set.in_place_of(portal.room, self.cues, self.time as usize), false)
        });
        let mut rooms: Vec<_> =
            self.sights.iter().map(|sight| (sight.room, true)).chain(neighbours).collect();
        rooms.sort_unstable_by_key(|&(room, in_sight)| (room, !in_sight));
        rooms.dedup_by_key(|&mut (room, _)| room);
        rooms
    }

    fn draw_furniture(
        &self,
        batch: &mut Batch,
        optics: &Optics,
        furniture: Furniture,
        room: usize,
        in_sight: bool,
    ) {
        let Furniture { item, pieces, lighting } = furniture;
        let lighting = lighting.with_glows(&self.atmosphere.effects.glows);
        let viewport = optics.viewport();
        for (number, piece) in pieces.iter().enumerate() {
            if optics.projection.sees(piece.bounds, &viewport)
                && (in_sight || self.is_intruded_by(piece.bounds))
                && item.is_none_or(|item| item.shows_mesh(number, self.cues, self.time as usize))
            {
                let vertices = self.seen_from_camera(optics, room, piece.vertices(&lighting));
                batch.mesh(optics, &viewport, vertices, &piece.mesh.faces, Finish::Textures);
            }
        }
    }

    fn is_intruded_by(&self, bounds: Bounds) -> bool {
        self.sights
            .iter()
            .any(|sight| self.set.bounds(sight.room).grown(Vec3::NEG_ONE).overlaps(bounds))
    }

    /// From under water, what is in the air takes the water's colour.
    fn seen_from_camera(
        &self,
        optics: &Optics,
        room: usize,
        vertices: impl Iterator<Item = LitVertex>,
    ) -> impl Iterator<Item = LitVertex> {
        let tint =
            if self.set.level().rooms[room].is_water { Vec3::ONE } else { optics.air_tint() };
        vertices.map(move |vertex| LitVertex { light: vertex.light * tint, ..vertex })
    }
}
