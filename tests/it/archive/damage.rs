//! Damaged and wrong files, and a quick seeded stand-in for the fuzzers.

use std::io::Write;

use cutseq::internals::exchange::json::{DocumentWriter, FrameJson};
use cutseq::{Archive, Motion, Wrapper};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use proptest::prelude::*;
use proptest::sample::Index;

use super::exercise;
use super::fixture::{FIRST_SCENE, open, patched, sample};
use crate::support::seeded;

#[test]
fn errors_name_the_file_scene_field_and_offset() {
    let cases: [(usize, &[u8], &str); 6] = [
        (2, &[0, 0], "scene 1: frame count at offset 0x802: there are no frames"),
        (20, &[0, 0, 1, 0], "scene 1, camera: camera offset at offset 0x814: 0x10000 is outside"),
        (32, &[0, 0, 1, 0], "scene 1, actor 1: actor offset at offset 0x820: 0x10000 is outside"),
        (36, &[0xfe, 0xff], "scene 1, actor 1: slot at offset 0x824: -2 is negative"),
        (38, &[0xfe, 0xff], "scene 1, actor 1: mesh count at offset 0x826: -2 is negative"),
        (48, &[0xff, 0xff], "scene 1, camera, node 0, axis x: stream at offset 0x844: needs 65539"),
    ];
    for (offset, bytes, expected) in cases {
        let archive = open(&patched(FIRST_SCENE + offset, bytes));
        let error = archive.scene(1).unwrap_err().to_string();
        assert!(error.starts_with(&format!("test.bin: {expected}")), "{error}");
        assert!(archive.scene(3).is_ok());
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let mut logo = ZlibEncoder::new(300_u32.to_le_bytes().to_vec(), Compression::fast());
    logo.write_all(&[200; 300]).unwrap();
    let cases: [(&[u8], &str); 5] = [
        (&logo.finish().unwrap(), "such as a logo"),
        (b"TR4\0\x08\0\x03\0\0\0", "it is a level"),
        (b"", "it is empty"),
        (b"RIFF....WAVEfmt ", "neither a .pak nor an uncompressed archive"),
        (b"(C) DEL!\0\x08", "scene offset at offset 0x8: needs 4 bytes but only 2 are left"),
    ];
    for (bytes, expected) in cases {
        let error = Archive::from_bytes("other", bytes).unwrap_err().to_string();
        assert!(error.starts_with("other: ") && error.contains(expected), "{error}");
    }
}

#[test]
fn every_truncation_is_noticed() {
    for wrapper in [Wrapper::Pak, Wrapper::Bin] {
        let whole = sample(wrapper);
        let last_scene = open(&whole).scene(3).map(|scene| scene.offset() + scene.bytes().len());
        let needed = if wrapper == Wrapper::Bin { last_scene.unwrap() } else { whole.len() };
        for cut in (0..needed).rev().step_by(3).map(|length| &whole[..length]) {
            let read =
                Archive::from_bytes("cut", cut).and_then(|archive| archive.scene(3).map(drop));
            assert!(read.is_err(), "{wrapper:?} at {}", cut.len());
            exercise::reader(cut);
            exercise::map(cut);
        }
    }
}

fn sample_json() -> Vec<u8> {
    let (archive, mut bytes) = (open(&sample(Wrapper::Bin)), Vec::new());
    let scene = archive.scene(3).unwrap();
    let mut document = DocumentWriter::start(&mut bytes).unwrap();
    document.scene(&scene, Motion::decode(&scene).frames().map(FrameJson::from)).unwrap();
    document.finish().unwrap();
    bytes
}

/// Most changes go to the table and the headers, where they do the most harm.
fn offsets() -> impl Strategy<Value = usize> {
    prop_oneof![0..64_usize, FIRST_SCENE..FIRST_SCENE + 100, FIRST_SCENE..3 * FIRST_SCENE]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn mutated_archives_do_no_harm(
        changes in prop::collection::vec((offsets(), any::<u8>()), 1..6),
    ) {
        let mut bytes = sample(Wrapper::Bin);
        for (offset, byte) in changes {
            bytes[offset] = byte;
        }
        exercise::reader(&bytes);
        exercise::map(&bytes);
    }

    #[test]
    fn mutated_json_does_no_harm(
        at: Index,
        removed in 0..4_usize,
        added in "[-0-9e.,\\[\\]]{0,6}",
    ) {
        let mut bytes = sample_json();
        let start = at.index(bytes.len() - removed);
        bytes.splice(start..start + removed, added.bytes());
        exercise::json(&bytes);
    }
}
