//! Delta streams: words of up to 15 bits, grouped into literal and repeating packets.

use std::ops::Range;

/// In a control word: literal deltas follow.
pub(super) const LITERAL: i16 = 0x20;
/// In any other control word: the repeat count goes on in the next word.
pub(super) const LONG_REPEAT: i16 = 0x10;
pub(super) const MAX_LITERALS: usize = 16;
/// What a repeat count of 0 stands for.
const ENDLESS: usize = 65_536;

/// One axis of one node, still packed.
#[derive(Clone, Copy, Debug)]
pub struct Stream<'a> {
    /// The value in frame 0.
    pub start: i16,
    /// The bits in each word.
    pub width: usize,
    pub word_count: usize,
    /// Where `bytes` are in the archive.
    pub offset: usize,
    /// [`Stream::size`] of them.
    pub bytes: &'a [u8],
}

impl Stream<'_> {
    /// The spare bytes let any word be fetched with one 32-bit load.
    pub fn size(word_count: usize, width: usize) -> usize {
        word_count * width / 8 + 4
    }

    pub fn span(&self) -> Range<usize> {
        self.offset..self.offset + self.bytes.len()
    }

    /// Whether it stays at its start without being short.
    pub fn is_constant(&self) -> bool {
        self.width == 0 || self.word_count == 0
    }

    /// How many frames it has values for, which is often more than its scene has.
    pub fn frames_driven(&self) -> usize {
        let words: Vec<_> = self.words().collect();
        let mut rest = words.as_slice();
        1 + std::iter::from_fn(|| Packet::take(&mut rest)).map(Packet::delta_count).sum::<usize>()
    }

    /// Each word, sign-extended.
    pub fn words(&self) -> impl ExactSizeIterator<Item = i16> {
        let count = if self.is_constant() { 0 } else { self.word_count };
        (0..count).map(|index| {
            let bit = index * self.width;
            let bytes = self.bytes[bit / 8..].first_chunk().expect("a stream has spare bytes");
            (i32::from_le_bytes(*bytes) << (32 - self.width - bit % 8) >> (32 - self.width)) as i16
        })
    }
}

/// A control word and the words that it governs.
#[derive(Clone, Copy, Debug)]
pub(super) enum Packet<'w> {
    /// Fewer than the control word says, if the stream ends first.
    Literal(&'w [i16]),
    Repeat {
        delta: i16,
        count: usize,
    },
}

impl<'w> Packet<'w> {
    /// Takes the next packet off the front of `words`.
    pub fn take(words: &mut &'w [i16]) -> Option<Self> {
        let control = *words.split_off_first()?;
        if control & LITERAL != 0 {
            let count = literal_count(control).min(words.len());
            return words.split_off(..count).map(Self::Literal);
        }
        let mut count = control & 7;
        if control & LONG_REPEAT != 0 {
            count = count << 5 | *words.split_off_first()? & 31;
        }
        let count = if count == 0 { ENDLESS } else { count as usize };
        Some(Self::Repeat { delta: *words.split_off_first()?, count })
    }

    pub fn delta_count(self) -> usize {
        match self {
            Self::Literal(deltas) => deltas.len(),
            Self::Repeat { count, .. } => count,
        }
    }
}

fn literal_count(control: i16) -> usize {
    match control & 15 {
        0 => MAX_LITERALS,
        count => count as usize,
    }
}

/// Turns streams into values, reusing its memory from one to the next.
#[derive(Default)]
pub struct Decoder {
    words: Vec<i16>,
}

impl Decoder {
    /// Appends one value for each of `frames`, holding the last where the stream runs short.
    /// Returns how many frames the stream drove.
    pub fn decode(&mut self, stream: &Stream<'_>, frames: usize, values: &mut Vec<i16>) -> usize {
        // No packet takes more than three words for a frame.
        self.words.clear();
        self.words.extend(stream.words().take(frames * 3));
        let (first, end) = (values.len(), values.len() + frames);
        let mut value = stream.start;
        values.push(value);
        let mut add = |delta: i16| {
            value = value.wrapping_add(delta);
            value
        };
        let mut words = self.words.as_slice();
        while values.len() < end
            && let Some(packet) = Packet::take(&mut words)
        {
            let count = packet.delta_count().min(end - values.len());
            match packet {
                Packet::Literal(deltas) => values.extend(deltas[..count].iter().map(|&d| add(d))),
                Packet::Repeat { delta, .. } => values.extend((0..count).map(|_| add(delta))),
            }
        }
        let driven = values.len() - first;
        values.resize(end, value);
        if stream.is_constant() { frames } else { driven }
    }
}
