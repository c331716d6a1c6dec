//! Sprites and their sequences.

use glam::{Vec2, vec2};

use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use crate::bytes::{Reader, Result};
use crate::level::sprites::Sprites;
use crate::level::texture::{Page, Texture};

pub fn read_all(sections: &Sections, pages: usize, omissions: &mut Omissions) -> Result<Sprites> {
    let all = sections.sprites.map(|record| {
        let offset = record.offset();
        let sprite = Some(read_sprite(record)?).filter(|sprite| sprite.page < pages);
        Ok(omissions.note(sprite, Omission::Sprite, offset))
    })?;
    let sequences = sections.sprite_sequences.filter_map(|mut record| {
        let slot = u16::try_from(record.u32("sprite slot")?).ok();
        // It is stored negated.
        let length = usize::from(record.i16("sprite count")?.unsigned_abs());
        let first = usize::from(record.u16("first sprite")?);
        Ok(slot.map(|slot| (slot, first..first + length)))
    })?;
    Ok(Sprites { all, sequences: sequences.into_iter().collect() })
}

/// The game leaves out a texel all round, so that the neighbours do not bleed in.
fn read_sprite(mut record: Reader) -> Result<Texture> {
    let page = record.u16("sprite page")?.into();
    record.skip(6, "sprite size")?;
    let mut corner = |inwards: f32| -> Result<Vec2> {
        let stored = vec2(record.i16("sprite corner")?.into(), record.i16("sprite corner")?.into());
        Ok((stored + inwards).clamp(Vec2::ZERO, Vec2::splat(Page::SIDE as f32)))
    };
    let (first, last) = (corner(1.0)?, corner(-1.0)?);
    Ok(Texture { page, corners: [first, vec2(last.x, first.y), last, vec2(first.x, last.y)] })
}
