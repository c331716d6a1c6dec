//! What each word of a stream means.

use std::fmt;
use std::ops::Range;

use super::Stream;
use super::stream::Packet;

/// One word of a stream.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub index: usize,
    /// Counted from the lowest bit of the stream's first byte.
    pub bits: Range<usize>,
    pub value: i16,
    pub meaning: Meaning,
    /// The frames whose deltas it gives or governs, which may lie past the scene's end.
    pub frames: Range<usize>,
}

/// The part that a word plays in its packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    LiteralControl(usize),
    Literal,
    ShortRepeatControl(usize),
    LongRepeatControl(usize),
    RepeatCount(usize),
    RepeatedDelta(usize),
    /// The stream ends before its packet does.
    Unfinished,
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LiteralControl(1) => write!(f, "control: one literal delta follows"),
            Self::LiteralControl(count) => write!(f, "control: {count} literal deltas follow"),
            Self::Literal => write!(f, "literal delta"),
            Self::ShortRepeatControl(count) => {
                write!(f, "control: a run of {count}; its delta follows")
            }
            Self::LongRepeatControl(count) => {
                write!(
                    f,
                    "control: a run of {count}; the low bits of that count and its delta follow"
                )
            }
            Self::RepeatCount(count) => write!(f, "low five bits of the count of a run of {count}"),
            Self::RepeatedDelta(count) => write!(f, "delta of a run of {count}"),
            Self::Unfinished => write!(f, "part of a run that the stream's end cuts off"),
        }
    }
}

impl Stream<'_> {
    /// The words that have bits in the stream's `byte`th byte. Its spare bytes have none.
    pub fn words_in_byte(&self, byte: usize) -> Vec<Word> {
        let values: Vec<_> = self.words().collect();
        let words = meanings(&values).into_iter().zip(&values).enumerate();
        let words = words.map(|(index, ((meaning, frames), &value))| Word {
            index,
            bits: index * self.width..(index + 1) * self.width,
            value,
            meaning,
            frames,
        });
        words.filter(|word| word.bits.start < (byte + 1) * 8 && word.bits.end > byte * 8).collect()
    }
}

/// One for each of `words`, with the frames that it drives.
fn meanings(words: &[i16]) -> Vec<(Meaning, Range<usize>)> {
    let mut meanings = Vec::with_capacity(words.len());
    let (mut rest, mut frame) = (words, 1);
    while let Some(packet) = Packet::take(&mut rest) {
        let count = packet.delta_count();
        let frames = frame..frame + count;
        let whole = |meaning| (meaning, frames.clone());
        match (packet, words.len() - rest.len() - meanings.len()) {
            (Packet::Literal(_), _) => {
                meanings.push(whole(Meaning::LiteralControl(count)));
                meanings.extend(frames.clone().map(|frame| (Meaning::Literal, frame..frame + 1)));
            }
            (Packet::Repeat { .. }, 2) => meanings.extend(
                [Meaning::ShortRepeatControl(count), Meaning::RepeatedDelta(count)].map(whole),
            ),
            (Packet::Repeat { .. }, _) => meanings.extend(
                [
                    Meaning::LongRepeatControl(count),
                    Meaning::RepeatCount(count),
                    Meaning::RepeatedDelta(count),
                ]
                .map(whole),
            ),
        }
        frame = frames.end;
    }
    meanings.resize(words.len(), (Meaning::Unfinished, frame..frame));
    meanings
}
