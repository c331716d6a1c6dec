//! Models placed in the level.

use glam::Vec3;

#[derive(Clone, Debug)]
pub struct Item {
    /// Its place among the file's items, by which triggers and cues know it.
    pub index: usize,
    /// The level need not have a model for it.
    pub slot: u16,
    pub room: usize,
    pub position: Vec3,
    /// About the Y axis, in radians.
    pub heading: f32,
    /// Light that replaces the room's ambient; 128 leaves a texel unchanged.
    pub shade: Option<[u8; 3]>,
    /// The builder's parameter, whose meaning depends on the slot.
    pub ocb: i16,
    /// Not drawn until it is triggered.
    pub hidden: bool,
    /// Five bits, to which triggers add theirs. The item runs once it has them all.
    pub activation: u8,
}

impl Item {
    pub const FULL_ACTIVATION: u8 = 0b11111;

    pub fn runs_from_start(&self) -> bool {
        self.activation == Self::FULL_ACTIVATION
    }
}
