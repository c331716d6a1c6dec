//! Cuts and glides from one shot to the next.

use glam::{FloatExt, Vec3};
use toml::Spanned;

use super::aim::Crew;
use super::clearance::{Anchor, close_in, shortfall};
use super::shot::{Setup, Shot};
use crate::archive::FRAMES_PER_SECOND;
use crate::compose::acting::Blocking;
use crate::compose::compass::{forward, heading_of, turn_between};
use crate::compose::mistake::{Line, Result};
use crate::compose::names::Names;
use crate::compose::screenplay::{ShotTable, Text};
use crate::compose::smooth::ease;
use crate::level::Floors;
use crate::motion::Camera;

/// In order, with the first at frame 0.
pub struct Shots(Vec<Shot>);

impl Shots {
    /// `first_actor` is the line of the actor that is followed until the first shot.
    pub fn new(
        tables: &[Spanned<ShotTable>],
        text: &Text,
        names: &Names,
        first_actor: Line,
    ) -> Result<Self> {
        let shots = tables.iter().map(|table| Shot::new(table, text, names));
        let mut shots = shots.collect::<Result<Vec<_>>>()?;
        if let Some([before, shot]) = shots.array_windows().find(|[a, b]| b.start <= a.start) {
            let [this, that] = [shot, before].map(|it| it.start as f32 / FRAMES_PER_SECOND as f32);
            let line = before.line.number;
            return Err(shot.line.mistake(format!(
                "this shot starts at {this:.1} s, and the one on line {line} at {that:.1} s; \
                 give it a later `from`"
            )));
        }
        if shots.first().is_none_or(|first| first.start > 0) {
            shots.insert(0, Shot::following_first_actor(first_actor));
        }
        Ok(Self(shots))
    }

    /// The fewest frames that a scene needs to show them all, and the line of the last.
    pub fn needed_frames(&self) -> (usize, &Line) {
        let last = &self.0[self.0.len() - 1];
        (last.start + last.glide.max(FRAMES_PER_SECOND as usize), &last.line)
    }

    /// The camera in every frame that the actors have.
    pub fn film(
        &self,
        actors: &[Blocking],
        floors: Floors<'_>,
        notices: &mut Vec<String>,
    ) -> Vec<Camera> {
        let (crew, frame_count) = (Crew { floors, actors }, actors[0].origins.len());
        let mut cameras: Vec<Camera> = Vec::with_capacity(frame_count);
        for (index, shot) in self.0.iter().enumerate().filter(|(_, shot)| shot.start < frame_count)
        {
            // It goes on under the next shot's glide.
            let (end, glide) =
                self.0.get(index + 1).map_or((frame_count, 0), |it| (it.start, it.glide));
            let frames = shot.start..(end + glide).min(frame_count);
            let views = crew.film(&shot.setup, frames.clone(), end - shot.start);
            if matches!(shot.setup, Setup::Fixed { eye, .. } if eye != views.eyes[0]) {
                let why = "the eye is inside a wall, so it has been moved towards what it looks at";
                notices.push(shot.line.mistake(why).to_string());
            }
            let (fov, roll) = (shot.fov, shot.roll);
            let own = views.eyes.into_iter().zip(views.targets);
            let mut own: Vec<_> =
                own.map(|(eye, target)| Camera { eye, target, roll, fov }).collect();

            let before = cameras.split_off(shot.start);
            let gliding = before.len().min(own.len());
            let anchors = crew.anchors(&shot.setup, shot.start..shot.start + gliding);
            glide_from(&before, &mut own[..gliding], shot.glide, &anchors, floors);
            cameras.extend(own);
        }
        cameras
    }
}

/// Starts `cameras` from those of the shot `before`, and is wholly theirs after `length` frames.
fn glide_from(
    before: &[Camera],
    cameras: &mut [Camera],
    length: usize,
    anchors: &[Anchor],
    floors: Floors<'_>,
) {
    // The eye goes round the target, since the straight way may be through it.
    let (mut turn, mut eyes) = (0.0, Vec::new());
    for (frame, (to, from)) in cameras.iter_mut().zip(before).enumerate() {
        let share = ease((frame + 1) as f32 / (length + 1) as f32);
        let [start, end] = [from.eye - from.target, to.eye - to.target];
        turn += turn_between(turn, heading_of(end) - heading_of(start));
        let distance = start.with_y(0.0).length().lerp(end.with_y(0.0).length(), share);
        let offset = forward(heading_of(start) + turn * share) * distance;

        to.target = from.target.lerp(to.target, share);
        (to.fov, to.roll) =
            (from.fov + (to.fov - from.fov) * share, from.roll.lerp(to.roll, share));
        eyes.push(to.target + offset + Vec3::Y * start.y.lerp(end.y, share));
    }
    let shortfalls = eyes.iter().zip(anchors).map(|(&eye, &anchor)| {
        let shortfall = shortfall(floors, anchor, eye);
        if shortfall > 0.0 && floors.find_room(eye).is_none() { shortfall } else { 0.0 }
    });
    let shortfalls = shortfalls.collect();
    close_in(&mut eyes, anchors, shortfalls);
    cameras.iter_mut().zip(eyes).for_each(|(camera, eye)| camera.eye = eye);
}
