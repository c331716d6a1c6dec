//! The decoder, against worked examples and the plain reference.

use cutseq::Motion;
use proptest::prelude::*;

use super::fixture::{ONE_STREAM_OFFSET, one_stream, open};
use super::reference;
use crate::support::seeded;

fn decode(start: i16, width: usize, words: &[i16], frames: u16) -> (Vec<i16>, Option<String>) {
    let motion = Motion::decode(&open(&one_stream(start, width, words, frames)).scene(1).unwrap());
    (motion.stored_values()[..frames.into()].to_vec(), motion.warning().map(String::from))
}

#[test]
fn each_kind_of_packet_adds_its_deltas() {
    let words = [0x22, 5, -3, 2, 10, 0x10, 3, -1];
    assert_eq!(decode(100, 6, &words, 8), (vec![100, 105, 102, 112, 122, 121, 120, 119], None));
}

#[test]
fn a_count_of_zero_is_sixteen_literals_or_an_endless_run() {
    let literals: Vec<i16> = [0x20].into_iter().chain([1; 16]).chain([1, -16]).collect();
    assert_eq!(decode(0, 8, &literals, 18).0[16..], [16, 0]);
    for run in [&[0, 1][..], &[0x10, 0, 1]] {
        let (values, warning) = decode(0, 8, run, u16::MAX);
        assert_eq!(
            (values[32_767], values[32_768], values[65_534], warning),
            (32_767, -32_768, -2, None)
        );
    }
}

#[test]
fn a_short_stream_holds_its_last_value_and_warns() {
    let (values, warning) = decode(0, 8, &[0x24, 1, 1], 5);
    assert_eq!(values, [0, 1, 2, 2, 2]);
    let expected = "scene 1, camera, node 0, axis x: stream at offset 0x44 \
        ends after 3 of 5 frames; its last value is held";
    assert_eq!(warning.unwrap(), expected);
}

#[test]
fn no_width_or_no_words_stays_at_the_start_without_a_warning() {
    assert_eq!(decode(7, 0, &[1, 1], 3), (vec![7; 3], None));
    assert_eq!(decode(7, 9, &[], 3), (vec![7; 3], None));
}

/// Runs of zero, which random words seldom make, are mixed in.
fn words() -> impl Strategy<Value = Vec<i16>> {
    let piece = prop_oneof![
        40 => any::<i16>().prop_map(|word| vec![word]),
        20 => (1..8_i16, any::<i16>()).prop_map(|(count, delta)| vec![count, delta]),
        1 => any::<i16>().prop_map(|delta| vec![0, delta]),
        1 => any::<i16>().prop_map(|delta| vec![0x10, 0, delta]),
    ];
    prop::collection::vec(piece, 0..120).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_decoder_equals_the_reference_at_every_width(
        start: i16, words in words(), frames in 1..1500_u16
    ) {
        for width in 0..=15 {
            let bytes = &one_stream(start, width, &words, frames)[ONE_STREAM_OFFSET..];
            let expected = reference::stream(bytes, start, width, words.len(), frames.into());
            prop_assert_eq!(decode(start, width, &words, frames).0, expected, "width {}", width);
        }
    }
}
