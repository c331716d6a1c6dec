//! Where and when a cue's effect starts.

use glam::{IVec3, Vec3};

use crate::game::cues::{Effect, MeshChoice, Place};
use crate::stage::effects::dice::{self, Dice};
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::{Effects, Sprite};
use crate::stage::effects::particle::{Particle, generations};

/// A cue for an effect, at one time.
pub struct Source<'a> {
    pub cue: &'a Effect,
    /// Its place among the scene's effects.
    pub number: usize,
    pub now: &'a Instant<'a>,
}

/// One of the things that a source has started.
pub struct Birth {
    pub dice: Dice,
    pub age: f32,
    /// The cue's places, as they were then.
    pub at: Vec3,
    pub to: Option<Vec3>,
}

impl Birth {
    /// Anywhere on the way between its places.
    pub fn somewhere(&mut self) -> Vec3 {
        self.at.lerp(self.to.unwrap_or(self.at), self.dice.within(0.0..1.0))
    }
}

impl Source<'_> {
    /// All that it has started in the last `longest_life` frames.
    pub fn births(&self, longest_life: f32) -> impl Iterator<Item = Birth> {
        let cued = |&(frame, _): &(i64, f32)| {
            usize::try_from(frame).is_ok_and(|frame| self.cue.frames.contains(frame))
        };
        let frames = generations(self.now.time, 1, longest_life).filter(cued);
        frames.flat_map(|(frame, age)| self.lot(frame, frame as f64, age))
    }

    /// For an effect that is carried along: the cue's places now, if this is one of its frames.
    pub fn present(&self) -> impl Iterator<Item = Birth> {
        let since = self.cue.frames.since(self.now.frame());
        since.into_iter().flat_map(|first| {
            self.lot(first as i64, self.now.time, (self.now.time - first as f64) as f32)
        })
    }

    /// Adds particles that are made about zero and at their usual size, one for each birth.
    pub fn emit(&self, effects: &mut Effects, longest_life: f32, make: fn(&mut Dice) -> Particle) {
        for mut birth in self.births(longest_life) {
            let (start, particle) = (birth.somewhere(), make(&mut birth.dice));
            effects.sprites.extend(self.sprite(self.tinted(particle), start, birth.age));
        }
    }

    /// The particle, ripening to the cue's colour if it has one.
    pub fn tinted(&self, particle: Particle) -> Particle {
        let [first, ripe] = particle.colours;
        let Some(colour) = self.cue.colour else { return particle };
        let first = colour * (first.max_element() / ripe.max_element().max(1.0));
        Particle { colours: [first.min(Vec3::splat(255.0)), colour], ..particle }
    }

    /// A particle that was made about zero, at the cue's scale.
    pub fn sprite(&self, particle: Particle, start: Vec3, age: f32) -> Option<Sprite> {
        let (sprite, scale) = (particle.at(age)?, self.cue.scale);
        Some(Sprite {
            position: start + sprite.position * scale,
            width: sprite.width * scale,
            most_pixels: sprite.most_pixels * scale,
            ..sprite
        })
    }

    /// What starts together in one frame, with its places as they are at `time`.
    fn lot(&self, frame: i64, time: f64, age: f32) -> impl Iterator<Item = Birth> {
        const OWNERS_EACH: usize = 128;
        let owner = dice::EFFECTS + self.number * OWNERS_EACH;
        let stray = Dice::new(frame, owner).around(self.cue.spread);
        (1..=self.cue.count).filter_map(move |number| {
            let mut dice = Dice::new(frame, owner + number);
            let mut locate = |place| Some(locate(place, self.now, time, &mut dice)? + stray);
            let (at, to) = (locate(self.cue.at)?, self.cue.to.and_then(locate));
            Some(Birth { dice, age, at, to })
        })
    }
}

/// Where a place is at `time`. An actor with no skeleton has all its meshes at its root.
pub fn locate(place: Place, now: &Instant, time: f64, dice: &mut Dice) -> Option<Vec3> {
    let point = |point| IVec3::from(point).as_vec3();
    let joint = match place {
        Place::World(place) => return Some(point(place)),
        Place::Origin => return Some(point(now.motion.origin())),
        Place::On(joint) => joint,
    };
    let position = now.motion.cast().iter().position(|actor| actor.index == joint.actor)?;
    let mesh = match joint.mesh {
        MeshChoice::One(mesh) => mesh,
        MeshChoice::Any => dice.within(0.0..now.motion.cast()[position].meshes as f32) as usize,
    };
    let bone = now.figures[position].bone(now.motion, position, mesh, time);
    Some(bone.transform_point3(point(joint.offset)) + point(joint.shift))
}
