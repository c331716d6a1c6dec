//! Walking, running, and the steps between them and standing. A foot's place follows from the
//! distance covered, so one that is down never slides.

use std::f32::consts::TAU;

use glam::{FloatExt, Vec3};

use super::stance::{Stance, footprint};
use crate::explorer::legs::Foot;
use crate::math::{at, ease};
use crate::model::{Animation, Speed};

/// A cycle of two steps. Times are in frames, and angles in degrees.
pub struct Gait {
    pub frames: u16,
    speed: f32,
    /// When the left foot lands. The right lands half a cycle later.
    landing: u16,
    /// How long a foot stays down.
    contact: f32,
    clearance: f32,
    /// The hips' mean height, and how much higher they are over a foot that is down.
    height: [f32; 2],
    lean: f32,
    elbows: f32,
    swing: f32,
}

pub const WALK: Gait = Gait {
    frames: 36,
    speed: 15.0,
    landing: 6,
    contact: 22.0,
    clearance: 28.0,
    height: [437.0, 12.0],
    lean: 3.0,
    elbows: 22.0,
    swing: 17.0,
};
pub const RUN: Gait = Gait {
    frames: 22,
    speed: 47.0,
    landing: 4,
    contact: 6.0,
    clearance: 135.0,
    height: [434.0, -16.0],
    lean: 13.0,
    elbows: 78.0,
    swing: 32.0,
};

impl Gait {
    pub fn animation(&self, state: u16) -> Animation {
        let pose = |frame: f32| self.stance(frame).pose();
        Animation {
            speed: Speed::between([self.speed; 2], self.frames),
            footsteps: vec![self.landing, self.landing + self.frames / 2],
            ..Animation::new(state, self.frames, 1, pose)
        }
    }

    fn stance(&self, frame: f32) -> Stance {
        let since = frame - f32::from(self.landing);
        let half = f32::from(self.frames) / 2.0;
        let over_foot = ((since - self.contact / 2.0) / half * TAU).cos();
        let Self { lean, elbows, swing, height: [mean, bob], .. } = *self;
        let feet = [self.foot(0, since), self.foot(1, since - half)];
        Stance { feet, hips: at(0.0, mean + bob * over_foot, 0.0), lean, elbows, swing }
    }

    fn foot(&self, foot: usize, since_landing: f32) -> Foot {
        const HEEL_STRIKE: f32 = 15.0;
        const TOE_OFF: f32 = -42.0;
        let frames = f32::from(self.frames);
        let time = since_landing.rem_euclid(frames);
        let print =
            |cycle: f32| footprint(foot, self.speed * (cycle * frames + self.contact / 2.0 - time));
        if time <= self.contact {
            let share = time / self.contact;
            let rising = (1.0 - (1.0 - share) / 0.42).max(0.0);
            return Foot::rocked(
                print(0.0),
                HEEL_STRIKE * ease(0.2, 0.0, share) + TOE_OFF * rising.powi(2),
            );
        }
        let share = (time - self.contact) / (frames - self.contact);
        Foot::rocked(print(0.0), TOE_OFF).swung(
            Foot::rocked(print(1.0), HEEL_STRIKE),
            share,
            self.clearance,
        )
    }
}

/// A frame of a gait, or standing still.
pub type Moment = Option<(&'static Gait, u16)>;

/// The stance `distance` further on than `moment`, in the space that the item had at `moment`.
fn further(moment: Moment, distance: f32) -> Stance {
    let Some((gait, frame)) = moment else { return Stance::at_ease() };
    let stance = gait.stance(f32::from(frame) + distance / gait.speed);
    Stance { feet: stance.feet.map(|foot| foot.moved(Vec3::Z * distance)), ..stance }
}

/// The way from one gait to another. Each foot takes one step, which may have no length.
#[derive(Clone, Copy)]
pub struct Passage {
    /// What comes just before its first frame, and just after its last.
    pub from: Moment,
    pub to: Moment,
    pub frames: u16,
    /// In its first frame and its last.
    pub speeds: [f32; 2],
    /// When the left foot and the right leave the floor, and land.
    pub steps: [[i16; 2]; 2],
}

impl Passage {
    /// The same, starting on the other foot.
    pub fn mirrored(self) -> Self {
        let later =
            |(gait, frame): (&'static Gait, u16)| (gait, (frame + gait.frames / 2) % gait.frames);
        let [left, right] = self.steps;
        Self { from: self.from.map(later), to: self.to.map(later), steps: [right, left], ..self }
    }

    pub fn animation(&self, state: u16) -> Animation {
        let pose = |frame: f32| self.stance(frame as i16).pose();
        Animation { speed: self.speed(), ..Animation::new(state, self.frames, 1, pose) }
    }

    fn speed(&self) -> Speed {
        Speed::between(self.speeds, self.frames)
    }

    /// How far the item has gone on reaching `frame`.
    fn distance(&self, frame: i16) -> f32 {
        let step = |frame: i16| match frame.cast_unsigned() {
            frame if frame < self.frames => self.speed().at(frame),
            _ => self.to.map_or(0.0, |(gait, _)| gait.speed),
        };
        (0..=frame).map(step).sum()
    }

    fn stance(&self, frame: i16) -> Stance {
        let end = self.frames.cast_signed();
        let (here, whole) = (self.distance(frame), self.distance(end));
        let before = |frame| further(self.from, self.distance(frame));
        let after = |frame| further(self.to, self.distance(frame) - whole);
        let foot = |foot: usize| {
            let [lift, land] = self.steps[foot];
            let from = before(frame.min(lift)).feet[foot];
            let to = after(frame.max(land)).feet[foot].moved(Vec3::Z * whole);
            let share = f32::inverse_lerp(lift.into(), land.into(), frame.into()).clamp(0.0, 1.0);
            let clearance = (0.12 * (to.ankle.z - from.ankle.z - 60.0)).clamp(0.0, 50.0);
            from.swung(to, share, clearance).moved(Vec3::Z * -here)
        };
        let share = ease(-1.0, end.into(), frame.into());
        before(frame).towards(after(frame), share, [0, 1].map(foot))
    }
}
