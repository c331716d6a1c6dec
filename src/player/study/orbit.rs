//! The free camera, which turns about a point.

use std::f32::consts::PI;

use glam::{EulerRot, Quat, Vec2, Vec3};

use crate::motion::{Camera, GAME_FOV};

/// Short of straight up or down, where "up" on the screen would have no meaning.
const STEEPEST: f32 = 1.55;
const NEAREST: f32 = 64.0;
const FURTHEST: f32 = 200_000.0;
const ZOOM_PER_NOTCH: f32 = 1.15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    pub focus: Vec3,
    yaw: f32,
    /// Positive when looking up.
    pitch: f32,
    distance: f32,
}

impl Orbit {
    /// Sees what `camera` sees, and turns about the point ahead that is as deep as `subject`.
    pub fn from_camera(camera: Camera, subject: Option<Vec3>) -> Self {
        let sight = camera.target - camera.eye;
        let ahead = sight.normalize_or(Vec3::Z);
        let depth = subject.map(|subject| (subject - camera.eye).dot(ahead));
        let distance =
            depth.filter(|&depth| depth > NEAREST).unwrap_or(sight.length()).max(NEAREST);
        Self {
            focus: camera.eye + ahead * distance,
            yaw: ahead.x.atan2(ahead.z),
            pitch: (-ahead.y).asin().clamp(-STEEPEST, STEEPEST),
            distance,
        }
    }

    /// Drags the scene round: half a turn for the height of the window.
    pub fn turn(&mut self, drag: Vec2) {
        self.yaw += drag.x * PI;
        self.pitch = (self.pitch - drag.y * PI).clamp(-STEEPEST, STEEPEST);
    }

    /// Drags the scene sideways, so that the focus keeps pace with the mouse.
    pub fn pan(&mut self, drag: Vec2) {
        let height = 2.0 * self.distance * (GAME_FOV / 2.0).tan();
        self.focus -= self.rotation() * (drag * height).extend(0.0);
    }

    pub fn zoom(&mut self, notches: f32) {
        self.distance = (self.distance / ZOOM_PER_NOTCH.powf(notches)).clamp(NEAREST, FURTHEST);
    }

    pub fn camera(&self) -> Camera {
        Camera::new(self.focus - self.rotation() * Vec3::Z * self.distance, self.focus)
    }

    fn rotation(&self) -> Quat {
        Quat::from_euler(EulerRot::YXZ, self.yaw, self.pitch, 0.0)
    }
}

#[cfg(test)]
mod tests {
    use glam::{vec2, vec3};

    use super::*;

    #[test]
    fn it_starts_where_the_camera_is() {
        let camera = Camera::new(vec3(100.0, -700.0, 50.0), vec3(-900.0, 0.0, 800.0));
        for subject in [None, Some(vec3(0.0, 0.0, 3000.0)), Some(camera.eye * 2.0)] {
            let free = Orbit::from_camera(camera, subject).camera();
            assert!(free.eye.abs_diff_eq(camera.eye, 0.01));
            assert!((free.target - free.eye).angle_between(camera.target - camera.eye) < 1e-3);
        }
    }

    #[test]
    fn the_scene_goes_the_way_of_the_mouse() {
        let start = Orbit::from_camera(Camera::new(vec3(0.0, 0.0, -1000.0), Vec3::ZERO), None);
        for drag in [Orbit::turn, Orbit::pan] {
            let mut orbit = start;
            drag(&mut orbit, vec2(0.1, 0.1));
            let eye = orbit.camera().eye;
            assert!(eye.x < 0.0 && eye.y < 0.0, "the eye should go left and up, not to {eye}");
        }
    }
}
