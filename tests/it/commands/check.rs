//! `check`.

use cutseq::{Actor, Wrapper};
use serde_json::json;

use super::{Desk, assert_contains};
use crate::archive::fixture::{FIRST_SCENE, one_stream, pack, patched, sample, walk};
use crate::game::Tableau;
use crate::support::demo;

#[test]
fn a_sound_archive_has_nothing_to_report() {
    let desk = Desk::new();
    assert_eq!(desk.succeed("check a.bin").out, "a.bin: 2 scenes, 0 errors, 0 warnings\n");
    assert_eq!(desk.json("check --json"), json!({"version": 1, "errors": [], "warnings": []}));
}

#[test]
fn what_is_broken_is_an_error() {
    let sound = sample(Wrapper::Bin);
    let pak = sample(Wrapper::Pak);
    let cases = [
        (
            patched(16, &sound[8..16]),
            "scene 2: scene offset at offset 0x10: the scene overlaps scene 1 from 0x800",
        ),
        (
            patched(FIRST_SCENE + 32, &[40, 0, 0, 0, 50, 0, 1, 0]),
            "scene 1, actor 1: block at offset 0x828: overlaps the block of camera",
        ),
        (patched(FIRST_SCENE + 26, &[9]), "scene 1, actor 0: actor offset at offset 0x818"),
        (patched(15, &[1]), "scene 1: scene size at offset 0xc"),
        (pak[..pak.len() - 2].to_vec(), "zlib stream at offset"),
        (pak[..7].to_vec(), "zlib stream at offset"),
    ];
    for (bytes, expected) in cases {
        let desk = Desk::with(&bytes);
        assert_contains(
            &desk.fail("check a.bin", 1, "1 error, 0 warnings").out,
            &format!("error: {expected}"),
        );
    }
}

#[test]
fn what_the_game_would_trip_over_is_a_warning() {
    let with = |cast: &[Actor]| pack(&[(1, walk(cast))], Wrapper::Bin);
    let cases = [
        (with(&[Actor::new(10, 50, 1)]), "actor count at offset 0x800: 11 actors"),
        (
            with(&[Actor::new(0, 0, 14)]),
            "mesh count at offset 0x81e: Lara has 15 meshes in the game, not 14",
        ),
        (
            one_stream(0, 8, &[3, 1], 5),
            "stream at offset 0x44: runs short, ending after 4 of 5 frames",
        ),
        (one_stream(0, 5, &[4, 1], 5), "its words have 5 bits"),
        (one_stream(0, 8, &[0, 1], 32_768), "frame count at offset 0x12: 32768 is past 32767"),
        (one_stream(0, 8, &[1; 32_768], 5), "word count at offset 0x30: 32768 is past 32767"),
    ];
    for (bytes, expected) in cases {
        let out = Desk::with(&bytes).succeed("check a.bin").out;
        assert_contains(&out, expected);
        assert_contains(&out, "0 errors, 1 warning\n");
    }
}

#[test]
fn actors_that_the_level_lacks_are_warnings() {
    let desk = Desk::new();
    std::fs::copy(demo("data/demo.tr4"), desk.path("set.tr4")).unwrap();
    let report = desk.json("check a.bin --level set.tr4 --json");
    let expected = json!({
        "offset": 0x824, "scene": 1, "block": "actor", "actor": 1, "node": null, "axis": null,
        "field": "slot", "message": "set.tr4: actor 1 needs slot 50, which the level lacks"
    });
    assert_eq!(report["warnings"][0], expected);
    desk.fail("check a.bin --level none.tr4", 1, "none.tr4");
}

#[test]
fn the_level_around_a_scene_is_checked_though_it_does_not_fit() {
    let cast = vec![(0, 15), (50, 2)];
    let scene = Tableau { origin: [20480, -450, 22000], cast, ..Tableau::default() };
    let desk = Desk::with(&scene.archive());
    std::fs::copy(demo("data/demo.tr4"), desk.path("set.tr4")).unwrap();
    let message = &desk.json("check a.bin --json")["warnings"][0]["message"];
    assert_eq!(message, "set.tr4: actor 1 needs slot 50, which the level lacks");
}
