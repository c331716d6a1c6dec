//! Gathers the set, the models and the items into a level.

use glam::Vec3;

use crate::math::at;
use crate::model::{Atlas, Model, Shape};
use crate::set::places::{BOWL_HEIGHT, BRAZIERS, LANTERNS, PERCH, TRAY_HEIGHT};
use crate::set::plan::{FORECOURT_ROOM, LIT_SHRINE_ROOM, SHRINE_ROOM};
use crate::set::{self, Stone, sky};
use crate::tr4::{Item, Level, Trigger};
use crate::{banner, explorer, keeper, moves, owl, props, sprites};

pub const BRAZIER_FLAME_SLOT: u16 = 143;
const LANTERN_FLAME_SLOT: u16 = 144;
pub const FLARE_SLOT: u16 = 397;

const START: Vec3 = at(512.0, 0.0, -2560.0);
const EVENING_STAR: Vec3 = at(-1700.0, 3100.0, 6000.0);

pub fn build() -> Level {
    let mut atlas = Atlas::default();
    let stone = Stone::new(&mut atlas);
    let mallet = props::mallet(&mut atlas);
    let mut models = explorer::models(&mut atlas, mallet.clone(), moves::lara());
    models.extend([
        sky::horizon(&mut atlas),
        owl::model(&mut atlas),
        keeper::model(&mut atlas),
        banner::model(&mut atlas),
        props::gong(&mut atlas),
        props::fireflies(&mut atlas),
        props::stand(stone.plain, mallet),
    ]);
    let unseen = [BRAZIER_FLAME_SLOT, LANTERN_FLAME_SLOT, FLARE_SLOT];
    models.extend(unseen.map(|slot| Model::rigid(slot, [Shape::default()])));
    models.sort_by_key(|model| model.slot);

    let items = items();
    let set::Set { mut rooms, statics, water } = set::build(&mut atlas, &stone);
    let braziers = (0..items.len()).filter(|&index| items[index].slot == BRAZIER_FLAME_SLOT);
    let at_the_gong = (props::stand_position(), Trigger::Items(braziers.collect()));
    for room in [SHRINE_ROOM, LIT_SHRINE_ROOM] {
        rooms[room].triggers.push(at_the_gong.clone());
    }
    rooms[FORECOURT_ROOM].triggers.push((START + at(0.0, 0.0, 1024.0), Trigger::Scene(1)));
    Level {
        sprites: sprites::paint(&mut atlas),
        pages: atlas.pages,
        bump_pages: atlas.bump_pages,
        sky: sky::cloud_layer(),
        rooms,
        statics,
        models,
        items,
        animated: water,
    }
}

fn items() -> Vec<Item> {
    let item = |slot, position, heading| Item {
        slot,
        room: set::room_at(position),
        position,
        heading,
        ocb: 0,
        runs: false,
    };
    let mut items = vec![
        item(owl::SLOT, PERCH, 180.0),
        item(props::GONG_SLOT, props::gong_hook().translation.into(), props::GONG_HEADING),
        item(props::STAND_SLOT, props::stand_position(), 0.0),
        item(0, START, 0.0),
        item(FLARE_SLOT, EVENING_STAR, 0.0),
    ];
    items.extend(
        BRAZIERS.map(|spot| item(BRAZIER_FLAME_SLOT, spot + at(0.0, BOWL_HEIGHT + 90.0, 0.0), 0.0)),
    );
    // This flame burns 64 above its item and 256 ahead. OCB 1 makes it small.
    items.extend(LANTERNS.map(|spot| {
        let position = spot + at(0.0, TRAY_HEIGHT - 16.0, -256.0);
        Item { ocb: 1, runs: true, ..item(LANTERN_FLAME_SLOT, position, 0.0) }
    }));
    let hung = |hook: Vec3| Item { runs: true, ..item(banner::SLOT, hook, 90.0 * hook.x.signum()) };
    items.extend(banner::HOOKS.map(hung));
    items
}
