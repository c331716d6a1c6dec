//! What a `Level` promises, whatever it was read from.

use cutseq::internals::level::{
    Animations, Face, Level, LightKind, MeshLighting, Page, Room, Runner,
};
use glam::Vec3;

pub fn assert_valid(level: &Level) {
    assert!(level.pages.iter().chain(&level.sky).all(|page| page.0.len() == Page::SIDE.pow(2)));
    let sprites = (0..64).filter_map(|number| level.effect_sprite(number));
    for texture in level.textures.iter().copied().chain(sprites) {
        assert!(level.page_counts.bump_map(texture.page).is_none_or(|map| map < level.pages.len()));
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
    for (&slot, model) in &level.models {
        level
            .animations(slot)
            .inspect(|animations| assert_animations(animations, model.bones.len()));
        assert!(!model.bones.is_empty());
        for (index, bone) in model.bones.iter().enumerate() {
            assert!(bone.mesh < level.meshes.len() && bone.rest_rotation.is_normalized());
            assert!(bone.parent.map_or(index == 0, |parent| parent < index));
        }
    }
    assert!(level.items.iter().all(|item| item.room < level.rooms.len()));
    level.rooms.iter().for_each(|room| assert_room(level, room));
    (0..level.rooms.len()).for_each(|room| assert_floors(level, room));
}

fn assert_animations(animations: &Animations, bones: usize) {
    let is_frame = |number, frame| animations.get(number).is_some_and(|to| frame < to.frames);
    for (number, animation) in animations.all().iter().enumerate() {
        let mut links = animation.changes.iter().map(|change| change.to).chain(animation.next);
        assert!(links.all(|link| is_frame(link.animation, link.frame)));
        let middle = animation.frames as f32 / 2.0;
        assert!(animation.bounds(middle).is_none_or(|[low, high]| (low + high).is_finite()));
        if let Some(pose) = animation.pose(middle) {
            assert!(pose.root.is_finite() && pose.rotations.len() == bones);
            assert!(pose.rotations.iter().all(|rotation| rotation.is_normalized()));
        }
        let goal = animation.changes.first().map(|change| change.goal);
        for runner in (Runner { goal, ..Runner::new(number) }).frames(animations).take(12) {
            assert!(is_frame(runner.animation, runner.frame) && runner.position.is_finite());
        }
    }
}

/// Asks every question at some of a room's tiles.
fn assert_floors(level: &Level, room: usize) {
    let (floors, rooms) = (level.floors(), 0..level.rooms.len());
    assert!(level.triggers_in(room).all(|(middle, _)| middle.is_finite()));
    let stride = 1 + level.rooms[room].sectors.len() * rooms.len() / 100;
    for (middle, _) in level.rooms[room].tiles().step_by(stride) {
        let eye = middle - Vec3::new(100.0, 300.0, 200.0);
        let surfaces =
            [floors.floor(eye, room), floors.ceiling(eye, room), floors.nearest_floor(eye)];
        assert!(
            surfaces.iter().flatten().all(|at| at.height.is_finite() && rooms.contains(&at.room))
        );
        assert!(rooms.contains(&floors.flipped([0, 3]).room_at(eye, room)));
        assert!(floors.find_room(eye).is_none_or(|found| floors.is_open(eye, found)));
        let obstacle = floors.obstacle(eye, room, eye + Vec3::new(5000.0, 400.0, -1500.0));
        assert!(obstacle.is_none_or(Vec3::is_finite));
    }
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
