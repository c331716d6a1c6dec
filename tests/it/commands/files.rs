//! The kinds of `FILE` that are not archives.

use cutseq::internals::source::{Request, Source};

use super::{Desk, assert_contains};
use crate::support::{corpus, demo};

/// A desk with the demo's second scene as `flight.bvh` and `flight.glb`.
fn desk_with_animations() -> Desk {
    let desk = Desk::new();
    desk.succeed("export 2 -o flight.bvh");
    desk.succeed("export 2 --no-set -o flight.glb");
    desk
}

#[test]
fn an_animation_is_scene_1_and_its_number_may_be_left_out() {
    let desk = desk_with_animations();
    let info = desk.json("info flight.bvh --json");
    assert_eq!([&info["number"], &info["frame_count"]], [1, 120]);
    assert_eq!(info["title"], "flight");
    assert_eq!(desk.succeed("dump flight.bvh").out, desk.succeed("dump flight.bvh 1").out);
    desk.succeed("render flight.bvh --size 16x9 -o {title}.png");
    desk.succeed("export flight.bvh -o again.vue");
    assert!(desk.path("flight.png").exists());
    desk.fail("info flight.bvh 2", 1, "flight.bvh: there is no scene 2; the only scene is 1");
}

#[test]
fn an_export_is_drawn_as_its_scene_is() {
    let desk = desk_with_animations();
    desk.succeed("render 2 --size 64x36 -o scene.png");
    desk.succeed("render flight.glb --size 64x36 -o export.png");
    assert!(desk.read("scene.png") == desk.read("export.png"));
}

#[test]
fn an_animation_stands_in_the_level_that_is_given_or_in_a_folders_first() {
    let desk = desk_with_animations();
    std::fs::create_dir_all(desk.path("game/DATA")).unwrap();
    desk.write("game/DATA/shrine.tr4", std::fs::read(demo("data/demo.tr4")).unwrap());
    let place = |level| {
        let mut info = desk.json(&format!("info flight.bvh --json --level {level}"));
        [info["level"].take(), info["origin"].take()]
    };
    let in_folder = place("game");
    assert_eq!(in_folder, place("game/DATA/shrine.tr4"));
    assert!(in_folder[0] == "shrine.tr4" && in_folder[1][0] != 0, "{in_folder:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn an_animation_is_shown_in_the_level_that_it_was_fitted_to_even_if_it_walks_out() {
    let desk = Desk::new();
    std::fs::copy(corpus("mocap/pymo_walk.bvh"), desk.path("walk.bvh")).unwrap();
    std::fs::copy(corpus("tr4/data/angkor1.tr4"), desk.path("angkor1.tr4")).unwrap();
    assert_eq!(desk.json("info walk.bvh --json --level .")["level"], "angkor1.tr4");
}

#[test]
fn info_shows_the_bones_even_of_a_file_that_cannot_be_played() {
    let desk = desk_with_animations();
    assert_contains(&desk.succeed("info flight.bvh").out, "-> head of actor 0");
    desk.write(
        "stick.bvh",
        "HIERARCHY\nROOT Stick\n{\nOFFSET 0 0 0\nCHANNELS 1 Xrotation\nEnd Site\n{\nOFFSET 0 1 0\n}\n}\n\
         MOTION\nFrames: 1\nFrame Time: 0.1\n0\n",
    );
    assert_contains(&desk.fail("info stick.bvh", 1, "stick.bvh").out, "Stick");
}

#[test]
fn a_damaged_animation_gets_an_animations_error() {
    let desk = Desk::new();
    desk.write("dance.bvh", "rubbish");
    desk.fail("info dance.bvh", 1, "dance.bvh: line 1: this is not glTF");
}

#[test]
fn a_screenplay_is_shown_in_its_own_level() {
    let desk = Desk::new();
    desk.succeed("compose --new demo.tr4 -o intro.toml");
    let info = desk.json("info intro.toml --json");
    assert_eq!([&info["title"], &info["level"]], ["intro", "demo.tr4"]);
    desk.succeed("compose intro.toml --scene 3 -o composed.pak");
    let frames = |line| desk.json(line)["cutscenes"][0]["frames"].take();
    assert_eq!(frames("dump intro.toml --json"), frames("dump composed.pak 3 --json"));

    desk.write("intro.toml", "level = 7");
    desk.fail("info intro.toml", 1, "intro.toml, line 1");
}

#[test]
fn a_source_names_its_files_and_follows_them_when_reopened() {
    let desk = desk_with_animations();
    let path = desk.path("flight.bvh");
    let source = Source::open(Request { file: Some(path.clone()), ..Request::default() }).unwrap();
    assert!(source.files().contains(&path));

    desk.succeed("export 1 --mute --force -o flight.bvh");
    let frame_count = |source: &Source| source.archive().scene(1).unwrap().frame_count();
    assert_eq!((frame_count(&source), frame_count(&source.reopen().unwrap())), (120, 720));
    desk.write("flight.bvh", "HIERARCHY");
    assert_eq!(source.reopen().unwrap_err().file(), Some(&*path));
}
