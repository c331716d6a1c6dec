//! Composes screenplays in a level, and measures what comes out.

use std::path::PathBuf;
use std::sync::LazyLock;

use cutseq::Motion;
use cutseq::internals::compose::{Draft, Mistake, starter};
use cutseq::internals::game::Asset;
use cutseq::internals::level::{Level, Skeleton};
use glam::{Quat, Vec3, Vec3Swizzles, vec3};

use crate::support::demo;

/// In the demo's forecourt, with five level tiles ahead towards +X.
pub const YARD: Vec3 = vec3(17920.0, 0.0, 18944.0);
pub const EAST: f32 = 90.0;

pub const HIPS: usize = 0;
pub const ANKLES: [usize; 2] = [3, 6];
pub const RIGHT_HAND: usize = 10;
pub const LEFT_HAND: usize = 13;
pub const HEAD: usize = 14;

/// An ankle this near to the floor bears weight.
const DOWN: f32 = 70.0;

pub static DEMO: LazyLock<Set> = LazyLock::new(|| Set::open(demo("data/demo.tr4")));

pub struct Set {
    pub level: Level,
    file: Asset,
}

impl Set {
    pub fn open(path: PathBuf) -> Self {
        Self { level: Level::open(&path).unwrap(), file: Asset::on_disk(path) }
    }

    /// `text` is a screenplay without its first line, which names the level. It is beside the
    /// example.
    pub fn compose(&self, text: &str) -> Result<Motion, Mistake> {
        let text = format!("level = 'any'\n{text}");
        Draft::parse(&example("test.toml"), text)?.compose(&self.level, &self.file)
    }

    pub fn starter(&self) -> String {
        starter(&self.level, &self.file, self.file.path()).unwrap()
    }

    /// What the first of the cast does in a screenplay.
    pub fn film(&self, text: &str) -> Film {
        let motion = self.compose(text).unwrap_or_else(|mistake| panic!("{mistake}\n{text}"));
        self.film_of(&motion, 0)
    }

    pub fn film_of(&self, motion: &Motion, cast_position: usize) -> Film {
        let skeleton = Skeleton::of(&self.level.models[&motion.cast()[cast_position].slot], &[]);
        let frames = (0..motion.frame_count()).map(|frame| {
            let pose = motion.pose(cast_position, frame as f64);
            let placed = skeleton.place(pose.position, pose.rotations);
            placed.iter().map(|bone| bone.translation.into()).collect()
        });
        Film(frames.collect())
    }

    /// How high each of Lara's ankles is over the floor under it, in each frame.
    pub fn ankle_heights(&self, film: &Film) -> Vec<[f32; 2]> {
        let floors = self.level.floors();
        let mut room = floors.find_room(film.0[0][HIPS]).unwrap();
        let heights = film.0.iter().map(|joints| {
            room = floors.room_at(joints[HIPS], room);
            ANKLES.map(|ankle| {
                let floor = floors.floor(joints[ankle].with_y(joints[HIPS].y), room);
                floor.map_or(f32::MIN, |floor| floor.height - joints[ankle].y)
            })
        });
        heights.collect()
    }

    /// The mean step of the slower ankle that is down, over the frames in which Lara is moving.
    pub fn slide(&self, film: &Film) -> f32 {
        let heights = self.ankle_heights(film);
        let step = |frame: usize, joint: usize| film.step(frame, joint).xz().length();
        let slides = (1..film.len()).filter(|&frame| step(frame, HIPS) > 5.0).filter_map(|frame| {
            let down =
                (0..2).filter(|&side| heights[frame][side].max(heights[frame - 1][side]) < DOWN);
            down.map(|side| step(frame, ANKLES[side])).reduce(f32::min)
        });
        let slides: Vec<_> = slides.collect();
        slides.iter().sum::<f32>() / slides.len() as f32
    }
}

/// Where each of an actor's joints is in each frame.
#[derive(PartialEq)]
pub struct Film(pub Vec<Vec<Vec3>>);

impl Film {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// How a joint moves on reaching a frame.
    pub fn step(&self, frame: usize, joint: usize) -> Vec3 {
        self.0[frame][joint] - self.0[frame - 1][joint]
    }

    /// The highest that a joint gets, as a distance above zero.
    pub fn peak(&self, joint: usize) -> f32 {
        self.0.iter().map(|joints| -joints[joint].y).fold(f32::MIN, f32::max)
    }

    /// How far along the floor the hips end from a point.
    pub fn miss(&self, point: Vec3) -> f32 {
        (self.0[self.len() - 1][HIPS] - point).xz().length()
    }

    /// The most that any joint's step differs from its step before, and the frame.
    pub fn jolt(&self) -> (f32, usize) {
        let jolts = (2..self.len()).flat_map(|frame| {
            let jolt = move |joint| self.step(frame, joint).distance(self.step(frame - 1, joint));
            (0..self.0[0].len()).map(move |joint| (jolt(joint), frame))
        });
        jolts.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
    }
}

/// An `[[actor]]` for Lara.
pub fn lara(at: Vec3, facing: f32, actions: &str) -> String {
    format!(
        "[[actor]]\nname = 'lara'\nslot = 0\nat = {at}\nfacing = {facing}\nactions = [{actions}]\n"
    )
}

/// Lara in the demo's yard, with more `actions` for her body.
pub fn in_yard(actions: &str, steps: &str) -> String {
    format!("[body.0.actions]\n{actions}\n{}", lara(YARD, EAST, steps))
}

pub fn example(file: &str) -> PathBuf {
    demo("../examples").join(file)
}

/// In degrees from +Z, which way the first actor's hips or head face.
pub fn facing(motion: &Motion, frame: usize, bone: usize) -> f32 {
    let rotations = motion.pose(0, frame as f64).rotations;
    let chain = if bone == HEAD { &[HIPS, 7, HEAD][..] } else { &[HIPS] };
    let forward = chain.iter().map(|&bone| rotations[bone]).product::<Quat>() * Vec3::Z;
    forward.x.atan2(forward.z).to_degrees()
}

#[track_caller]
pub fn assert_near(found: f32, expected: f32, tolerance: f32) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}
