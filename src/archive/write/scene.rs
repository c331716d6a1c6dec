//! A header and its values into a scene's packed bytes.

use super::error::{MAX_COUNT, MAX_DELTA, WriteError};
use super::stream::{Packed, pack};
use crate::archive::scene::{ABSENT_SLOT, ACTOR_ENTRY_SIZE, ACTOR_TABLE_OFFSET, WIDTH_SHIFTS};
use crate::archive::{Header, Owner, Place};

const BLOCK_ALIGNMENT: usize = 4;

/// Packs a scene. `values` has every frame of one stream, then of the next, in the order of
/// [`Header::blocks`].
pub fn write_scene(header: &Header, values: &[i16]) -> Result<Vec<u8>, WriteError> {
    if !(1..=MAX_COUNT).contains(&header.frame_count) {
        return Err(WriteError::FrameCount(header.frame_count));
    }
    let lens_offset_size = if header.has_lens { size_of::<u32>() } else { 0 };
    let header_size =
        ACTOR_TABLE_OFFSET + actor_count(header) * ACTOR_ENTRY_SIZE + lens_offset_size;
    let mut scene = vec![0; header_size];
    let mut streams = values.chunks_exact(header.frame_count);
    let mut offsets = Vec::new();
    for (owner, nodes) in header.blocks() {
        scene.resize(scene.len().next_multiple_of(BLOCK_ALIGNMENT), 0);
        offsets.push(scene.len() as u32);
        write_block(&mut scene, owner, &streams.by_ref().take(nodes * 3).collect::<Vec<_>>())?;
    }
    scene[..header_size].copy_from_slice(&header_bytes(header, &offsets));
    Ok(scene)
}

/// The games expect an entry for Lara even if she is absent.
fn actor_count(header: &Header) -> usize {
    header.cast.last().map_or(1, |actor| actor.index + 1)
}

fn header_bytes(header: &Header, block_offsets: &[u32]) -> Vec<u8> {
    let mut entries = vec![(u32::MAX, ABSENT_SLOT, -1); actor_count(header)];
    for (actor, &offset) in header.cast.iter().zip(&block_offsets[1..]) {
        entries[actor.index] = (offset, actor.slot as i16, actor.meshes as i16);
    }
    let mut bytes = Vec::new();
    bytes.extend((entries.len() as u16).to_le_bytes());
    bytes.extend((header.frame_count as u16).to_le_bytes());
    bytes.extend(header.origin.map(i32::to_le_bytes).as_flattened());
    bytes.extend(header.audio_track.map_or(-1, u32::cast_signed).to_le_bytes());
    bytes.extend(block_offsets[0].to_le_bytes());
    for (offset, slot, meshes) in entries {
        bytes.extend(offset.to_le_bytes());
        bytes.extend(slot.to_le_bytes());
        bytes.extend(meshes.to_le_bytes());
    }
    if header.has_lens {
        bytes.extend(block_offsets[block_offsets.len() - 1].to_le_bytes());
    }
    bytes
}

fn write_block(scene: &mut Vec<u8>, owner: Owner, streams: &[&[i16]]) -> Result<(), WriteError> {
    let packed =
        streams.iter().enumerate().map(|(index, values)| pack_values(owner, index, values));
    let packed = packed.collect::<Result<Vec<_>, _>>()?;
    for (values, axes) in streams.chunks(3).zip(packed.chunks(3)) {
        let widths = axes.iter().zip(WIDTH_SHIFTS).map(|(axis, shift)| axis.width << shift);
        scene.extend(values.iter().flat_map(|values| values[0].to_le_bytes()));
        scene.extend((widths.sum::<usize>() as u16).to_le_bytes());
        scene.extend(axes.iter().flat_map(|axis| (axis.word_count as u16).to_le_bytes()));
    }
    scene.extend(packed.iter().flat_map(|stream| &stream.bytes));
    Ok(())
}

fn pack_values(owner: Owner, index: usize, values: &[i16]) -> Result<Packed, WriteError> {
    // An angle has ten bits, and takes the short way round.
    let unused_bits = if owner.turns(index / 3) { 6 } else { 0 };
    let deltas = values.windows(2).map(|pair| pair[1].wrapping_sub(pair[0]));
    let deltas: Vec<_> = deltas.map(|delta| delta << unused_bits >> unused_bits).collect();
    if let Some(at) = deltas.iter().position(|delta| !(-MAX_DELTA - 1..=MAX_DELTA).contains(delta))
    {
        let distance = f64::from(deltas[at]).abs();
        return Err(WriteError::Jump { frame: at + 1, owner, distance, limit: MAX_DELTA.into() });
    }
    let packed = pack(&deltas);
    if packed.word_count > MAX_COUNT {
        let place = Place::stream(owner, index);
        return Err(WriteError::StreamLength { place, words: packed.word_count });
    }
    Ok(packed)
}
