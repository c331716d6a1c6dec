//! Deltas into packed words.

use crate::archive::Stream;
use crate::archive::stream::{LITERAL, LONG_REPEAT, MAX_LITERALS};

/// Words that keep to whole bytes or half bytes deflate much better than narrower ones.
const WIDTHS: [usize; 3] = [8, 12, 15];

/// The games go on decoding while they fade out, so every stream ends by standing still.
const CLOSING_ZEROS: usize = 32;

/// Shorter runs deflate better as literals.
const MIN_RUN: usize = 4;
const MAX_SHORT_RUN: usize = 7;
const MAX_LONG_RUN: usize = 255;

/// A stream, ready to be written.
pub struct Packed {
    pub width: usize,
    pub word_count: usize,
    pub bytes: Vec<u8>,
}

/// Packs `deltas`, none of which may need more than 15 bits.
pub fn pack(deltas: &[i16]) -> Packed {
    let words = to_words(deltas);
    let fits = |width: &usize| words.iter().all(|word| matches!(word >> (width - 1), 0 | -1));
    let width = WIDTHS.into_iter().find(fits).expect("deltas have been checked");
    let mut bytes = vec![0; Stream::size(words.len(), width)];
    for (index, word) in words.iter().enumerate() {
        let bit = index * width;
        let bits = (*word as u32 & ((1 << width) - 1)) << (bit % 8);
        for (byte, part) in bytes[bit / 8..].iter_mut().zip(bits.to_le_bytes()) {
            *byte |= part;
        }
    }
    Packed { width, word_count: words.len(), bytes }
}

fn to_words(deltas: &[i16]) -> Vec<i16> {
    let moving = deltas.iter().rposition(|&delta| delta != 0).map_or(0, |last| last + 1);
    let mut words = Vec::new();
    let (mut literals_start, mut position) = (0, 0);
    for run in deltas[..moving].chunk_by(|a, b| a == b) {
        if run.len() >= MIN_RUN {
            push_literals(&mut words, &deltas[literals_start..position]);
            push_run(&mut words, run[0], run.len());
            literals_start = position + run.len();
        }
        position += run.len();
    }
    push_literals(&mut words, &deltas[literals_start..moving]);
    // Whole runs, so that the last is long enough and still streams are all alike.
    let zeros = deltas.len() - moving + CLOSING_ZEROS;
    push_run(&mut words, 0, zeros.next_multiple_of(MAX_LONG_RUN));
    words
}

fn push_literals(words: &mut Vec<i16>, deltas: &[i16]) {
    for packet in deltas.chunks(MAX_LITERALS) {
        words.push(LITERAL | (packet.len() % MAX_LITERALS) as i16);
        words.extend(packet);
    }
}

fn push_run(words: &mut Vec<i16>, delta: i16, mut length: usize) {
    while length > 0 {
        let count = length.min(MAX_LONG_RUN) as i16;
        if length <= MAX_SHORT_RUN {
            words.extend([count, delta]);
        } else {
            words.extend([LONG_REPEAT | count >> 5, count & 31, delta]);
        }
        length -= count as usize;
    }
}
