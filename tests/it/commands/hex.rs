//! `hex`.

use cutseq::Wrapper;
use serde_json::{Value, json};

use super::{Desk, assert_contains, squeeze};
use crate::archive::fixture::{FIRST_SCENE, ONE_STREAM_OFFSET, one_stream, sample};

fn pick(object: &Value, keys: &str) -> Value {
    keys.split(' ').map(|key| object.get(key).unwrap().clone()).collect()
}

/// The regions of the whole archive, which must cover each byte once.
pub fn assert_covered(desk: &Desk) -> Vec<Value> {
    let mut map = desk.json("hex a.bin --length 0x10000000 --json");
    let regions: Vec<Value> = serde_json::from_value(map["regions"].take()).unwrap();
    let end = regions.iter().fold(0, |covered, region| {
        assert_eq!(region["offset"], covered);
        covered + region["length"].as_u64().unwrap()
    });
    assert_eq!(map["size"], end);
    regions
}

#[test]
fn the_file_map_shows_the_table_the_scenes_and_the_note() {
    let text = squeeze(&Desk::new().succeed("hex a.bin").out);
    assert_contains(&text, "00000000 28 43 29 20 44 45 4c 21 signature\n");
    assert_contains(&text, "table, scene 1: scene offset 0x800, scene size ");
    assert_contains(&text, "00000034 (1996 bytes of 00) padding\n00000800 +0000000 (");
    assert!(text.ends_with("The packer's note\nPacked for a test.\n"), "{text}");
}

#[test]
fn a_scene_is_labelled_field_by_field() {
    let text = squeeze(&Desk::new().succeed("hex a.bin 1 --length 70").out);
    assert_contains(&text, "00000802 +0000002 28 00 scene header: frame count 40\n");
    assert_contains(&text, "32 00 02 00 actor table, actor 1: actor offset ");
    assert_contains(
        &text,
        "node header, camera, node 1 (eye): start value 0 0 500, word widths 8 8 12",
    );
    let last_line = "00000844 +0000044 17 1f stream, camera, node 0, axis x (target): \
        3 words of 8 bits, from 0\n";
    assert!(text.ends_with(last_line), "{text}");
}

#[test]
fn at_names_what_applies_and_leaves_the_rest_null() {
    let desk = Desk::new();
    let lara = desk.json("info a.bin 1 --json")["blocks"][1]["offset"].as_u64().unwrap();
    let cases = [
        (3, json!([null, null, null, null, "signature"])),
        (28, json!([3, null, null, null, "scene size"])),
        (40, json!([null, null, null, null, "note"])),
        (2047, json!([null, null, null, null, "padding"])),
        (2048 + 37, json!([1, 1, null, null, "slot"])),
        (lara + 3 * 14 + 2, json!([1, 0, 3, "y", "start value"])),
        (lara + 3 * 14 + 7, json!([1, 0, 3, null, "word widths"])),
        (lara + 16 * 14, json!([1, 0, 0, "x", "stream"])),
    ];
    for (offset, expected) in cases {
        let answer = desk.json(&format!("hex a.bin --at {offset:#x} --json"));
        assert_eq!(
            (pick(&answer, "scene actor node axis field"), &answer["offset"]),
            (expected, &json!(offset))
        );
    }
    desk.fail("hex a.bin --at 999999", 1, "past the archive's end");
    desk.fail("hex a.bin 3 --at 8", 1, "is not in scene 3");
    desk.fail("hex a.bin --at 1a2b", 2, "as in 0x1a2b");
}

#[test]
fn at_explains_the_words_in_a_byte_and_their_frames() {
    let desk = Desk::with(&one_stream(0, 6, &[0x22, 5, -3, 0x10, 9, 4, 2], 10));
    let words = |byte: usize| {
        let answer = desk.json(&format!("hex a.bin --at {} --json", ONE_STREAM_OFFSET + byte));
        answer["words"]
            .as_array()
            .unwrap()
            .iter()
            .map(|word| pick(word, "bits value frames meaning"))
            .collect::<Value>()
    };
    assert_eq!(
        words(0),
        json!([
            [[0, 5], -30, [1, 2], "control: 2 literal deltas follow"],
            [[6, 11], 5, [1, 1], "literal delta"]
        ])
    );
    assert_eq!(words(3)[1], json!([[30, 35], 4, [3, 9], "delta of a run of 9"]));
    assert_eq!(
        words(5),
        json!([[[36, 41], 2, null, "part of a run that the stream's end cuts off"]])
    );
    assert_eq!(words(6), json!([]));

    let text = squeeze(&desk.succeed(&format!("hex a.bin --at {}", ONE_STREAM_OFFSET + 1)).out);
    assert_contains(&text, "offset 0x45 (69), +0x35 in the scene\n");
    assert_contains(&text, "place scene 1, camera, node 0, axis x (target)\n");
    assert_contains(&text, "2 12..17 -3 2 literal delta\n");
}

#[test]
fn a_damaged_file_is_mapped_up_to_the_damage() {
    let desk = Desk::with(&sample(Wrapper::Bin)[..FIRST_SCENE + 59]);
    let regions = assert_covered(&desk);
    let fields: Vec<_> =
        regions.iter().rev().take(2).map(|region| pick(region, "node axis field")).collect();
    assert_eq!(fields, [json!([null, null, "unread"]), json!([1, "y", "start value"])]);
    assert_contains(&desk.succeed("hex a.bin 1").messages, "past the archive's end");
    desk.fail("hex a.bin 3", 1, "scene 3: scene offset at offset 0x18");

    let pak = sample(Wrapper::Pak);
    assert_contains(
        &Desk::with(&pak[..pak.len() / 2]).succeed("hex a.bin 1").out,
        "frame count 40",
    );
}
