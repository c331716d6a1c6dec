//! A scene's actors become figures.

use glam::Vec3;

use super::anatomy::HEAD;
use super::figure::Figure;
use super::hair::{Medium, Surroundings};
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
        let mut figure = Figure::new(actor, name(actor), set, cues);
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
    let bones = figure.bones(motion, position, frame as f64);
    let head = Vec3::from(bones[HEAD].translation);
    let place = set.and_then(|set| Some((set, set.room_near(head, cues, frame)?)));
    let floor = place.and_then(|(set, room)| set.floors(cues, frame).floor(head, room));
    let medium = match place.map(|(set, room)| &set.level().rooms[room]) {
        _ if cues.under_water => Medium::Water,
        Some(room) if room.is_water => Medium::Water,
        Some(room) if room.has_wind => Medium::Wind,
        _ => Medium::StillAir,
    };
    Surroundings {
        bones,
        // A scene need not respect its level, and may put her head under the floor.
        floor: floor.map(|floor| floor.height).filter(|&height| height > head.y),
        medium,
        moved: motion.teleports(position, frame),
        cut: motion.is_cut(frame),
    }
}
