//! The plainest kind of sound file.

/// A 16-bit PCM WAV file. `levels` go through the channels in turn.
pub fn pcm(rate: u32, channels: u16, levels: &[i16]) -> Vec<u8> {
    let chunk =
        |name: &[u8], body: &[u8]| [name, &(body.len() as u32).to_le_bytes(), body].concat();
    let sample_size = channels * 2;
    let format = [
        &1u16.to_le_bytes()[..],
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &(rate * u32::from(sample_size)).to_le_bytes(),
        &sample_size.to_le_bytes(),
        &16u16.to_le_bytes(),
    ];
    let data: Vec<u8> = levels.iter().flat_map(|level| level.to_le_bytes()).collect();
    let body = [b"WAVE".to_vec(), chunk(b"fmt ", &format.concat()), chunk(b"data", &data)];
    chunk(b"RIFF", &body.concat())
}
