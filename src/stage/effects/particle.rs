//! A particle's whole life, as a function of its age.

use std::f32::consts::TAU;

use glam::{Vec3, Vec3Swizzles};

use super::dice::Dice;
use super::list::Sprite;

/// A particle as it is born. Times are in frames, and speeds in units a frame.
#[derive(Clone, Copy, Debug, Default)]
pub struct Particle {
    pub life: f32,
    pub position: Vec3,
    pub velocity: Vec3,
    /// The share of its speed along X and Z that it loses each frame.
    pub drag: f32,
    /// The same along Y, for a particle with no `top_speed`.
    pub vertical_drag: f32,
    /// Added to its speed along Y each frame.
    pub gravity: f32,
    /// The speed along Y at which gravity no longer adds to it.
    pub top_speed: Option<f32>,
    /// At birth, and once it has `ripened`.
    pub colours: [Vec3; 2],
    pub ripened: f32,
    /// It fades to black in this many last frames.
    pub fading: f32,
    /// At birth and at death.
    pub widths: [f32; 2],
    pub spin: Spin,
    /// `None` for the game's puff, whose image gets fainter with its colour.
    pub image: Option<usize>,
}

/// In radians.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spin {
    pub start: f32,
    pub per_frame: f32,
}

impl Spin {
    /// From any angle, slowly, either way.
    pub fn random(dice: &mut Dice) -> Self {
        let speed = dice.within(16.0..32.0) * TAU / 4096.0;
        Self { start: dice.within(0.0..TAU), per_frame: if dice.heads() { speed } else { -speed } }
    }
}

/// The birth frame and the age of everything that is born in every `period`th frame, and at `time`
/// is not yet `longest_life` old. The oldest comes first.
pub fn generations(time: f64, period: i64, longest_life: f32) -> impl Iterator<Item = (i64, f32)> {
    let first = (time - f64::from(longest_life)) as i64;
    let births =
        (first.div_euclid(period)..=(time as i64).div_euclid(period)).map(move |n| n * period);
    births.map(move |birth| (birth, (time - birth as f64) as f32))
}

impl Particle {
    /// `None` once it is dead.
    pub fn at(&self, age: f32) -> Option<Sprite> {
        (0.0..self.life).contains(&age).then(|| {
            let colour = self.colour(age);
            let [first, last] = self.widths;
            let width = first + (last - first) * age / self.life;
            Sprite {
                position: self.place(age),
                image: self.image.unwrap_or_else(|| puff(colour)),
                width,
                most_pixels: width,
                angle: self.spin.start + self.spin.per_frame * age,
                colour,
            }
        })
    }

    pub fn place(&self, age: f32) -> Vec3 {
        let across = self.velocity.xz() * coasting(self.drag, age);
        self.position + Vec3::new(across.x, self.descent(age), across.y)
    }

    pub fn colour(&self, age: f32) -> Vec3 {
        let share = |part: f32, whole: f32| if part < whole { part / whole } else { 1.0 };
        self.colours[0].lerp(self.colours[1], share(age, self.ripened))
            * share(self.life - age, self.fading)
    }

    fn descent(&self, age: f32) -> f32 {
        let speed = self.velocity.y;
        if self.vertical_drag > 0.0 {
            let coasted = coasting(self.vertical_drag, age);
            let final_speed = self.gravity * (1.0 - self.vertical_drag) / self.vertical_drag;
            return speed * coasted + final_speed * (age - coasted);
        }
        let until_top = self.top_speed.map_or(age, |top| (top - speed) / self.gravity);
        let gaining = until_top.max(0.0).min(age);
        speed * age + self.gravity * gaining * ((gaining + 1.0) / 2.0 + age - gaining)
    }
}

/// How far something gets that starts at one unit a frame, and loses `drag` of that each frame.
fn coasting(drag: f32, age: f32) -> f32 {
    if drag <= 0.0 {
        return age;
    }
    // Whole powers, since systems differ in the last bit of any other.
    let kept = (0..age as usize).fold(1.0, |speed, _| speed * (1.0 - drag));
    (1.0 - drag) * ((1.0 - kept) / drag + kept * age.fract())
}

fn puff(colour: Vec3) -> usize {
    match colour.max_element() {
        80.0.. => 0,
        24.0.. => 1,
        _ => 2,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_particle_is_where_stepping_it_would_put_it() {
        let thrown = Particle {
            velocity: Vec3::new(8.0, -1.0, -3.0),
            drag: 0.125,
            gravity: -1.5,
            ..Particle::default()
        };
        let capped = Particle { top_speed: Some(-16.0), ..thrown };
        for particle in [thrown, capped, Particle { vertical_drag: 0.25, ..thrown }] {
            let Particle { mut position, mut velocity, drag, vertical_drag, .. } = particle;
            for age in 1..40_u8 {
                velocity.y =
                    (velocity.y + particle.gravity).max(particle.top_speed.unwrap_or(f32::MIN));
                velocity *= 1.0 - Vec3::new(drag, vertical_drag, drag);
                position += velocity;
                assert!(
                    particle.place(age.into()).distance(position) < 0.01,
                    "{particle:?} at {age}"
                );
            }
        }
    }
}
