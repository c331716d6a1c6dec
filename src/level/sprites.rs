//! Sprites: rectangles on the pages, in numbered sequences.

use std::collections::BTreeMap;
use std::ops::Range;

use super::texture::Texture;

#[derive(Clone, Debug, Default)]
pub struct Sprites {
    /// `None` for one whose page is missing.
    pub(super) all: Vec<Option<Texture>>,
    /// By slot.
    pub(super) sequences: BTreeMap<u16, Range<usize>>,
}

impl Sprites {
    /// A sprite of the sequence in `slot`. Its corners run clockwise from the top left.
    pub fn get(&self, slot: u16, number: usize) -> Option<Texture> {
        *self.all.get(self.sequences.get(&slot)?.clone().nth(number)?)?
    }
}
