//! From performances and cameras to a scene.

use glam::{IVec3, Vec3};
use toml::Spanned;

use super::acting::{Blocking, Performance};
use super::mistake::{Mistake, Result};
use super::screenplay::{ActorTable, Text};
use crate::archive::{Actor, WriteError};
use crate::level::Level;
use crate::motion::{ActorKey, Camera, GAME_FOV, Keyframe, Motion, MotionBuilder};

/// The unpatched games have room for so many, of which the first is Lara or nobody.
const MAX_ACTORS: usize = 10;
const LARA: u16 = 0;

/// The actors in the screenplay's order. Lara has index 0 wherever she is, and the rest count on.
pub fn cast(actors: &[Spanned<ActorTable>], text: &Text, level: &Level) -> Result<Vec<Actor>> {
    if actors.is_empty() {
        return Err(Mistake::in_file(&text.path, "a screenplay needs an [[actor]]"));
    }
    let lara = actors.iter().position(|actor| *actor.get_ref().slot.get_ref() == LARA);
    let mut others = 0;
    let cast = actors.iter().map(Spanned::get_ref).enumerate().map(|(position, actor)| {
        let (slot, is_lara) = (*actor.slot.get_ref(), lara == Some(position));
        others += usize::from(!is_lara);
        if others == MAX_ACTORS {
            let why = format!("the games have room for Lara and {} other actors", MAX_ACTORS - 1);
            return Err(text.line(&actor.name).mistake(why));
        }
        Ok(Actor::new(if is_lara { 0 } else { others }, slot, level.mesh_count(slot).unwrap_or(0)))
    });
    cast.collect()
}

/// Where everything is. Each of the cast has a blocking, with as many frames as there are cameras.
pub fn record_places(
    cast: &[Actor],
    blockings: &[Blocking],
    cameras: &[Camera],
    track: Option<u32>,
) -> Result<MotionBuilder, WriteError> {
    let parts = by_index(cast, blockings);
    let cast = parts.iter().map(|&(&actor, _)| Actor { meshes: 0, ..actor }).collect();
    let mut builder = MotionBuilder::new(origin(blockings).into(), track, cast)?;

    let actors = vec![ActorKey { position: [0.0; 3], rotations: Vec::new() }; parts.len()];
    let mut key = Keyframe { eye: [0.0; 3], target: [0.0; 3], lens: None, actors };
    for (frame, camera) in cameras.iter().enumerate() {
        [key.eye, key.target] = [camera.eye, camera.target].map(|point| point.as_dvec3().into());
        key.lens = (camera.roll != 0.0 || camera.fov != GAME_FOV).then(|| camera.lens());
        for (key, (_, blocking)) in key.actors.iter_mut().zip(&parts) {
            key.position = blocking.roots[frame].as_dvec3().into();
        }
        builder.push(&key)?;
    }
    Ok(builder)
}

pub fn record_angles(
    places: MotionBuilder,
    cast: &[Actor],
    performances: &[Performance],
) -> Result<Motion, WriteError> {
    let parts = by_index(cast, performances);
    places.finish_with_angles(&parts.iter().map(|(_, it)| &it.angles[..]).collect::<Vec<_>>())
}

fn by_index<'a, T>(cast: &'a [Actor], parts: &'a [T]) -> Vec<(&'a Actor, &'a T)> {
    let mut parts: Vec<_> = cast.iter().zip(parts).collect();
    parts.sort_by_key(|(actor, _)| actor.index);
    parts
}

/// Where the first actor starts, unless some of the action would then be out of the format's reach.
fn origin(blockings: &[Blocking]) -> IVec3 {
    const REACH: f32 = 32_000.0;
    let start = blockings[0].roots[0];
    let positions = blockings.iter().flat_map(|blocking| &blocking.roots);
    let bounds = |(least, most): (Vec3, Vec3), &at: &Vec3| (least.min(at), most.max(at));
    let (least, most) = positions.fold((start, start), bounds);
    let is_in_reach = (most - start).max(start - least).max_element() < REACH;
    if is_in_reach { start } else { least.midpoint(most) }.round().as_ivec3()
}
