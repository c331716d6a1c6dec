//! All that a level holds.

use std::collections::BTreeMap;

use glam::Vec3;

use super::animation::Animations;
use super::floors::Floors;
use super::format::Game;
use super::item::Item;
use super::model::{Mesh, Model};
use super::pages::PageCounts;
use super::prop::Prop;
use super::room::Room;
use super::sprites::Sprites;
use super::texture::{Page, Texture};
use super::trigger::Trigger;

/// The rooms, models and textures of a level. Every index in it is in range.
#[derive(Clone, Debug)]
pub struct Level {
    pub(crate) game: Game,
    pub(super) counts: Counts,
    pub pages: Vec<Page>,
    pub page_counts: PageCounts,
    /// The cloud layer, which repeats in both directions.
    pub sky: Option<Page>,
    pub textures: Vec<Texture>,
    pub texture_cycles: Vec<TextureCycle>,
    pub sprites: Sprites,
    pub rooms: Vec<Room>,
    pub meshes: Vec<Mesh>,
    /// By slot.
    pub models: BTreeMap<u16, Model>,
    pub(super) animations: BTreeMap<u16, Animations>,
    /// In the order of their indices.
    pub items: Vec<Item>,
    /// Level files have none.
    pub props: Vec<Prop>,
    pub(super) triggers: Vec<Trigger>,
    /// What Lara wears in TR5: 3 is the catsuit and 4 the diving suit. It is 0 in TR4.
    pub outfit: u8,
    pub(super) warnings: Vec<String>,
}

impl Level {
    /// A level with nothing in it. Whoever fills it must keep its indices in range.
    pub fn new(game: Game) -> Self {
        Self {
            game,
            counts: Counts::default(),
            pages: Vec::new(),
            page_counts: PageCounts::default(),
            sky: None,
            textures: Vec::new(),
            texture_cycles: Vec::new(),
            sprites: Sprites::default(),
            rooms: Vec::new(),
            meshes: Vec::new(),
            models: BTreeMap::new(),
            animations: BTreeMap::new(),
            items: Vec::new(),
            props: Vec::new(),
            triggers: Vec::new(),
            outfit: 0,
            warnings: Vec::new(),
        }
    }

    /// The game whose format the file has.
    pub fn game(&self) -> Game {
        self.game
    }

    /// How many of each thing the file holds.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// What was left out because of a bad index: one line for each kind of thing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The number of meshes of the model in `slot`, if the level has one.
    pub fn mesh_count(&self, slot: u16) -> Option<usize> {
        self.models.get(&slot).map(|model| model.bones.len())
    }

    /// `None` if the slot has no model, or its model no animation.
    pub fn animations(&self, slot: u16) -> Option<&Animations> {
        self.animations.get(&slot)
    }

    /// The item that has this place in the file.
    pub fn item(&self, index: usize) -> Option<&Item> {
        let found = self.items.binary_search_by_key(&index, |item| item.index);
        found.ok().map(|place| &self.items[place])
    }

    /// Lara's item, which is where the level starts.
    pub fn lara_start(&self) -> Option<&Item> {
        self.items.iter().find(|item| item.slot == 0)
    }

    /// One of the sprites with which the game draws flames, flares and the like.
    pub fn effect_sprite(&self, number: usize) -> Option<Texture> {
        let slot = match self.game {
            Game::Tr4 => 463,
            Game::Tr5 => 458,
        };
        self.sprites.get(slot, number)
    }

    /// The level's space, with no group of rooms flipped.
    pub fn floors(&self) -> Floors<'_> {
        Floors::new(&self.rooms, &self.triggers)
    }

    /// Each of a room's tiles that has a trigger: the middle of its floor, and the trigger.
    pub fn triggers_in(&self, room: usize) -> impl Iterator<Item = (Vec3, &Trigger)> {
        let tiles = self.rooms.get(room).into_iter().flat_map(Room::tiles);
        tiles.filter_map(|(middle, sector)| Some((middle, &self.triggers[sector.trigger()?])))
    }
}

/// How many of each thing a level file holds, with any that were left out as invalid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// Pages of 256 by 256 texels.
    pub texture_pages: usize,
    /// Rooms, with their alternates.
    pub rooms: usize,
    /// Mesh pointers, of which several may share a mesh.
    pub meshes: usize,
    /// Skeletons with their meshes, each in a slot.
    pub models: usize,
    /// Kinds of static, however often each is placed.
    pub statics: usize,
    /// Triangles and quads on the pages.
    pub object_textures: usize,
    /// Models placed in rooms.
    pub items: usize,
}

/// Textures that animate.
#[derive(Clone, Debug)]
pub struct TextureCycle {
    /// At least one.
    pub textures: Vec<usize>,
    /// Each scrolls by itself, like a river, rather than giving way to the next.
    pub scrolls: bool,
}
