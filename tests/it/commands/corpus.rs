//! The commands on real archives.

use std::fs;

use cutseq::Archive;
use serde::Deserialize;
use serde_json::{Value, json};

use super::hex::assert_covered;
use super::{Desk, assert_contains};
use crate::archive::expected;
use crate::archive::fixture::open;
use crate::support::{corpus, cutseq};

const RETAIL: &str = "tr4/data/cutseq.pak";

fn desks() -> impl Iterator<Item = (String, Desk, Vec<Value>)> {
    expected::archives().into_iter().map(|(name, scenes)| {
        let desk = Desk::with(&fs::read(corpus(&name)).unwrap());
        (name, desk, scenes)
    })
}

/// Runs a command on the retail folder, where the levels are.
fn in_game(command: &str, options: &str) -> Value {
    let done = cutseq().arg(command).arg(corpus("tr4")).args(options.split(' ')).assert().success();
    serde_json::from_slice(&done.get_output().stdout).unwrap()
}

#[derive(Deserialize)]
struct Document {
    cutscenes: Vec<Scene>,
}

#[derive(Deserialize)]
struct Scene {
    frames: Vec<Frame>,
    #[serde(flatten)]
    header: Value,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Frame {
    frame: usize,
    camera: Camera,
    actors: Vec<Actor>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Camera {
    eye: [i32; 3],
    target: [i32; 3],
}

#[derive(Debug, Deserialize, PartialEq)]
struct Actor {
    index: usize,
    position: [i32; 3],
    rotations: Vec<[i32; 3]>,
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_scene_dumps_as_expected() {
    for (name, desk, scenes) in desks() {
        let document: Document =
            serde_json::from_str(&desk.succeed("dump a.bin --json").out).unwrap();
        assert_eq!(document.cutscenes.len(), scenes.len());
        for (Scene { frames, header }, expected) in document.cutscenes.iter().zip(scenes) {
            for key in ["number", "frame_count", "origin", "audio_track", "cast"] {
                assert_eq!(header[key], expected[key], "{name}");
            }
            for sample in Vec::<Frame>::deserialize(&expected["samples"]).unwrap() {
                assert_eq!(frames[sample.frame], sample, "{name}");
            }
            let points = frames.iter().flat_map(|frame| {
                let actors = frame
                    .actors
                    .iter()
                    .flat_map(|actor| [&actor.position].into_iter().chain(&actor.rotations));
                [&frame.camera.eye, &frame.camera.target].into_iter().chain(actors)
            });
            assert_eq!(expected["crc32"], expected::crc(points.flatten().copied()), "{name}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn the_map_covers_every_byte_once_and_calls_only_zeros_padding() {
    for (name, desk, _) in desks() {
        let archive = open(&desk.read("a.bin"));
        for region in assert_covered(&desk) {
            let [offset, length] =
                ["offset", "length"].map(|key| region[key].as_u64().unwrap() as usize);
            let is_blank = archive.inflated()[offset..][..length].iter().all(|&byte| byte == 0);
            assert!(region["field"] != "unread" && region["field"] != "scene", "{name}: {region}");
            assert!(region["field"] != "padding" || is_blank, "{name}: {region}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn no_archive_has_errors_and_retail_has_no_warnings() {
    for (_, desk, _) in desks() {
        assert_contains(&desk.succeed("check a.bin").out, " 0 errors");
    }
    assert_eq!(in_game("check", "--json")["warnings"], json!([]));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn raw_scenes_pack_into_the_same_bytes() {
    for (name, desk, _) in desks() {
        desk.succeed("extract a.bin --raw -o x");
        desk.succeed("pack x -o b.bin");
        assert!(desk.read("b.bin") == open(&desk.read("a.bin")).inflated(), "{name}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn json_scenes_pack_into_the_same_motion_and_less_room() {
    for (name, desk, scenes) in desks() {
        desk.succeed("extract a.bin -o x");
        desk.succeed("pack x -o b.pak");
        expected::assert_matches(&Archive::open(desk.path("b.pak")).unwrap(), &scenes);
        assert!(name != RETAIL || desk.read("b.pak").len() <= 620_000);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn info_names_the_level_that_loaded_and_the_actors() {
    let info = in_game("info", "17 --json");
    assert_eq!(
        json!([info["level"], info["blocks"][2]["name"]]),
        json!(["alexhub.tr4", "JEAN_YVES"])
    );
    assert_eq!(in_game("info", "3 --json")["level"], json!(null));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn joints_are_within_a_unit() {
    let all: Value =
        serde_json::from_slice(&fs::read(corpus("expected/joints.json")).unwrap()).unwrap();
    for expected in all[RETAIL].as_array().unwrap() {
        let options =
            format!("{} --frames {} --joints --jsonl", expected["scene"], expected["frame"]);
        let actor =
            &in_game("dump", &options)["actors"][expected["index"].as_u64().unwrap() as usize];
        let [found, wanted] =
            [actor, expected].map(|actor| Vec::<[f32; 3]>::deserialize(&actor["joints"]).unwrap());
        assert_eq!(found.len(), wanted.len());
        for (found, wanted) in found.into_iter().zip(wanted) {
            assert!(glam::Vec3::from(found).distance(wanted.into()) <= 1.0, "{options}: {found:?}");
        }
    }
}
