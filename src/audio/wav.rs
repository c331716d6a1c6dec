//! Writing a track as a WAV.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use super::track::Track;

/// A chunk that names the program. It goes last, since simple readers expect a header of 44 bytes.
const TAG: &[u8; 28] = b"LIST\x14\0\0\0INFOISFT\x08\0\0\0cutseq\0\0";

/// As 16-bit PCM, which every editor reads, where few read the games' ADPCM.
pub fn write(track: &Track, out: &mut dyn Write) -> io::Result<()> {
    const PCM: u16 = 1;
    const CHANNELS: u16 = 2;
    const BITS: u16 = 16;
    const SAMPLE_SIZE: u16 = CHANNELS * BITS / 8;
    let format = [
        &PCM.to_le_bytes()[..],
        &CHANNELS.to_le_bytes(),
        &track.rate().to_le_bytes(),
        &track.rate().saturating_mul(SAMPLE_SIZE.into()).to_le_bytes(),
        &SAMPLE_SIZE.to_le_bytes(),
        &BITS.to_le_bytes(),
    ]
    .concat();
    let data_size = size_of_val(track.samples());
    let size = |bytes: usize| (bytes as u32).to_le_bytes();
    let chunks =
        [b"WAVEfmt ", &size(format.len())[..], &format, b"data", &size(data_size)].concat();
    out.write_all(&[b"RIFF", &size(chunks.len() + data_size + TAG.len())[..], &chunks].concat())?;
    let mut samples = track.samples().iter();
    samples.try_for_each(|sample| out.write_all(sample.map(i16::to_le_bytes).as_flattened()))?;
    out.write_all(TAG)
}

/// Whether [`write()`] made the file.
pub fn is_ours(path: &Path) -> bool {
    let mut end = [0; TAG.len()];
    let read = File::open(path).and_then(|mut file| {
        file.seek(SeekFrom::End(-(TAG.len() as i64)))?;
        file.read_exact(&mut end)
    });
    read.is_ok() && end == *TAG
}
