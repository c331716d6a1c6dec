//! How far the feet say that a clip travels, and when each is planted.

use glam::Vec3;

use super::footage::Stride;
use super::rig::{MAX_LEGS, Rig};
use crate::compose::compass::{forward, to_own};

/// An ankle is down while it is within this share of its leg's length of its lowest.
const DOWN: f32 = 0.06;
/// A clip whose ankles are never lower than this share of a leg's length is off the ground.
const AIRBORNE: f32 = 0.35;
/// In units a frame: less than this is a shuffle, and not a way of getting about.
const SHUFFLE: f32 = 3.0;

/// What the ankles do on reaching each frame.
pub struct Footwork(Vec<[Option<Contact>; MAX_LEGS]>);

/// An ankle that is down.
#[derive(Clone, Copy)]
struct Contact {
    height: f32,
    /// The travel that would keep it still.
    push: Vec3,
}

impl Footwork {
    /// `joints` has every pivot of one frame, then of the next.
    pub fn of(rig: &Rig, joints: &[Vec3], strides: &[Stride], is_loop: bool) -> Self {
        let count = strides.len();
        let mut frames = vec![[None; MAX_LEGS]; count];
        for (index, leg) in rig.legs.iter().enumerate() {
            let ankle = |frame: usize| joints[frame * rig.bone_count() + leg.foot];
            let lowest = (0..count).map(|frame| -ankle(frame).y).fold(f32::MAX, f32::min);
            let limit = (lowest.max(0.0) + DOWN * leg.length).min(AIRBORNE * leg.length);
            for (frame, contacts) in frames.iter_mut().enumerate() {
                let (before, after) = match frame {
                    0 if is_loop => (count - 1, 0),
                    0 => (0, 1.min(count - 1)),
                    _ => (frame - 1, frame),
                };
                let before = to_own(ankle(before), forward(strides[after].turn));
                let (height, push) = (-ankle(frame).y, (before - ankle(after)).with_y(0.0));
                contacts[index] = (height <= limit).then_some(Contact { height, push });
            }
        }
        Self(frames)
    }

    /// Replaces the travel that a clip claims with what its feet do. Where none is down, or they
    /// make no sense of the claim, it stands.
    pub fn drive(&self, strides: &mut [Stride], is_loop: bool) {
        let claimed: Vec3 = strides.iter().map(|stride| stride.travel).sum();
        let is_on_the_spot = strides.iter().all(|stride| stride.travel == Vec3::ZERO);
        let pushes = self.0.iter().zip(&*strides).map(|(contacts, stride)| {
            let bearing = contacts.iter().flatten().filter(|it| it.push.dot(stride.travel) >= 0.0);
            let doubt = |contact: &Contact| {
                if is_on_the_spot { contact.height } else { contact.push.distance(stride.travel) }
            };
            bearing.min_by(|a, b| doubt(a).total_cmp(&doubt(b))).map(|contact| contact.push)
        });
        let pushes: Vec<_> = pushes.collect();
        let down = pushes.iter().flatten();
        let mean = down.clone().sum::<Vec3>() / down.count().max(1) as f32;

        let in_the_air = |stride: &Stride| if is_on_the_spot { mean } else { stride.travel };
        let travel = pushes.iter().zip(&*strides).map(|(push, at)| push.unwrap_or(in_the_air(at)));
        let travel = even_out(&even_out(&travel.collect::<Vec<_>>(), is_loop), is_loop);
        let makes_sense = if is_on_the_spot {
            is_loop && mean.length() > SHUFFLE
        } else {
            travel.iter().sum::<Vec3>().dot(claimed) > 0.4 * claimed.length_squared()
        };
        if makes_sense {
            strides.iter_mut().zip(travel).for_each(|(stride, travel)| stride.travel = travel);
        }
    }

    /// For each frame, which feet are down and about still in the world.
    pub fn planted(&self, strides: &[Stride]) -> Vec<[bool; MAX_LEGS]> {
        let frames = self.0.iter().zip(strides).map(|(contacts, stride)| {
            let limit = SHUFFLE + 0.5 * stride.travel.length();
            contacts
                .map(|contact| contact.is_some_and(|it| it.push.distance(stride.travel) <= limit))
        });
        frames.collect()
    }
}

/// Each with its neighbours, so that the body does not jerk with the ankle.
fn even_out(travel: &[Vec3], is_loop: bool) -> Vec<Vec3> {
    let last = travel.len() - 1;
    let (before_first, after_last) = if is_loop { (last, 0) } else { (0, last) };
    let means = (0..=last).map(|frame| {
        let before = frame.checked_sub(1).unwrap_or(before_first);
        let after = if frame == last { after_last } else { frame + 1 };
        (travel[before] + travel[frame] + travel[after]) / 3.0
    });
    means.collect()
}
