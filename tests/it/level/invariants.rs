//! What a `Level` promises, whatever it was read from.

use cutseq::internals::level::{Face, Level, LightKind, MeshLighting, Page, Room};

pub fn assert_valid(level: &Level) {
    assert!(level.pages.iter().chain(&level.sky).all(|page| page.0.len() == Page::SIDE.pow(2)));
    for texture in &level.textures {
        assert!(texture.page < level.pages.len());
        let mut coordinates = texture.corners.iter().flat_map(|corner| corner.to_array());
        assert!(coordinates.all(|at| (0.0..=256.0).contains(&at)));
    }
    for cycle in &level.texture_cycles {
        assert!(cycle.textures.iter().max().is_some_and(|&last| last < level.textures.len()));
    }
    for mesh in &level.meshes {
        assert_faces(level, &mesh.faces, mesh.vertices.len());
        match &mesh.lighting {
            MeshLighting::Normals(normals) => assert_eq!(normals.len(), mesh.vertices.len()),
            MeshLighting::Shades(shades) => assert_eq!(shades.len(), mesh.vertices.len()),
        }
    }
    for model in level.models.values() {
        assert!(!model.bones.is_empty());
        for (index, bone) in model.bones.iter().enumerate() {
            assert!(bone.mesh < level.meshes.len() && bone.rest_rotation.is_normalized());
            assert!(bone.parent.map_or(index == 0, |parent| parent < index));
        }
    }
    assert!(level.items.iter().all(|item| item.room < level.rooms.len()));
    level.rooms.iter().for_each(|room| assert_room(level, room));
}

fn assert_room(level: &Level, room: &Room) {
    assert_faces(level, &room.faces, room.vertices.len());
    assert!(room.vertices.iter().all(|vertex| vertex.position.is_finite()));
    assert_eq!(room.sectors.len(), room.size[0] * room.size[1]);
    let mut neighbours = room.portals.iter().map(|portal| portal.room).chain(room.alternate);
    assert!(neighbours.all(|neighbour| neighbour < level.rooms.len()));
    assert!(room.statics.iter().all(|placed| placed.mesh < level.meshes.len()));
    for light in &room.lights {
        assert!(light.position.is_finite() && light.colour.is_finite());
        match light.kind {
            LightKind::Sun { direction } => assert!(direction.is_normalized()),
            LightKind::Point { inner, outer }
            | LightKind::Spot { inner, outer, .. }
            | LightKind::Shadow { inner, outer } => assert!((0.0..outer).contains(&inner)),
            LightKind::FogBulb { density, radius, .. } => {
                assert!((0.0..=255.0).contains(&density) && radius >= 1.0 && radius.is_finite());
            }
        }
    }
}

fn assert_faces(level: &Level, faces: &[Face], vertex_count: usize) {
    for face in faces {
        assert!(face.texture < level.textures.len());
        assert!(face.vertices.iter().all(|&vertex| usize::from(vertex) < vertex_count));
    }
}
