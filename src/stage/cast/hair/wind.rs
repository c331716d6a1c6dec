//! The gusts that blow through rooms that are open to the air.

use std::f32::consts::FRAC_PI_4;

use glam::{Quat, Vec3};

use crate::game::cues::chance;

/// How far the wind pushes hair in each frame of a scene. It rises from a calm, and wanders about
/// +X at much the strength of gravity.
pub fn gusts() -> impl Iterator<Item = Vec3> {
    const USUAL_STRENGTH: f32 = 9.0;
    const VEER: f32 = FRAC_PI_4 / 16.0;
    let (mut strength, mut aim, mut heading) = (0.0_f32, 0.0_f32, 0.0);
    (0..).map(move |frame| {
        let [rise, veer] = [0, 1].map(|purpose| 2.0 * chance(frame, purpose) - 1.0);
        strength += 4.0 * rise + if strength < USUAL_STRENGTH { 0.5 } else { -0.5 };
        if strength < -2.0 {
            strength += 1.0;
        }
        aim = (aim + VEER * veer).clamp(-FRAC_PI_4, FRAC_PI_4);
        heading += (aim - heading) / 8.0;
        Quat::from_rotation_y(heading) * Vec3::X * strength
    })
}
