//! `extract` and `pack`.

use std::fs;

use cutseq::Wrapper;
use serde_json::{Value, json};

use super::{Desk, assert_contains};
use crate::archive::fixture::{FIRST_SCENE, open, patched};

const SCENE: &str = "x/scene-003.json";
const MANIFEST: &str = "x/manifest.json";

fn extracted() -> Desk {
    let desk = Desk::new();
    desk.succeed("extract a.bin -o x");
    desk
}

fn edit(desk: &Desk, file: &str, change: impl FnOnce(&mut Value)) {
    let mut document = serde_json::from_slice(&desk.read(file)).unwrap();
    change(&mut document);
    desk.write(file, document.to_string());
}

fn edit_scene(desk: &Desk, change: impl FnOnce(&mut Value)) {
    edit(desk, SCENE, |document| change(&mut document["cutscenes"][0]));
}

#[test]
fn json_is_a_dump_and_packs_into_the_same_archive() {
    let desk = extracted();
    assert_eq!(desk.read(SCENE), desk.succeed("dump a.bin 3 --json").out.as_bytes());
    desk.succeed("pack x -o b.pak");
    let packed = open(&desk.read("b.pak"));
    assert_eq!((packed.wrapper(), packed.inflated()), (Wrapper::Pak, &desk.read("a.bin")[..]));
    desk.fail("pack x -o b.zip", 2, ".pak for TR4 or .bin for TR5");
}

#[test]
fn raw_keeps_even_the_bytes_that_nothing_reads() {
    let desk = Desk::with(&patched(1500, &[0xaa; 3]));
    desk.succeed("extract a.bin --raw -o x");
    assert_eq!(desk.read("x/scene-003.bin"), open(&desk.read("a.bin")).scene_bytes(3).unwrap());
    desk.succeed("pack x -o b.bin");
    assert_eq!(desk.read("b.bin"), desk.read("a.bin"));

    desk.write("x/scene-001.bin", desk.read("x/scene-003.bin"));
    desk.succeed("pack x -o c.bin");
    assert!(open(&desk.read("c.bin")).scene(1).unwrap().has_lens());
    desk.write("x/scene-001.bin", [1, 0, 5]);
    desk.fail("pack x -o d.bin", 1, "scene-001.bin: scene 1: frame count at offset 0x2");
}

#[test]
fn only_the_scenes_in_the_manifest_are_packed() {
    for options in ["", "--raw"] {
        let desk = extracted();
        desk.succeed(&format!("extract a.bin 3 {options} -o x --force"));
        assert_contains(
            &desk.succeed("pack x -o b.bin").messages,
            "does not list them: scene-001.json",
        );
        assert_eq!(open(&desk.read("b.bin")).scene_numbers(), [3]);
    }
}

#[test]
fn the_sound_scenes_of_a_damaged_archive_are_extracted() {
    let desk = Desk::with(&patched(FIRST_SCENE + 2, &[0, 0]));
    desk.fail("extract a.bin -o x", 1, "scene 1: frame count");
    desk.succeed("pack x -o b.bin");
    assert_eq!(open(&desk.read("b.bin")).scene_numbers(), [3]);
}

#[test]
fn edits_are_rounded_and_the_error_is_reported() {
    let desk = extracted();
    edit_scene(&desk, |scene| {
        scene["frames"][5]["actors"][0] =
            json!({"index": 2, "position": [3046.25, -600, 9600], "rotations": [[-1, 1025, 7.6]]});
    });
    assert_contains(&desk.succeed("pack x -o b.pak").messages, "the largest error is 1.25 units");
    let frame = desk.json("dump b.pak 3 --frames 5 --jsonl");
    assert_eq!(
        frame["actors"][0],
        json!({"index": 2, "position": [3045, -600, 9600], "rotations": [[1023, 1, 8]]})
    );
}

#[test]
fn what_cannot_be_packed_is_refused_with_its_place() {
    let cases = [
        ("/frames/5/camera/eye/0", json!(43_016), "frame 5, camera: a jump of 40000 units"),
        (
            "/frames/5/actors/0/position/1",
            json!(1e6),
            "frame 5, actor 2: 1000600 units from the origin",
        ),
        (
            "/frames/5/actors/0/rotations",
            json!([]),
            "frame 5, actor 2: 0 rotations are given for 1 meshes",
        ),
        (
            "/frames/5/actors/0/rotations/0",
            json!([1, 2]),
            "frame 5: actor entry 0: invalid length 2",
        ),
        ("/frames/5/actors/0/index", json!(1), "frame 5, actor 1: is not in the cast"),
        ("/frames/5/actors", json!([]), "frame 5, actor 2: is missing"),
        ("/frames/5/frame", json!(6), "frame 5 is missing"),
        ("/frames/5/lens", json!(null), "frame 5 has no lens"),
        ("/frame_count", json!(41), "frame 40 is missing"),
        ("/frame_count", json!(39), "there are 40 frames, but frame_count is 39"),
        ("/cast/0/slot", json!(40_000), "actor 2: the slot is over 32767"),
        ("/fps", json!(25), "fps is 25"),
        ("/number", json!(4), "its number is 4, but manifest.json lists it as scene 3"),
    ];
    let desk = extracted();
    let original = desk.read(SCENE);
    for (pointer, value, expected) in cases {
        desk.write(SCENE, &original);
        edit_scene(&desk, |scene| *scene.pointer_mut(pointer).unwrap() = value);
        desk.fail("pack x -o b.pak", 1, &format!("scene-003.json: {expected}"));
    }
    assert!(!desk.path("b.pak").exists());
}

#[test]
fn a_bad_manifest_is_refused() {
    let cases = [
        ("/version", json!(2), "version 2 is not supported"),
        ("/scenes/0/number", json!(256), "scene 256 does not fit in the table"),
        ("/scenes/0/number", json!(3), "scene 3 is listed twice"),
        (
            "/scenes/0/file",
            json!("../a.bin"),
            r#""../a.bin" is not the name of a file in this folder"#,
        ),
    ];
    for (pointer, value, expected) in cases {
        let desk = extracted();
        edit(&desk, MANIFEST, |manifest| *manifest.pointer_mut(pointer).unwrap() = value);
        desk.fail("pack x -o b.pak", 1, &format!("manifest.json: {expected}"));
    }
}

#[test]
fn json_saved_on_windows_reads_the_same() {
    let desk = extracted();
    let windows = |file| {
        format!("\u{feff}{}", String::from_utf8(desk.read(file)).unwrap().replace('\n', "\r\n"))
    };
    desk.write(MANIFEST, windows(MANIFEST));
    desk.write(SCENE, windows(SCENE).encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    desk.succeed("pack x -o b.bin");
    assert_eq!(desk.read("b.bin"), desk.read("a.bin"));
}

#[test]
fn nothing_is_replaced_without_force() {
    let desk = extracted();
    desk.write("b.bin", "precious");
    desk.write(SCENE, "precious");
    fs::remove_file(desk.path("x/scene-001.json")).unwrap();
    for command in ["pack x -o b.bin", "dump a.bin -o b.bin", "extract a.bin -o x"] {
        desk.fail(command, 1, "already exists; add --force");
    }
    assert_eq!([desk.read("b.bin"), desk.read(SCENE)], [b"precious"; 2]);
    assert!(!desk.path("x/scene-001.json").exists());

    desk.succeed("extract a.bin -o x --force");
    desk.succeed("pack x -o b.bin --force");
    assert_eq!(desk.read("b.bin"), desk.read("a.bin"));
}

/// A limit on the size of files kills the process in mid-write, or fails the write if the signal
/// is ignored.
#[test]
#[cfg(unix)]
fn a_write_that_fails_or_is_killed_leaves_the_old_file() {
    for (signal, code) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        let desk = extracted();
        desk.write("b.bin", "precious");
        let script =
            format!("{signal} ulimit -c 0; ulimit -f 1; exec \"$0\" pack x -o b.bin --force");
        let mut shell = std::process::Command::new("sh");
        shell.current_dir(&desk.0).args(["-c", &script, env!("CARGO_BIN_EXE_cutseq")]);
        assert_eq!(shell.output().unwrap().status.code(), code);
        assert_eq!(desk.read("b.bin"), b"precious");
        if code.is_some() {
            assert_eq!(fs::read_dir(&desk.0).unwrap().count(), 3, "a temporary file is left");
        }
    }
}
