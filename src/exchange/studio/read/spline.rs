//! The curves that positions, scales, angles and rotations follow between their keys.

use std::f64::consts::TAU;

use glam::{DQuat, DVec3, Quat};

use super::keys::{Keys, Linear, Moment, Slopes};
use crate::exchange::studio::samples::Samples;

/// A rotation key, which turns on from the key before.
#[derive(Clone, Copy, Default)]
pub struct Turn {
    /// In radians, clockwise. It may be many whole turns.
    pub angle: f64,
    pub axis: DVec3,
}

impl Turn {
    fn part(self, share: f64) -> DQuat {
        DQuat::from_scaled_axis(self.axis.normalize_or_zero() * -self.angle * share)
    }
}

/// A Hermite curve through the keys. Without any it stays at `otherwise`.
pub fn values<T: Linear + PartialEq>(track: &Keys<T>, frames: usize, otherwise: T) -> Samples<T> {
    let keys = &track.keys;
    let steps: Vec<T> = keys.windows(2).map(|pair| pair[1].value - pair[0].value).collect();
    let slopes = |index: usize| {
        track.slopes(index, &steps).unwrap_or_else(|| {
            let (step, facing) = match index {
                0 => (steps[0], track.slopes(1, &steps).map(|next| next.into)),
                _ => (steps[index - 1], track.slopes(index - 1, &steps).map(|last| last.out)),
            };
            let slope = (step * 1.5 - facing.unwrap_or(step) * 0.5) * (1.0 - keys[index].tension);
            Slopes { into: slope, out: slope }
        })
    };
    Samples::new(if steps.is_empty() { 1 } else { frames }, |frame| match track.moment(frame) {
        None => otherwise,
        Some(Moment::On(index)) => keys[index].value,
        Some(Moment::After(index, t)) => {
            let bow = slopes(index).out * (1.0 - t) - slopes(index + 1).into * t;
            keys[index].value + steps[index] * (t * t * (3.0 - 2.0 * t)) + bow * (t * (1.0 - t))
        }
    })
}

/// Squad through the keys. No arc is shortened, because a key may ask for more than half a turn.
pub fn rotations(track: &Keys<Turn>, frames: usize) -> Samples<Quat> {
    /// A turn this large ends too near its start for an arc to tell which way it went.
    const FULL_TURN: f64 = TAU - 1e-3;

    let reached = track.keys.iter().scan(DQuat::IDENTITY, |last, key| {
        *last = (key.value.part(1.0) * *last).normalize();
        Some(*last)
    });
    let reached: Vec<DQuat> = reached.collect();
    let shortest = |turn: DQuat| log(if turn.w < 0.0 { -turn } else { turn });
    let steps: Vec<_> = reached.windows(2).map(|it| shortest(it[0].conjugate() * it[1])).collect();
    let handles = |index: usize| {
        let bends = track.slopes(index, &steps).zip(track.spans_around(index));
        let bends =
            bends.map(|(it, [before, after])| [steps[before] - it.into, it.out - steps[after]]);
        bends.unwrap_or_default().map(|bend| reached[index] * exp(bend / 2.0))
    };
    Samples::new(if steps.is_empty() { 1 } else { frames }, |frame| {
        let rotation = match track.moment(frame) {
            None => DQuat::IDENTITY,
            Some(Moment::On(index)) => reached[index],
            Some(Moment::After(index, t)) => match track.keys[index + 1].value {
                turn if turn.angle.abs() >= FULL_TURN => turn.part(t) * reached[index],
                _ => {
                    let direct = arc(reached[index], reached[index + 1], t);
                    let guided = arc(handles(index)[1], handles(index + 1)[0], t);
                    arc(direct, guided, 2.0 * t * (1.0 - t))
                }
            },
        };
        rotation.normalize().as_quat()
    })
}

fn arc(from: DQuat, to: DQuat, share: f64) -> DQuat {
    from * exp(log(from.conjugate() * to) * share)
}

fn log(turn: DQuat) -> DVec3 {
    turn.xyz().normalize_or_zero() * turn.xyz().length().atan2(turn.w)
}

fn exp(half_turn: DVec3) -> DQuat {
    DQuat::from_scaled_axis(half_turn * 2.0)
}
