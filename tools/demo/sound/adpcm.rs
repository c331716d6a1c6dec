//! Writes a stereo MS-ADPCM WAV file, the format of the games' tracks.

use super::RATE;
use crate::record::{record, table};

const BLOCK_BYTES: usize = 1024;
/// Two whole samples a side in the block's header, then one in each half of a byte.
const BLOCK_SAMPLES: usize = 2 + BLOCK_BYTES - 14;
/// The weights, in 256ths, of the last two samples in the prediction of the next.
const PREDICTORS: [[i16; 2]; 7] =
    [[256, 0], [512, -256], [0, 0], [192, 64], [240, 0], [460, -208], [392, -232]];
/// By the size of a code, what it scales the step by, in 256ths.
const ADAPTATION: [i32; 9] = [230, 230, 230, 230, 307, 409, 512, 614, 768];
const LEAST_STEP: i32 = 16;

pub fn wav(samples: &[[i16; 2]]) -> Vec<u8> {
    const MS_ADPCM: u16 = 2;
    let (channels, bits) = (2u16, 4u16);
    let blocks = samples.as_chunks::<BLOCK_SAMPLES>().0;
    let extension = table::<u16>(record![BLOCK_SAMPLES as u16, table::<u16>(PREDICTORS)]);
    let rates = [RATE as u32, (RATE * BLOCK_BYTES / BLOCK_SAMPLES) as u32];
    let chunk = |name: &[u8; 4], body: Vec<u8>| record![*name, table::<u32>(body)];
    let chunks = [
        chunk(b"fmt ", record![MS_ADPCM, channels, rates, BLOCK_BYTES as u16, bits, extension]),
        chunk(b"fact", record![(blocks.len() * BLOCK_SAMPLES) as u32]),
        chunk(b"data", blocks.iter().flat_map(block).collect()),
    ];
    chunk(b"RIFF", record![*b"WAVE", chunks])
}

fn block(samples: &[[i16; 2]; BLOCK_SAMPLES]) -> Vec<u8> {
    let [left, right] = [0, 1].map(|side| {
        let samples = samples.map(|pair| i32::from(pair[side]));
        let attempts =
            (0..PREDICTORS.len() as u8).map(|predictor| Channel::encode(&samples, predictor));
        attempts.min_by_key(|channel| channel.error).expect("there are predictors")
    });
    let codes: Vec<_> =
        left.codes.iter().zip(&right.codes).map(|(high, low)| high << 4 | low).collect();
    let steps = [left.first_step, right.first_step];
    record![left.predictor, right.predictor, steps, samples[1], samples[0], codes]
}

struct Channel {
    predictor: u8,
    first_step: i16,
    codes: Vec<u8>,
    error: i64,
}

impl Channel {
    fn encode(samples: &[i32], predictor: u8) -> Self {
        let weights = PREDICTORS[usize::from(predictor)].map(i32::from);
        let predict = |last: i32, before: i32| (last * weights[0] + before * weights[1]) / 256;
        let (mut before, mut last) = (samples[0], samples[1]);
        let mut step = ((samples[2] - predict(last, before)).abs() / 3).max(LEAST_STEP);
        let mut channel = Self { predictor, first_step: step as i16, codes: Vec::new(), error: 0 };
        for &sample in &samples[2..] {
            let predicted = predict(last, before);
            let code = (((sample - predicted) as f32 / step as f32).round() as i32).clamp(-8, 7);
            (before, last) = (last, (predicted + code * step).clamp(-32768, 32767));
            step = (step * ADAPTATION[code.unsigned_abs() as usize] / 256).max(LEAST_STEP);
            channel.codes.push(code as u8 & 15);
            channel.error += i64::from(sample - last).pow(2);
        }
        channel
    }
}
