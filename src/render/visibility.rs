//! Which rooms can be seen, and through which pixels.

use glam::Vec3;

use super::projection::{Projection, edges};
use crate::game::cues::Cues;
use crate::level::{FaceBlend, Portal};
use crate::raster::{NEAR, Rect};
use crate::stage::{Bounds, Set, Stage};

/// A room, and the block of pixels outside which its portals hide it.
#[derive(Clone, Copy, Debug)]
pub struct Sight {
    pub room: usize,
    pub through: Rect,
}

/// The rooms that show, in the level's order.
pub fn rooms_in_sight(set: &Set, cues: &Cues, frame: usize, projection: &Projection) -> Vec<Sight> {
    let viewport = projection.whole();
    let holds = |room: usize, point: Vec3| set.level().rooms[room].contains(point);
    let standing = set.standing(cues, frame);
    let homes = standing.clone().filter(|&room| holds(room, projection.eye())).collect();
    let sights = through_portals(set, homes, projection, viewport, |room| {
        set.in_place_of(room, cues, frame)
    });

    // A camera under a slope or in a wall's corner counts as in a room, but sees out through the
    // backs of its faces. The sign is that no portal leads to what it looks at.
    let is_subject = |room: usize| holds(room, projection.target());
    let misses_subject =
        !sights.iter().any(|sight| is_subject(sight.room)) && standing.clone().any(is_subject);
    if sights.is_empty() || misses_subject {
        let frustum = projection.frustum(viewport, viewport, f32::INFINITY);
        let in_view = standing.filter(|&room| projection.sees(set.bounds(room), &frustum));
        return in_view.map(|room| Sight { room, through: viewport }).collect();
    }
    sights
}

fn through_portals(
    set: &Set,
    mut pending: Vec<usize>,
    projection: &Projection,
    viewport: Rect,
    in_place_of: impl Fn(usize) -> usize,
) -> Vec<Sight> {
    let rooms = &set.level().rooms;
    let mut openings: Vec<Option<Rect>> = vec![None; rooms.len()];
    pending.iter().for_each(|&room| openings[room] = Some(viewport));
    // A room is visited again only when its opening has grown, so loops of portals end.
    while let Some(room) = pending.pop() {
        for portal in &rooms[room].portals {
            let Some(opening) =
                openings[room].and_then(|within| opening(portal, projection, within))
            else {
                continue;
            };
            let beyond = in_place_of(portal.room);
            let grown = Some(openings[beyond].map_or(opening, |known| known.union(opening)));
            if grown != openings[beyond] {
                openings[beyond] = grown;
                pending.push(beyond);
            }
        }
    }
    openings
        .into_iter()
        .enumerate()
        .filter_map(|(room, through)| Some(Sight { room, through: through? }))
        .collect()
}

fn opening(portal: &Portal, projection: &Projection, within: Rect) -> Option<Rect> {
    /// A camera this close to a doorway is in it, and sees it edge on or not at all.
    const THRESHOLD: f32 = 4.0 * NEAR;
    if Bounds::around(portal.corners).distance(projection.eye()) < THRESHOLD {
        return Some(within);
    }
    let faces_eye = portal.normal.dot(projection.eye() - portal.corners[0]) > 0.0;
    faces_eye
        .then(|| projection.cover(edges(&portal.corners), within))
        .filter(|rect| !rect.is_empty())
}

/// Where a ray from `eye` first meets the front of a solid face of these rooms.
pub fn first_hit(set: &Set, sights: &[Sight], eye: Vec3, ray: Vec3) -> Option<Vec3> {
    let triangles = sights.iter().flat_map(|sight| {
        let room = &set.level().rooms[sight.room];
        let solid = room.faces.iter().filter(|face| face.blend != FaceBlend::Additive);
        solid.flat_map(move |face| {
            let corner =
                move |at: usize| room.vertices[usize::from(face.vertices[at])].position - eye;
            face.triangles().iter().map(move |corners| corners.map(corner))
        })
    });
    let reaches = triangles.filter_map(|[a, b, c]| {
        let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|side| side.dot(ray));
        let normal = (b - a).cross(c - a);
        let reach = normal.dot(a) / normal.dot(ray);
        (sides.iter().all(|&side| side >= 0.0) && reach > 0.0).then_some(reach)
    });
    reaches.reduce(f32::min).map(|reach| eye + ray * reach)
}

/// The rooms that the scene's camera sees in a frame, in a picture of this size.
pub fn rooms_seen(stage: &Stage, frame: usize, width: u32, height: u32) -> Vec<usize> {
    let projection = Projection::new(&stage.motion().camera(frame as f64), width, height);
    let sights = stage.set().map(|set| rooms_in_sight(set, stage.cues(), frame, &projection));
    sights.into_iter().flatten().map(|sight| sight.room).collect()
}
