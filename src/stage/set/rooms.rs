//! The level as scenery: its rooms, with their statics and items placed and lit.

use std::sync::OnceLock;

use glam::{Affine3A, Quat, Vec3, Vec3Swizzles};

use crate::game::cues::Cues;
use crate::level::{Face, FaceBlend, Item, Level, Mesh, Room, RoomVertex, Skeleton};
use crate::stage::bounds::Bounds;
use crate::stage::light::{self, Lighting, NEUTRAL, Surface};
use crate::stage::slots;

/// Statics and items share meshes, so a small file can ask for any number of vertices.
const MAX_FURNITURE_VERTICES: usize = 4_000_000;

#[derive(Debug)]
pub struct Set {
    level: Level,
    rooms: Vec<SetRoom>,
}

#[derive(Debug)]
struct SetRoom {
    bounds: Bounds,
    /// The room that this one is the alternate of.
    original: Option<usize>,
    has_furniture: bool,
    /// Most rooms of a level are never seen, so these are made on first use.
    furniture: OnceLock<Vec<Furniture>>,
    floors: OnceLock<Vec<Floor>>,
}

/// A static, or one mesh of an item, in the world.
#[derive(Debug)]
pub struct Furniture {
    pub vertices: Vec<RoomVertex>,
    /// Gives the faces.
    pub mesh: usize,
    pub bounds: Bounds,
    /// For an item, the slot and the mesh's number in its model.
    pub item: Option<(u16, usize)>,
    /// The whole item's bounds, on its first mesh.
    pub casts_shadow: Option<Bounds>,
}

impl Furniture {
    pub fn is_shown(&self, cues: &Cues, frame: usize) -> bool {
        self.item.is_none_or(|(slot, mesh)| {
            !cues.hidden_item_slots.contains(&slot) && cues.shows_item_mesh(slot, mesh, frame)
        })
    }
}

/// A triangle that faces up.
#[derive(Clone, Copy, Debug)]
pub struct Floor(pub [Vec3; 3]);

impl Floor {
    /// The height of its plane over or under `point`.
    pub fn height(&self, point: Vec3) -> f32 {
        let [a, b, c] = self.0;
        let normal = (b - a).cross(c - a);
        a.y - normal.xz().dot((point - a).xz()) / normal.y
    }

    fn spans(&self, point: Vec3) -> bool {
        let [a, b, c] = self.0.map(|corner| (corner - point).xz());
        a.perp_dot(b) <= 0.0 && b.perp_dot(c) <= 0.0 && c.perp_dot(a) <= 0.0
    }
}

impl Set {
    pub fn new(level: Level, notices: &mut Vec<String>) -> Self {
        let mut rooms: Vec<SetRoom> = (level.rooms.iter())
            .map(|room| SetRoom {
                bounds: Bounds::around(room.vertices.iter().map(|vertex| vertex.position)),
                original: None,
                has_furniture: true,
                furniture: OnceLock::new(),
                floors: OnceLock::new(),
            })
            .collect();
        for (index, room) in level.rooms.iter().enumerate() {
            if let Some(alternate) =
                room.alternate.filter(|&alternate| level.rooms[alternate].alternate.is_none())
            {
                rooms[alternate].original = Some(index);
            }
        }
        if furniture_vertices(&level) > MAX_FURNITURE_VERTICES {
            notices.push(format!(
                "the level's statics and items have over {MAX_FURNITURE_VERTICES} vertices, \
                 and are left out"
            ));
            rooms.iter_mut().for_each(|room| room.has_furniture = false);
        }
        Self { level, rooms }
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    /// The ring of hills or rooftops around a level that is open to the sky.
    pub fn horizon(&self) -> Option<&Mesh> {
        let model = self.level.models.get(&slots::horizon(self.level.game))?;
        Some(&self.level.meshes[model.bones[0].mesh])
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

    pub fn floors(&self, room: usize) -> &[Floor] {
        self.rooms[room].floors.get_or_init(|| {
            let Room { vertices, faces, .. } = &self.level.rooms[room];
            let solid = faces.iter().filter(|face| face.blend != FaceBlend::Additive);
            let corner =
                |face: &Face, corner: usize| vertices[usize::from(face.vertices[corner])].position;
            let triangles = solid.flat_map(|face| {
                face.triangles().iter().map(move |corners| corners.map(|at| corner(face, at)))
            });
            triangles
                .filter(|&[a, b, c]| (b - a).cross(c - a).normalize_or_zero().y > 0.5)
                .map(Floor)
                .collect()
        })
    }

    /// The height of the first floor of `room` under `point`.
    pub fn floor_under(&self, room: usize, point: Vec3) -> Option<f32> {
        let heights = self
            .floors(room)
            .iter()
            .filter(|floor| floor.spans(point))
            .map(|floor| floor.height(point));
        heights.filter(|&height| height >= point.y).reduce(f32::min)
    }

    pub fn furniture(&self, room: usize) -> &[Furniture] {
        let SetRoom { furniture, has_furniture, .. } = &self.rooms[room];
        furniture.get_or_init(|| if *has_furniture { self.furnish(room) } else { Vec::new() })
    }

    fn furnish(&self, index: usize) -> Vec<Furniture> {
        let room = &self.level.rooms[index];
        let statics = room.statics.iter().map(|fixed| {
            let placement = Affine3A::from_rotation_translation(
                Quat::from_rotation_y(fixed.heading),
                fixed.position,
            );
            let lighting = Lighting::in_room(room, room.ambient, fixed.position);
            self.place(fixed.mesh, placement, &lighting, light::colour(fixed.shade))
        });
        // Items stay where they are when a room flips.
        let place = |room: usize| self.rooms[room].original.unwrap_or(room);
        let items = self.level.items.iter().filter(|item| place(item.room) == place(index));
        let items =
            items.filter(|item| !item.hidden && slots::is_scenery(self.level.game, item.slot));
        statics.chain(items.flat_map(|item| self.place_item(item, room))).collect()
    }

    fn place_item(&self, item: &Item, room: &Room) -> Vec<Furniture> {
        let Some(model) = self.level.models.get(&item.slot) else { return Vec::new() };
        let stance =
            Affine3A::from_rotation_translation(Quat::from_rotation_y(item.heading), item.position);
        let bones = Skeleton::of(model, &[])
            .place(model.rest_position, model.bones.iter().map(|bone| bone.rest_rotation));
        let root = stance.transform_point3(model.rest_position);
        let lighting =
            Lighting::in_room(room, item.shade.unwrap_or(room.ambient), root).for_item(root);
        let full = item.shade.map_or(Vec3::splat(2.0 * NEUTRAL), light::colour);
        let meshes =
            model.bones.iter().zip(bones).enumerate().map(|(number, (bone, placement))| {
                Furniture {
                    item: Some((item.slot, number)),
                    ..self.place(bone.mesh, stance * placement, &lighting, full)
                }
            });
        let mut meshes: Vec<Furniture> = meshes.collect();
        meshes[0].casts_shadow = meshes.iter().map(|mesh| mesh.bounds).reduce(Bounds::union);
        meshes
    }

    fn place(
        &self,
        mesh: usize,
        placement: Affine3A,
        lighting: &Lighting,
        full: Vec3,
    ) -> Furniture {
        let source: &Mesh = &self.level.meshes[mesh];
        let vertices = source.vertices.iter().enumerate().map(|(index, &vertex)| {
            let position = placement.transform_point3(vertex);
            let light =
                lighting.at(position, Surface::of(source, index).turned(placement.matrix3), full);
            RoomVertex {
                position,
                light: light.to_array().map(|channel| channel as u8),
                bobs: false,
                shimmers: false,
            }
        });
        let vertices: Vec<RoomVertex> = vertices.collect();
        let bounds = Bounds::around(vertices.iter().map(|vertex| vertex.position));
        Furniture { vertices, mesh, bounds, item: None, casts_shadow: None }
    }
}

fn furniture_vertices(level: &Level) -> usize {
    let size = |mesh: usize| 1 + level.meshes[mesh].vertices.len() + level.meshes[mesh].faces.len();
    let statics = level.rooms.iter().flat_map(|room| &room.statics).map(|fixed| size(fixed.mesh));
    let models = level.items.iter().filter_map(|item| level.models.get(&item.slot));
    statics.chain(models.flat_map(|model| &model.bones).map(|bone| size(bone.mesh))).sum()
}
