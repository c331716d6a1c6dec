//! Gathers the set, the models and the items into a level.

use crate::model::Atlas;
use crate::set::{self, PERCH, SHRINE_ROOM, Stone, sky};
use crate::tr4::{Item, Level};
use crate::{explorer, owl, props};

pub fn build() -> Level {
    let mut atlas = Atlas::default();
    let stone = Stone::new(&mut atlas);
    let mallet = props::mallet(&mut atlas);
    let mut models = explorer::models(&mut atlas, mallet.clone());
    models.extend([
        sky::horizon(&mut atlas),
        owl::model(&mut atlas),
        props::gong(&mut atlas),
        props::fireflies(&mut atlas),
        props::stand(stone.plain, mallet),
    ]);
    models.sort_by_key(|model| model.slot);

    let item = |slot, position, heading| Item { slot, room: SHRINE_ROOM, position, heading };
    let items = vec![
        item(owl::SLOT, PERCH, 180.0),
        item(props::GONG_SLOT, props::gong_hook().translation.into(), props::GONG_HEADING),
        item(props::STAND_SLOT, props::stand_position(), 0.0),
    ];
    let set::Set { rooms, statics, flame } = set::build(&mut atlas, &stone);
    Level {
        pages: atlas.pages,
        sky: sky::cloud_layer(),
        rooms,
        statics,
        models,
        items,
        animated: flame,
    }
}
