//! A scene's actors become figures.

use glam::Vec3;

use super::anatomy::{FEET, HEAD};
use super::figure::Figure;
use super::hair::Surroundings;
use crate::archive::Actor;
use crate::game::cues::Cues;
use crate::motion::Motion;
use crate::stage::set::Set;

/// Dresses each of the cast, and simulates any hair through the whole scene.
pub fn assemble(
    motion: &Motion,
    set: Option<&Set>,
    cues: &Cues,
    name: impl Fn(&Actor) -> String,
) -> Vec<Figure> {
    let figures = motion.cast().iter().enumerate().map(|(position, actor)| {
        let mut figure = Figure::new(actor, name(actor), set.map(Set::level), cues);
        if let Some(mut hair) = figure.hair.take() {
            let around = |frame| surroundings(&figure, motion, position, set, cues, frame);
            hair.simulate((0..motion.frame_count()).map(around));
            figure.hair = Some(hair);
        }
        figure
    });
    figures.collect()
}

/// What the hair of the actor at a position in the cast meets in a frame.
fn surroundings(
    figure: &Figure,
    motion: &Motion,
    position: usize,
    set: Option<&Set>,
    cues: &Cues,
    frame: usize,
) -> Surroundings {
    /// Hair can reach the floor only when the head is about this close to the feet's level.
    const STOOPING: f32 = 450.0;
    let bones = figure.bones(motion, position, frame as f64);
    let head = Vec3::from(bones[HEAD].translation);
    let stoops = FEET.iter().all(|&foot| bones[foot].translation.y - head.y < STOOPING);
    let floor = set
        .filter(|_| stoops)
        .and_then(|set| set.floor_under(set.room_near(head, cues, frame)?, head));
    Surroundings {
        bones,
        floor,
        moved: motion.teleports(position, frame),
        cut: motion.is_cut(frame),
    }
}
