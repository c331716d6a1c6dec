//! What Lara has set off on her way to a scene, as far as the level can tell.

use std::collections::BTreeSet;

use glam::Vec3;

use crate::game::cues::Fog;
use crate::level::{Action, Item, Level, Trigger, TriggerKind};
use crate::motion::Motion;

const SET_FOG: u16 = 28;

#[derive(Debug, Default)]
pub struct Approach {
    /// By the item's index.
    pub started: BTreeSet<usize>,
    /// What the nearest trigger makes of the fog.
    pub fog: Option<Fog>,
}

impl Approach {
    /// Steps on the triggers in the rooms of the action and in those next to them, the nearest last.
    pub fn to(motion: &Motion, level: &Level) -> Self {
        let places = places(motion);
        let floors = level.floors();
        let rooms: BTreeSet<usize> =
            places.iter().filter_map(|&place| floors.find_room(place)).collect();
        let next_door =
            rooms.iter().flat_map(|&room| &level.rooms[room].portals).map(|portal| portal.room);
        let rooms: BTreeSet<usize> = next_door.chain(rooms.iter().copied()).collect();

        let distance =
            |tile: Vec3| places.iter().map(|place| place.distance(tile)).fold(f32::MAX, f32::min);
        let triggers = rooms.iter().flat_map(|&room| level.triggers_in(room));
        let mut triggers: Vec<(f32, &Trigger)> =
            triggers.map(|(tile, trigger)| (distance(tile), trigger)).collect();
        triggers.sort_by(|a, b| b.0.total_cmp(&a.0));

        let mut approach = Self::default();
        triggers.into_iter().for_each(|(_, trigger)| approach.step_on(trigger));
        approach
    }

    fn step_on(&mut self, trigger: &Trigger) {
        let starts = matches!(trigger.kind, TriggerKind::Trigger | TriggerKind::Pad);
        let stops = matches!(trigger.kind, TriggerKind::AntiTrigger | TriggerKind::AntiPad);
        // What is started for some seconds only is over by the time of the scene.
        let lasts = trigger.timer == 0 && trigger.activation == Item::FULL_ACTIVATION;
        for action in &trigger.actions {
            match *action {
                Action::Item(item) if starts && lasts => drop(self.started.insert(item)),
                Action::Item(item) if stops => drop(self.started.remove(&item)),
                Action::FlipEffect { effect: SET_FOG, timer } if starts => {
                    self.fog = Fog::numbered(timer.into()).or(self.fog);
                }
                _ => {}
            }
        }
    }
}

/// Where the camera and the first actor are, in frames spread over the scene.
fn places(motion: &Motion) -> Vec<Vec3> {
    const SAMPLES: usize = 32;
    let frames = (0..motion.frame_count()).step_by(motion.frame_count().div_ceil(SAMPLES));
    let places = frames.flat_map(|frame| {
        let actor = (!motion.cast().is_empty()).then(|| motion.pose(0, frame as f64).position);
        actor.into_iter().chain([motion.camera(frame as f64).eye])
    });
    places.collect()
}
