//! Items.

use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::values::{activation, heading, long_vector, shade};
use crate::bytes::{Reader, Result};
use crate::level::item::Item;

const HIDDEN: u16 = 0x100;

pub fn read_all(sections: &Sections, omissions: &mut Omissions) -> Result<Vec<Item>> {
    let mut count = 0;
    sections.items.filter_map(|record| {
        let offset = record.offset();
        let item = Some(read_item(record, count)?).filter(|item| item.room < sections.rooms.len());
        count += 1;
        Ok(omissions.note(item, Omission::Item, offset))
    })
}

fn read_item(mut record: Reader, index: usize) -> Result<Item> {
    let flags = record.ahead(22, "item")?.u16("item flags")?;
    Ok(Item {
        index,
        slot: record.u16("item slot")?,
        room: record.u16("item room")?.into(),
        position: long_vector(&mut record, "item position")?,
        heading: heading(record.u16("item angle")?),
        shade: u16::try_from(record.i16("item shade")?).ok().map(shade),
        ocb: record.i16("item OCB")?,
        hidden: flags & HIDDEN != 0,
        activation: activation(flags),
    })
}
