//! The free camera, the toggles, the actor's panel and `--watch`.

use std::fs;

use cutseq::internals::render::Projection;
use cutseq::{Install, Motion, View};
use glam::{IVec3, vec2};

use super::session::{RED, SIZE, Session, alike, count, frame, middle_row, new_desk, picture};
use crate::support::{cutseq, demo};

/// Of the scene's camera, and of the bones of an actor who is not the chosen one.
const PINK: u32 = 0xFF_7BC4;
const BLUE: u32 = 0x6E_C9F5;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_free_camera_orbits_and_shows_the_scenes_own() {
    let session = Session::paused_at(300);
    session.act("key c");
    let first = session.wait_until("the scene's camera", |shown| count(shown, PINK) > 20);
    let has_moved = |shown: &_| middle_row(shown) != middle_row(&first);

    session.act("key ctrl+Left");
    session.wait_until("an orbit by key", has_moved);
    session.act("key c c");
    session.wait_until("the first view", |shown| !has_moved(shown));
    session.act("mousedown 1 mousemove --window WINDOW 440 250");
    session.wait_until("an orbit by mouse", has_moved);
    session.act("mouseup 1 key c");
    session.wait_to_show(&frame(1, 300));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn toggles_change_what_is_drawn() {
    let session = Session::paused_at(300);
    let mut view = View::default();
    (view.set, view.wireframe, view.hidden_actors) = (false, true, true);
    session.act("key e w h");
    session.wait_to_show(&picture(1, 300, &view, [680, 510]));
    session.act("key e w h k");
    session.wait_until("skeletons", |shown| count(shown, BLUE) > 20);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_panel_gives_an_offset_that_hex_explains() {
    let session = Session::paused_at(300);
    let still = session.wait_to_show(&frame(1, 300));
    // A click goes by the panel that is shown, so the first to show must be the right actor's.
    session.act("key Tab i");
    session.wait_until("the panel", |shown| middle_row(shown)[600..] != middle_row(&still)[600..]);
    // The last column of the second row.
    session.act("mousemove --window WINDOW 630 152 click 1");
    let command = session.wait_to_say("cutseq hex ");
    let output = cutseq().args(command.split(' ').skip(1)).arg("--json").output().unwrap();
    let byte: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let found = ["scene", "actor", "node", "axis", "field"].map(|key| byte[key].to_string());
    assert_eq!(found, ["1", "1", "1", "\"z\"", "\"stream\""]);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_camera_and_a_click_on_the_floor_are_printed_as_toml() {
    #[derive(serde::Deserialize)]
    struct Lines {
        eye: [i32; 3],
        target: [i32; 3],
        at: [i32; 3],
    }
    let session = Session::paused_at(60);
    session.wait_to_show(&frame(1, 60));
    session.act("mousemove --window WINDOW 300 420 click 1");
    let text = session.wait_to_say("at = ") + "\n" + &session.camera();
    let Lines { eye, target, at } = toml::from_str(&text).unwrap();

    let camera = Motion::decode(&Install::demo().archive().scene(1).unwrap()).camera(60.0);
    assert_eq!([eye, target], [camera.eye, camera.target].map(|point| point.as_ivec3().to_array()));
    let seen_at = Projection::new(&camera, 680, 510).project(IVec3::from(at).as_vec3()).unwrap();
    assert!(seen_at.distance(vec2(300.0, 420.0)) < 2.0, "{at:?} is seen at {seen_at}");
    assert_eq!(at[1], 0, "the demo's floor");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn watching_keeps_the_time_and_survives_a_half_written_file() {
    let desk = new_desk();
    let (archive, cues) = (desk.path("cutseq.pak"), desk.path("cues.toml"));
    fs::copy(demo("data/cutseq.pak"), &archive).unwrap();
    fs::copy(demo("data/demo.tr4"), desk.path("demo.tr4")).unwrap();
    fs::copy(demo("cues.toml"), &cues).unwrap();
    let session =
        Session::on(desk, &format!("play 1 --watch --cues cues.toml --mute --size {SIZE}"));
    session.pause_at(60);

    let whole = fs::read(&archive).unwrap();
    fs::write(&archive, &whole[..whole.len() / 2]).unwrap();
    session.wait_to_say("not reloaded");
    let still = frame(1, 60);
    session.wait_until("the fault over the last good scene", |shown| {
        count(shown, RED) > 500 && alike(middle_row(shown), middle_row(&still))
    });

    let edited =
        fs::read_to_string(&cues).unwrap().replace("[scene.1]", "[scene.1]\nletterbox = false");
    fs::write(&cues, edited).unwrap();
    fs::write(&archive, whole).unwrap();
    let mut without_bars = View::default();
    without_bars.bare = true;
    session.wait_to_show(&picture(1, 60, &without_bars, [680, 510]));
}
