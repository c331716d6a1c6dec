//! Plays a slot's animations frame by frame, as the game does.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec3};

use super::animation::{Animation, Animations, Command, Link};
use super::keys::KeyPose;

/// An item in motion. It knows nothing of floors and walls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Runner {
    pub animation: usize,
    pub frame: usize,
    /// The state to change to when the animation allows it.
    pub goal: Option<u16>,
    pub position: Vec3,
    /// About the Y axis, in radians.
    pub heading: f32,
    /// Set by a jump. Clear it to land.
    pub flight: Option<Flight>,
    /// Cleared when an animation ends with [`Command::Deactivate`].
    pub is_active: bool,
}

/// In units a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flight {
    pub speed: f32,
    pub fall_speed: f32,
}

impl Runner {
    /// On the first frame of `animation`, at zero and facing +Z.
    pub fn new(animation: usize) -> Self {
        Self {
            animation,
            frame: 0,
            goal: None,
            position: Vec3::ZERO,
            heading: 0.0,
            flight: None,
            is_active: true,
        }
    }

    /// This frame and all that follow it.
    pub fn frames(self, animations: &Animations) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |&(mut runner)| {
            runner.step(animations);
            Some(runner)
        })
    }

    /// `None` if the animation is absent.
    pub fn pose(&self, animations: &Animations) -> Option<KeyPose> {
        animations.get(self.animation)?.pose(self.frame as f32)
    }

    /// Goes on by one frame.
    pub fn step(&mut self, animations: &Animations) {
        let Some(before) = animations.get(self.animation) else { return };
        let heading_before = self.heading;
        self.frame += 1;

        let mut animation = before;
        if let Some(link) = self.state_change(animation) {
            animation = self.follow(link, animations);
        }
        if self.frame >= animation.frames {
            let Some(link) = animation.next else {
                self.frame = animation.frames - 1;
                return;
            };
            self.end(animation);
            animation = self.follow(link, animations);
        }
        let turn = Command::Effect { frame: self.frame, id: Command::TURN_AROUND };
        if animation.commands.contains(&turn) {
            self.heading = (self.heading + PI).rem_euclid(TAU);
        }

        // The game chooses Lara's direction before it animates her.
        let heading = if animations.are_laras { heading_before } else { self.heading };
        let travel = match &mut self.flight {
            Some(flight) => flight.fall(before.direction),
            None => animation.travel_towards(before.direction, self.frame),
        };
        self.position += Quat::from_rotation_y(heading) * travel;
    }

    fn state_change(&self, animation: &Animation) -> Option<Link> {
        let goal = self.goal.filter(|&goal| goal != animation.state)?;
        let mut changes = animation.changes.iter();
        Some(changes.find(|change| change.goal == goal && change.frames.contains(&self.frame))?.to)
    }

    fn follow<'a>(&mut self, link: Link, animations: &'a Animations) -> &'a Animation {
        (self.animation, self.frame) = (link.animation, link.frame);
        &animations.all[link.animation]
    }

    fn end(&mut self, animation: &Animation) {
        for command in &animation.commands {
            match *command {
                Command::Move(by) => self.position += Quat::from_rotation_y(self.heading) * by,
                Command::Jump { fall_speed, speed } => {
                    self.flight = Some(Flight { speed, fall_speed });
                }
                Command::Deactivate => self.is_active = false,
                Command::FreeHands | Command::Sound { .. } | Command::Effect { .. } => {}
            }
        }
    }
}

impl Flight {
    /// The next frame's travel.
    fn fall(&mut self, direction: Vec3) -> Vec3 {
        const FAST: f32 = 128.0;
        self.fall_speed += if self.fall_speed < FAST { 6.0 } else { 1.0 };
        direction * self.speed + Vec3::Y * self.fall_speed
    }
}
