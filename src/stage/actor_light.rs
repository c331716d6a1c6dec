//! The light on an actor, which depends on where it has lately been.

use glam::Vec3;

use super::cast::anatomy;
use super::light::{self, Lighting, Subject};
use super::staged::Stage;

/// A light comes on and goes out over this many frames.
const EASING_FRAMES: usize = 8;

impl Stage {
    /// The light of the rooms on the actor at a position in the cast.
    pub(crate) fn light_on(&self, position: usize, time: f64) -> Lighting {
        let (frame, centre) = (time as usize, self.centre_of(position, time));
        let Some(set) = &self.set else { return Lighting::studio(centre) };
        let is_lara = anatomy::is_lara(&self.motion.cast()[position]);

        // The game eases an actor's lights only while it draws the actor, and Lara was there before.
        let drawn = (0..frame).rev().filter(|&earlier| self.is_visible(position, earlier));
        let before = std::iter::repeat(0).take_while(|_| is_lara);
        let earlier =
            drawn.chain(before).map(|frame| (frame, self.centre_of(position, frame as f64)));
        let recent = [(frame, centre)].into_iter().chain(earlier).take(EASING_FRAMES);
        let recent: Vec<(usize, Vec3)> = recent
            .filter_map(|(frame, place)| Some((set.room_near(place, &self.cues, frame)?, place)))
            .collect();
        if recent.is_empty() {
            return Lighting::studio(centre);
        }

        let rooms = &set.level().rooms;
        let easing = if is_lara { &recent[..] } else { &recent[..1] };
        let ambient: Vec3 =
            easing.iter().map(|&(room, _)| light::colour(rooms[room].ambient)).sum();
        let mut lighting = Lighting::ambient(centre, ambient / easing.len() as f32);
        for stay in recent.chunk_by(|a, b| a.0 == b.0) {
            let (room, last_place) = stay[0];
            for light in &rooms[room].lights {
                let frames =
                    stay.iter().filter(|&&(_, place)| light::reaches(light, place)).count();
                if frames > 0 {
                    let share = frames as f32 / EASING_FRAMES as f32;
                    lighting.add(light, last_place, share, Subject::Actor);
                }
            }
        }
        lighting
    }

    /// Lara's torso, or another actor's root.
    fn centre_of(&self, position: usize, time: f64) -> Vec3 {
        let pose = self.motion.pose(position, time);
        match &self.figures[position].skeleton {
            Some(skeleton) if anatomy::is_lara(&self.motion.cast()[position]) => {
                let to_torso = pose.rotations.into_iter().take(anatomy::TORSO + 1);
                skeleton.place(pose.position, to_torso)[anatomy::TORSO].translation.into()
            }
            _ => pose.position,
        }
    }
}
