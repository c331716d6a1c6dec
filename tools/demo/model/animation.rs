//! Animations, as a level holds them.

use cutseq::internals::motion::Pose;

pub struct Animation {
    pub state: u16,
    pub frames: u16,
    /// Frames from one key to the next.
    pub rate: u8,
    pub keys: Vec<Pose>,
    pub speed: Speed,
    /// The animation and frame that follow. With `None` it starts again.
    pub next: Option<(u16, u16)>,
    /// A goal state, the first and last frame that can lead to it, and the animation that does.
    pub changes: Vec<(u16, [u16; 2], u16)>,
    /// The frames in which a foot lands.
    pub footsteps: Vec<u16>,
}

impl Animation {
    /// A loop that stays where it is. `pose` is given frames.
    pub fn new(state: u16, frames: u16, rate: u8, pose: impl Fn(f32) -> Pose) -> Self {
        let last = frames - 1;
        let keys = (0..last).step_by(rate.into()).chain([last]).map(|frame| pose(frame.into()));
        Self {
            state,
            frames,
            rate,
            keys: keys.collect(),
            speed: Speed::default(),
            next: None,
            changes: Vec::new(),
            footsteps: Vec::new(),
        }
    }
}

/// In 16.16 fixed point.
#[derive(Clone, Copy, Default)]
pub struct Speed {
    pub start: i32,
    pub acceleration: i32,
}

impl Speed {
    /// From the first speed in the first frame to the second in the last.
    pub fn between([first, last]: [f32; 2], frames: u16) -> Self {
        let fixed = |value: f32| (value * 65536.0) as i32;
        Self { start: fixed(first), acceleration: fixed((last - first) / f32::from(frames - 1)) }
    }

    /// The game drops the fraction.
    pub fn at(self, frame: u16) -> f32 {
        ((self.start + self.acceleration * i32::from(frame)) >> 16) as f32
    }
}
