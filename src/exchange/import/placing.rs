//! Putting imported motion where it belongs.

use glam::{IVec3, Vec3, Vec3Swizzles};

use super::options::Options;
use super::sketch::Sketch;
use crate::clip::middle;
use crate::clip::retarget::STRAY_START;
use crate::level::Level;
use crate::motion::Moment;

/// A figure this near to the floor is on it.
const ON_THE_FLOOR: f32 = 32.0;
/// A scene that is replaced belongs to the level if its origin is this near to a floor.
const BY_THE_FLOOR: f32 = 1024.0;

/// Where a foreign figure first stands.
pub struct Spot {
    pub origin: [i32; 3],
    pub facing: Option<f32>,
}

impl Spot {
    pub fn choose(options: &Options, sketch: &mut Sketch) -> Self {
        let at = |origin| Self { origin, facing: None };
        let fallback = options.origin.or(options.default_origin).unwrap_or_default();
        let Some(level) = options.level else { return at(fallback) };
        let (floors, point) = (level.floors(), IVec3::from(fallback).as_vec3());
        let on = |point: Vec3, height| point.with_y(height).round().as_ivec3().to_array();
        let floor = floors.nearest_floor(point).map(|floor| floor.height);

        if options.origin.is_none() {
            let is_near = |height: &f32| (height - point.y).abs() < BY_THE_FLOOR;
            if let Some(height) = options.default_origin.and(floor).filter(is_near) {
                return at(on(point, height));
            }
            if let Some(start) = level.lara_start() {
                sketch.notices.push("the scene is at Lara's start; --origin moves it".into());
                let floor = floors.floor(start.position, start.room);
                let origin = on(start.position, floor.map_or(start.position.y, |it| it.height));
                return Self { origin, facing: Some(start.heading) };
            }
            if let Some(point) = open_floor(level) {
                let notice = "the level has no Lara, so the scene is in its first room";
                sketch.notices.push(format!("{notice}; --origin moves it"));
                return at(on(point, point.y));
            }
        }
        if let Some(height) = floor.filter(|height| (height - point.y).abs() > ON_THE_FLOOR) {
            let ([x, y, z], gap) = (on(point, height), (height - point.y).abs());
            let how = if point.y < height { "in the air, above" } else { "below" };
            sketch.warnings.push(format!(
                "the scene is {how} the floor by {gap:.0} units; Y grows downwards, and \
                 --origin {x},{y},{z} stands on it"
            ));
        }
        at(fallback)
    }
}

/// The floor that is nearest to the middle of the first room that has one.
fn open_floor(level: &Level) -> Option<Vec3> {
    level.rooms.iter().enumerate().find_map(|(index, room)| {
        let tiles: Vec<_> = room.tiles().map(|(point, _)| point).collect();
        let centre = middle(tiles.iter().copied());
        let floor = |point: Vec3| Some(point.with_y(level.floors().floor(point, index)?.height));
        let off_centre = |point: &Vec3| point.xz().distance(centre.xz());
        tiles.into_iter().filter_map(floor).min_by(|a, b| off_centre(a).total_cmp(&off_centre(b)))
    })
}

/// Keeps each actor over the spot where it starts. It still rises, falls and turns.
pub fn hold_in_place(Sketch { cast, frames, .. }: &mut Sketch) {
    for (actor, member) in cast.iter().enumerate() {
        let [first, second] =
            [0, 1.min(frames.len() - 1)].map(|at| frames[at].poses[actor].position);
        // In a scene of our own, a first step that long is a teleport and not a leading T-pose.
        let is_stray = member.is_fitted() && first.distance(second) > STRAY_START;
        let start = if is_stray { second } else { first };
        for pose in frames.iter_mut().map(|moment| &mut moment.poses[actor]) {
            pose.position = start.with_y(pose.position.y);
        }
    }
}

/// A warning if the first actor is ever outside the level's rooms.
pub fn straying(frames: &[Moment], level: &Level) -> Option<String> {
    let floors = level.floors();
    let path = frames.iter().filter_map(|moment| moment.poses.first());
    let outside: Vec<_> = path.map(|pose| floors.find_room(pose.position).is_none()).collect();
    let first = outside.iter().position(|&is_outside| is_outside)?;
    Some(if outside.contains(&false) {
        format!(
            "in frame {first} the first actor is outside every room; --origin, --facing, --frames \
             or --in-place may keep it in"
        )
    } else {
        "the scene is outside every room of the level; move it with --origin".into()
    })
}
