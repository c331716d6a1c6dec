//! What a bad index cost, counted so that a thousand faults of one kind make one warning.

use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Omission {
    Texture,
    TextureCycle,
    Sprite,
    Face,
    Mesh,
    Model,
    Animations,
    Portal,
    FloorData,
    Alternate,
    Static,
    Item,
}

impl Omission {
    /// The thing in the singular and the plural, and what is wrong with it.
    fn words(self) -> [&'static str; 3] {
        match self {
            Self::Texture => ["texture", "textures", "page out of range"],
            Self::TextureCycle => ["animated texture", "animated textures", "index out of range"],
            Self::Sprite => ["sprite", "sprites", "page out of range"],
            Self::Face => ["face", "faces", "texture or vertex index out of range"],
            Self::Mesh => ["mesh", "meshes", "outside the mesh data"],
            Self::Model => ["model", "models", "slot, mesh or skeleton out of range"],
            Self::Animations => ["slot's animations", "slots' animations", "too many records"],
            Self::FloorData => ["tile's floor data", "tiles' floor data", "index out of range"],
            Self::Portal => ["portal", "portals", "room index out of range"],
            Self::Alternate => ["alternate room", "alternate rooms", "room index out of range"],
            Self::Static => ["static", "statics", "no such mesh"],
            Self::Item => ["item", "items", "room index out of range"],
        }
    }
}

struct Tally {
    count: usize,
    first_offset: usize,
}

#[derive(Default)]
pub struct Omissions(BTreeMap<Omission, Tally>);

impl Omissions {
    pub fn add(&mut self, kind: Omission, offset: usize) {
        self.0.entry(kind).or_insert(Tally { count: 0, first_offset: offset }).count += 1;
    }

    /// Passes `valid` on, and counts an omission if it is `None`.
    pub fn note<T>(&mut self, valid: Option<T>, kind: Omission, offset: usize) -> Option<T> {
        if valid.is_none() {
            self.add(kind, offset);
        }
        valid
    }

    pub fn warnings(&self) -> Vec<String> {
        let describe = |(kind, Tally { count, first_offset }): (&Omission, &Tally)| {
            let [one, many, why] = kind.words();
            let (things, first) = if *count == 1 { (one, "") } else { (many, "the first ") };
            format!(
                "left out {count} {things} ({why}), {first}at offset {first_offset:#x} \
                 of the level data"
            )
        };
        self.0.iter().map(describe).collect()
    }
}
