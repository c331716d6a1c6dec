//! BVH and VUE as people and programs save them, and as they go wrong.

use std::path::Path;

use cutseq::internals::exchange::{Options, Reading, import, parse_clip};
use proptest::prelude::*;
use proptest::sample::Index;

use super::Desk;
use super::dancer::{self, Gltf};
use crate::support::seeded;

/// The scene's packed bytes, or the error.
pub fn packed(file: &[u8]) -> Result<Vec<u8>, String> {
    let clip = parse_clip(file, Reading::default()).map_err(|it| it.to_string())?;
    let imported = import(&clip, Path::new("file"), &Options::default());
    imported.map_err(|it| it.to_string())?.motion.encode().map_err(|it| it.to_string())
}

#[track_caller]
pub fn assert_refused(file: &str, expected: &str) {
    let error = packed(file.as_bytes()).expect_err(expected);
    assert!(error.contains(expected), "expected {expected:?} in {error}");
}

#[test]
fn encoding_line_ending_case_and_spacing_make_no_difference() {
    let exported = |name| String::from_utf8(Desk::new().export(2, name, &[])).unwrap();
    for text in [dancer::mixamo_bvh(), dancer::vue(), exported("own.bvh"), exported("own.vue")] {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let typed = [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.to_uppercase(),
            text.to_lowercase(),
            text.replace(' ', " \t ").replace('\n', "  \n\n\t"),
            text.replace("\n{", "{")
                .replace("{\n", "{")
                .replace("Frames: ", "Frames:")
                .replace("Time:", "Time :"),
            text.replace('.', ",").replace('"', ""),
            format!("\n{}\u{1a}", text.trim_end()),
        ];
        let expected = packed(text.as_bytes()).unwrap();
        for (number, file) in typed.map(String::into_bytes).into_iter().chain([utf16]).enumerate() {
            assert!(packed(&file).unwrap() == expected, "form {number} of {}", &text[..60]);
        }
    }
}

#[test]
fn a_fault_in_a_bvh_is_named_by_its_line() {
    let bvh = "HIERARCHY\nROOT a\n{\nOFFSET 0 0 0\nCHANNELS 2 Xposition Yrotation\n}\n\
        MOTION\nFrames: 2\nFrame Time: 0.1\n1 2\n3 4\n";
    for (from, to, expected) in [
        ("3 4", "3 4 5", "line 11: a frame needs 2 numbers, but has 3"),
        ("3 4", "3 nan", "line 11: expected a number, found \"nan\""),
        ("3 4\n", "", "line 8: 2 frames are stated, but 1 follow"),
        ("3 4", "3 4\n5 6", "line 12: there are more than the 2 frames stated"),
        ("0 0 0", "0 0", "line 4: OFFSET needs 3 numbers, but has 2"),
        ("0 0 0", "0 0 0 0", "line 4: OFFSET needs 3 numbers, but has 4"),
        ("Yrotation", "Yscale", "line 5: a scale channel is not supported"),
        ("Yrotation", "Xposition", "line 5: Xposition is listed twice"),
        ("CHANNELS 2", "CHANNELS 3", "line 6: expected 3 channels"),
        ("}\n", "", "line 6: expected CHANNELS, JOINT, End Site or }, found \"MOTION\""),
        ("0.1", "0", "line 9: the frame time is 0"),
        ("0.1", "9999", "frames are over the limit of 32767"),
        (
            "Frames: 2",
            "Frames: 99999999999",
            "line 8: 99999999999 poses of joints are over the limit",
        ),
        ("HIERARCHY", "PK", "line 1: this is not glTF, BVH or VUE"),
    ] {
        assert_refused(&bvh.replace(from, to), expected);
    }
    assert_refused(&bvh[..19], "line 3: the file ends before its motion");
    assert_refused(" \n", "it is empty");
}

#[test]
fn a_fault_in_a_vue_is_named_by_its_line() {
    let frame = "transform \"a\" 1 0 0 0 1 0 0 0 1 0 0 0\ncamera 0 0 0 0 9 0 0 30\n";
    for (last, expected) in [
        (frame.replace("0 0 0\n", "0 0\n"), "line 5: transform needs 12 numbers, but has 11"),
        (frame.replace(" 30", ""), "line 6: camera needs 8 numbers, but has 7"),
        (frame.replace(" 30", " 0"), "line 6: the focal length must be above 0"),
        (frame.replace("\"a\"", "\"b\""), "line 5: \"b\" is not in the first frame"),
        (frame.replace("\"a\"", "\"a"), "line 5: the name has no closing quote"),
        (frame.replace('1', "0"), "line 5: \"a\" is scaled to nothing"),
        (frame.replace("camera", "top"), "line 4: frame 1 has no camera"),
        (frame.replace("transform", "morph"), "line 5: morphing is not supported"),
        (frame.replace("transform", "move"), "line 5: \"move\" is not a VUE command"),
        (frame.repeat(2), "line 7: \"a\" is in this frame twice"),
        (format!("{frame}frame 1"), "line 7: frame 1 comes after frame 1"),
        (String::new(), "line 4: frame 1 has no transform for \"a\""),
    ] {
        assert_refused(&format!("frame 0\n{frame}frame 1\n{last}"), expected);
    }
}

#[test]
fn the_rate_of_a_text_file_can_be_given() {
    let desk = Desk::new();
    desk.write("a.vue", dancer::vue()).write("a.bvh", dancer::mixamo_bvh());
    for name in ["a.vue", "a.bvh"] {
        assert_eq!(desk.import(name, &["--fps", "15"]).frame_count(), 2 * dancer::FRAMES - 1);
    }
}

#[test]
fn a_file_over_the_size_limit_is_not_read() {
    let desk = Desk::new();
    std::fs::File::create(desk.path("huge.bvh")).unwrap().set_len((256 << 20) + 1).unwrap();
    desk.assert_refused("huge.bvh", &[], "huge.bvh: the file is over the limit of 256 MiB");
}

#[test]
fn damage_gives_a_scene_or_an_error_and_never_a_panic() {
    let glb = Desk::new().export(2, "own.glb", &["--no-level"]);
    let files =
        [dancer::mixamo_bvh().into(), dancer::vue().into(), Gltf::dancer().inline().into(), glb];
    let bytes = proptest::sample::select(&b"09-e. \n{}\xff"[..]);
    proptest!(seeded(200), |(file in 0..4_usize, at: Index, byte in bytes, cut: bool)| {
        let mut bytes: Vec<u8> = files[file].clone();
        let at = at.index(bytes.len());
        bytes[at] = byte;
        bytes.truncate(if cut { at } else { bytes.len() });
        if let Err(error) = packed(&bytes) {
            prop_assert!(!error.is_empty() && !error.contains('\n'), "{error}");
        }
    });
}
