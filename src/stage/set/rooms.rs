//! The level as a scene finds it: which rooms stand, and what has been set going.

use std::sync::OnceLock;

use glam::Vec3;

use super::approach::Approach;
use super::items::{Items, SetItem};
use crate::game::LevelSettings;
use crate::game::cues::{Cues, Fog};
use crate::level::{Floors, Level, Light, LightKind, Room};
use crate::motion::Motion;
use crate::stage::bounds::Bounds;

/// Statics and items share meshes, so a small file can ask for any number of vertices.
const MAX_FURNITURE_VERTICES: usize = 4_000_000;
/// The game drops any more.
const MAX_FOG_BULBS: usize = 20;

#[derive(Debug)]
pub struct Set {
    pub(super) level: Level,
    settings: Option<LevelSettings>,
    rooms: Vec<SetRoom>,
    pub(super) items: Items,
    /// Around each of the level's meshes.
    pub(super) mesh_bounds: Vec<Bounds>,
    pub(super) has_furniture: bool,
    fog_bulbs: Vec<Light>,
    fog_on_arrival: Option<Fog>,
}

#[derive(Debug)]
struct SetRoom {
    bounds: Bounds,
    /// The room that this one is the alternate of.
    original: Option<usize>,
    /// Places among the set's items. They stay where they are when a room flips.
    items: Vec<usize>,
    /// Only a glow needs them, so they are made on first use.
    normals: OnceLock<Vec<Vec3>>,
}

impl Set {
    pub fn dress(
        level: Level,
        settings: Option<LevelSettings>,
        motion: &Motion,
        cues: &Cues,
        notices: &mut Vec<String>,
    ) -> Self {
        let approach = cues.fires_nearby_triggers().then(|| Approach::to(motion, &level));
        let approach = approach.unwrap_or_default();
        let has_furniture = furniture_vertices(&level) <= MAX_FURNITURE_VERTICES;
        if !has_furniture {
            notices.push(format!(
                "the level's statics and items have over {MAX_FURNITURE_VERTICES} vertices, \
                 and are left out"
            ));
        }
        let lights = level.rooms.iter().flat_map(|room| &room.lights).copied();
        let bulbs = lights.filter(|light| matches!(light.kind, LightKind::FogBulb { .. }));
        let meshes = level.meshes.iter().map(|mesh| Bounds::around(mesh.vertices.iter().copied()));
        Self {
            rooms: survey(&level),
            items: Items::new(&level, &approach),
            mesh_bounds: meshes.collect(),
            has_furniture,
            fog_bulbs: bulbs.take(MAX_FOG_BULBS).collect(),
            fog_on_arrival: approach.fog,
            level,
            settings,
        }
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    /// `None` if neither a script nor the catalogue knows the level.
    pub fn settings(&self) -> Option<&LevelSettings> {
        self.settings.as_ref()
    }

    pub fn is_title(&self) -> bool {
        self.settings().is_some_and(|settings| settings.is_title)
    }

    pub fn items(&self) -> &[SetItem] {
        &self.items.all
    }

    pub(super) fn items_in(&self, room: usize) -> impl Iterator<Item = &SetItem> {
        let original = self.rooms[room].original.unwrap_or(room);
        self.rooms[original].items.iter().map(|&place| &self.items.all[place])
    }

    pub fn fog_bulbs(&self) -> &[Light] {
        &self.fog_bulbs
    }

    pub fn fog(&self, cues: &Cues, frame: usize) -> Fog {
        let by_script = self.settings().and_then(|settings| settings.fog_colour);
        cues.fog(frame)
            .or(self.fog_on_arrival)
            .unwrap_or(Fog::Colour(by_script.unwrap_or_default()))
    }

    /// The room that stands in the place of `room` in this frame: itself, or its other version.
    pub fn in_place_of(&self, room: usize, cues: &Cues, frame: usize) -> usize {
        let original = self.rooms[room].original.unwrap_or(room);
        let Room { alternate, flip_group, .. } = self.level.rooms[original];
        alternate.filter(|_| cues.flips_group(flip_group, frame)).unwrap_or(original)
    }

    /// The rooms that exist in this frame.
    pub fn standing(&self, cues: &Cues, frame: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.rooms.len()).filter(move |&room| self.in_place_of(room, cues, frame) == room)
    }

    /// The groups of rooms that have given way to their alternates in this frame.
    /// Those of the rooms that are standing.
    pub fn floors(&self, cues: &Cues, frame: usize) -> Floors<'_> {
        self.level.floors().flipped((0..=u8::MAX).filter(|&it| cues.flips_group(it, frame)))
    }

    pub fn bounds(&self, room: usize) -> Bounds {
        self.rooms[room].bounds
    }

    /// The room that holds `point`, or failing that the nearest.
    pub fn room_near(&self, point: Vec3, cues: &Cues, frame: usize) -> Option<usize> {
        let rooms = self.standing(cues, frame);
        let distance = |&room: &usize| self.bounds(room).distance(point);
        let holder = rooms.clone().find(|&room| self.level.rooms[room].contains(point));
        holder.or_else(|| rooms.min_by(|a, b| distance(a).total_cmp(&distance(b))))
    }

    /// For each of a room's vertices, the mean of its faces' normals.
    pub(super) fn normals(&self, room: usize) -> &[Vec3] {
        self.rooms[room].normals.get_or_init(|| {
            let Room { vertices, faces, .. } = &self.level.rooms[room];
            let mut sums = vec![Vec3::ZERO; vertices.len()];
            for face in faces {
                let [a, b, c, d] =
                    face.vertices.map(|vertex| vertices[usize::from(vertex)].position);
                let normal = ((c - a).cross(b - a) + (d - a).cross(c - a)).normalize_or_zero();
                for &vertex in &face.vertices[..3 + usize::from(face.is_quad)] {
                    sums[usize::from(vertex)] += normal;
                }
            }
            sums.into_iter().map(Vec3::normalize_or_zero).collect()
        })
    }
}

fn survey(level: &Level) -> Vec<SetRoom> {
    let rooms = level.rooms.iter().map(|room| SetRoom {
        bounds: Bounds::around(room.vertices.iter().map(|vertex| vertex.position)),
        original: None,
        items: Vec::new(),
        normals: OnceLock::new(),
    });
    let mut rooms: Vec<SetRoom> = rooms.collect();
    for (index, room) in level.rooms.iter().enumerate() {
        if let Some(alternate) = room.alternate
            && level.rooms[alternate].alternate.is_none()
        {
            rooms[alternate].original = Some(index);
        }
    }
    for (place, item) in level.items.iter().enumerate() {
        let original = rooms[item.room].original.unwrap_or(item.room);
        rooms[original].items.push(place);
    }
    rooms
}

fn furniture_vertices(level: &Level) -> usize {
    let size = |mesh: usize| 1 + level.meshes[mesh].vertices.len() + level.meshes[mesh].faces.len();
    let statics = level.rooms.iter().flat_map(|room| &room.statics).map(|fixed| size(fixed.mesh));
    let models = level.items.iter().filter_map(|item| level.models.get(&item.slot));
    statics.chain(models.flat_map(|model| &model.bones).map(|bone| size(bone.mesh))).sum()
}
