//! BVH and VUE as people and programs save them, and as they go wrong.

use std::path::Path;

use cutseq::internals::exchange::{Options, Reading, import, parse_clip, read_clip};
use proptest::prelude::*;
use proptest::sample::Index;

use super::Desk;
use super::dancer::{self, Gltf};
use crate::support::{corpus, seeded};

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
        ("Frames: 2", "Frames: 4", "line 8: 4 frames are stated, but 2 follow"),
        ("3 4", "3 4\n5 6\n7 8", "line 13: there are more than the 2 frames stated"),
        ("0 0 0", "0 0", "line 4: OFFSET needs 3 numbers, but has 2"),
        ("0 0 0", "0 0 0 0", "line 4: OFFSET needs 3 numbers, but has 4"),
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
        ("HIERARCHY", "PK", "line 1: this is not glTF, FBX, BVH, VUE or 3D Studio"),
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
fn a_small_slip_in_a_bvh_gets_a_notice() {
    let bvh = dancer::mixamo_bvh();
    for (from, to, expected) in [
        ("Frames: 40", "Frames: 39", "39 frames are stated, but 40 follow; those are read"),
        ("Frames: 40", "Frames: 41.0", "41 frames are stated, but 40 follow"),
        ("CHANNELS 6 Xposition", "CHANNELS 6.0 Xscale", "line 2: scale channels are passed over"),
    ] {
        let motion =
            Desk::new().write("a.bvh", bvh.replace(from, to)).import_saying("a.bvh", &[], expected);
        assert_eq!(motion.frame_count(), dancer::FRAMES);
    }
}

#[test]
fn a_rounded_frame_time_means_the_exact_rate() {
    let head = "HIERARCHY\nROOT a\n{\nOFFSET 0 0 0\nCHANNELS 1 Xposition\n}\nMOTION\nFrames: 9001";
    for (times, rate) in [
        ("0.0333 0.033333 0.033300 .03333334", 30.0),
        ("0.0334 0.033367 0.0333667", 30.0 / 1.001),
        ("0.0417 0.041666", 24.0),
        ("0.041708", 24.0 / 1.001),
        ("0.00833 0.008333", 120.0),
        ("0.016683", 60.0 / 1.001),
        ("0.03325", 1.0 / 0.03325),
    ] {
        for time in times.split(' ') {
            let bvh = format!("{head}\nFrame Time: {time}\n{}", "0\n".repeat(9001));
            let length = parse_clip(bvh.as_bytes(), Reading::default()).unwrap().length;
            assert!((length - 9000.0 * 30.0 / rate).abs() < 0.01, "{time}: {length}");
        }
    }
}

#[test]
fn a_vue_from_3d_studio_has_that_programs_lens() {
    let degrees = |vue: &[u8]| {
        parse_clip(vue, Reading::default()).unwrap().at(0.0).camera.unwrap().fov.to_degrees()
    };
    let vue = "frame 0.0\ncamera 0 0 0 0 9 0 0 50\n";
    let ours = format!("{vue}transform \"scene0_x0_y0_z0_frames1\" 1 0 0 0 1 0 0 0 1 0 0 0");
    assert!((degrees(vue.as_bytes()) - 36.93).abs() < 0.01);
    assert!((degrees(ours.as_bytes()) - 30.22).abs() < 0.01);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_real_vue_is_twelve_and_a_half_degrees_across() {
    let clip = read_clip(&corpus("3ds/MIKKO.VUE"), Reading::default()).unwrap();
    let camera = clip.at(30.0).camera.unwrap();
    let across = 2.0 * ((camera.fov / 2.0).tan() * 4.0 / 3.0).atan().to_degrees();
    assert!((across - 12.5).abs() < 0.01 && (camera.roll.to_degrees() - 0.75).abs() < 0.01);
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
            prop_assert!(!error.is_empty() && !error.replace("\n  ", "").contains('\n'), "{error}");
        }
    });
}
