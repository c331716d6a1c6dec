//! A plain decoder that takes one word at a time, and shares no code with the library's.

/// Every frame of one stream.
pub fn stream(bytes: &[u8], start: i16, width: usize, words: usize, frames: usize) -> Vec<i16> {
    let mut source = Words { bytes, width, count: if width == 0 { 0 } else { words }, taken: 0 };
    let mut values = Vec::with_capacity(frames);
    let mut value = start;
    let mut state = State::Between;
    for _ in 0..frames {
        values.push(value);
        value = value.wrapping_add(state.next_delta(&mut source).unwrap_or(0));
    }
    values
}

/// Every stream of a scene: the camera's, each present actor's and then any lens's.
pub fn scene(bytes: &[u8]) -> Vec<Vec<i16>> {
    let u16_at = |at: usize| usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
    let u32_at = |at: usize| u16_at(at) | u16_at(at + 2) << 16;
    let (table_end, frames) = (24 + 8 * u16_at(0), u16_at(2));

    let mut blocks = vec![(u32_at(20), 2)];
    for entry in (24..table_end).step_by(8).filter(|entry| u16_at(entry + 4) != 0xffff) {
        blocks.push((u32_at(entry), u16_at(entry + 6) + 1));
    }
    if u32_at(20) == table_end + 4 {
        blocks.push((u32_at(table_end), 1));
    }

    let mut streams = Vec::new();
    for (offset, nodes) in blocks {
        let mut data = offset + 14 * nodes;
        for header in (offset..offset + 14 * nodes).step_by(14) {
            for axis in 0..3 {
                let start = u16_at(header + 2 * axis) as i16;
                let width = u16_at(header + 6) >> (10 - 5 * axis) & 15;
                let words = u16_at(header + 8 + 2 * axis);
                streams.push(stream(&bytes[data..], start, width, words, frames));
                data += words * width / 8 + 4;
            }
        }
    }
    streams
}

struct Words<'a> {
    bytes: &'a [u8],
    width: usize,
    count: usize,
    taken: usize,
}

impl Words<'_> {
    fn take(&mut self) -> Option<i16> {
        if self.taken == self.count {
            return None;
        }
        let bit = self.taken * self.width;
        self.taken += 1;
        let around = u32::from_le_bytes(self.bytes[bit / 8..][..4].try_into().unwrap());
        let word = (around >> (bit % 8) & ((1 << self.width) - 1)) as i32;
        let is_negative = word >> (self.width - 1) == 1;
        Some(if is_negative { word - (1 << self.width) } else { word } as i16)
    }
}

enum State {
    Between,
    Literals { left: u32 },
    Repeat { delta: i16, left: u32 },
}

impl State {
    fn next_delta(&mut self, words: &mut Words<'_>) -> Option<i16> {
        if matches!(self, Self::Between | Self::Literals { left: 0 } | Self::Repeat { left: 0, .. })
        {
            *self = Self::from_control(words)?;
        }
        match self {
            Self::Between => None,
            Self::Literals { left } => {
                *left -= 1;
                words.take()
            }
            Self::Repeat { delta, left } => {
                *left -= 1;
                Some(*delta)
            }
        }
    }

    fn from_control(words: &mut Words<'_>) -> Option<Self> {
        let control = words.take()? as u32;
        if control & 0x20 != 0 {
            return Some(Self::Literals {
                left: if control & 15 == 0 { 16 } else { control & 15 },
            });
        }
        let count = match control & 0x10 {
            0 => control & 7,
            _ => (control & 7) << 5 | words.take()? as u32 & 31,
        };
        Some(Self::Repeat { delta: words.take()?, left: if count == 0 { 65_536 } else { count } })
    }
}
