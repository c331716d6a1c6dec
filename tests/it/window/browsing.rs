//! Going from scene to scene.

use cutseq::{Install, Picture, Renderer, Stage, StageOptions, View};

use super::session::{GREEN, SIZE, Session, copy_demo, count, frame, new_desk};
use crate::support::corpus;

/// The list of a copy of the demo that has only these of its files.
fn list_with(files: &[&str]) -> Session {
    let desk = new_desk();
    copy_demo(&desk.path("game"), files);
    Session::on(desk, &format!("game --mute --size {SIZE}"))
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_folder_opens_a_list_that_marks_what_was_found() {
    let green = |files| {
        let shown = list_with(files).wait_until("the list", |shown| count(shown, GREEN) > 0);
        count(&shown, GREEN)
    };
    assert!(green(&["data/demo.tr4", "audio/000_demo.wav"]) > green(&["data/demo.tr4"]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_scene_is_chosen_by_key_or_by_mouse() {
    for choice in ["key Down Return", "mousemove --window WINDOW 200 140 click 1"] {
        let session = list_with(&["data/demo.tr4"]);
        session.wait_until("the list", |shown| count(shown, GREEN) > 0);
        session.act(choice);
        session.wait_to_show(&frame(2, 119));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_go_to_the_next_and_the_previous_scene() {
    let session = Session::paused_at(60);
    session.act("key greater");
    session.wait_to_show(&frame(2, 119));
    session.act("key less");
    session.wait_to_show(&frame(1, 719));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn several_scenes_play_in_order() {
    Session::start("1 2 --start 700").wait_to_show(&frame(2, 119));
}

#[test]
#[ignore = "needs Xvfb, xdotool and CUTSEQ_CORPUS"]
fn a_retail_scene_plays_in_its_level() {
    let desk = new_desk();
    std::os::unix::fs::symlink(corpus("tr4"), desk.path("tr4")).unwrap();
    let session = Session::on(desk, &format!("play tr4 17 --mute --size {SIZE}"));
    session.pause_at(150);

    let install = Install::open(Some(&corpus("tr4"))).unwrap();
    let (stage, _) = Stage::load(&install, 17, &StageOptions::default()).unwrap();
    assert!(stage.level_file().is_some());
    let mut expected = Picture::new(680, 510);
    Renderer::new(stage.into()).draw(150.0, &View::default(), &mut expected);
    session.wait_to_show(&expected);
}
