//! A mesh of an item flies apart, face by face.

use glam::{Quat, Vec3};

use crate::game::cues::each;
use crate::level::Face;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::{Effects, Shard};
use crate::stage::effects::particle::Particle;
use crate::stage::set::LitVertex;

const LIFE: f32 = 40.0;
/// Shards shrink to nothing in this many last frames.
const DWINDLING: f32 = 8.0;
/// The game has room for this many.
const MOST_SHARDS: usize = 256;

pub fn add(effects: &mut Effects, now: &Instant) {
    let Some(set) = now.set else { return };
    // The latest first, since they push out the earliest.
    for cue in each(&now.cues.item_meshes).rev().filter(|cue| !cue.shatter.is_empty()) {
        let age = (now.time - cue.frame as f64) as f32;
        if !(0.0..LIFE).contains(&age) {
            continue;
        }
        for item in set.items().iter().filter(|item| cue.choice.includes(item.id)) {
            let Some(whole) = set.furnish(item, now.cues, cue.frame as f64, None) else { continue };
            for piece in cue.shatter.iter().filter_map(|&mesh| whole.pieces.get(mesh)) {
                let room = MOST_SHARDS - effects.shards.len();
                if room == 0 {
                    return;
                }
                let vertices: Vec<LitVertex> = piece.vertices(&whole.lighting).collect();
                let shards = piece.mesh.faces.iter().enumerate().map(|(number, &face)| {
                    let corners = face.vertices.map(|vertex| vertices[usize::from(vertex)]);
                    let mut dice = Dice::new(cue.frame as i64, number);
                    let flown =
                        fly(corners.map(|it| it.position), piece.bounds.middle(), age, &mut dice);
                    let face = Face { two_sided: true, ..face };
                    Shard { face, corners: flown, light: corners[0].light }
                });
                effects.shards.extend(shards.take(room));
            }
        }
    }
}

/// A face's corners, `age` frames after it was thrown out from `centre`.
fn fly(corners: [Vec3; 4], centre: Vec3, age: f32, dice: &mut Dice) -> [Vec3; 4] {
    let middle = corners.into_iter().sum::<Vec3>() / 4.0;
    let outward = (middle - centre).normalize_or_zero() * dice.within(8.0..24.0);
    let flight = Particle {
        position: middle,
        velocity: outward + dice.around(Vec3::splat(16.0)) - Vec3::Y * 16.0,
        drag: 1.0 / 32.0,
        gravity: dice.within(3.0..5.0),
        ..Particle::default()
    };
    let tumble = Quat::from_scaled_axis(dice.around(Vec3::splat(0.25)) * age);
    let size = ((LIFE - age) / DWINDLING).min(1.0);
    corners.map(|corner| flight.place(age) + tumble * (corner - middle) * size)
}
