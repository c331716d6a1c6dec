//! The transport's keys, the timeline and the window itself.

use cutseq::{Look, View};
use x11rb::protocol::xproto::{AtomEnum, ClientMessageEvent, ConnectionExt, EventMask, PropMode};
use x11rb::wrapper::ConnectionExt as _;

use super::desk::{Desk, windows_exe};
use super::process::run;
use super::session::{
    Session, alike, count, frame, is_lit, middle_row, new_desk, picture, register,
};
use crate::support::cutseq;

/// Of the part of the timeline that has been played.
const AMBER: u32 = 0xF5_B544;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn space_pauses_on_a_frame_and_plays_on_from_it() {
    let session = Session::start("1 --start 100");
    session.wait_until("the scene to start", |shown| is_lit(middle_row(shown)));
    session.act("key space s");
    let saved = session.wait_to_say("saved cutseq-01-");
    let name = saved.trim_start_matches("saved ");
    let number = name["cutseq-01-".len()..][..4].parse().unwrap();
    assert!(number >= 100);

    let still = session.wait_to_show(&frame(1, number));
    assert!(crate::render::read_png(&session.desk.path(name)) == still.to_rgb());
    session.act("key space");
    session.wait_until("motion", |shown| middle_row(shown) != middle_row(&still));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_seek_step_and_go_from_cut_to_cut() {
    let session = Session::paused_at(60);
    session.act("key period period period comma");
    session.wait_to_show(&frame(1, 62));
    session.act("key Right Right Left");
    session.wait_to_show(&frame(1, 212));

    let install = cutseq::Install::demo();
    let cuts = cutseq::Motion::decode(&install.archive().scene(1).unwrap()).cuts();
    session.act("key Home Prior Prior Prior Next");
    session.wait_to_show(&frame(1, cuts[1]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_mouse_shows_the_timeline_and_drags_it() {
    let session = Session::paused_at(60);
    session.wait_to_show(&frame(1, 60));
    session.act("mousemove --window WINDOW 100 458");
    session.wait_until("the timeline", |shown| count(shown, AMBER) > 100);

    // It runs from 20 to 660, and the scene's last frame is 719.
    let (pressed, dragged) = (frame(1, 90), frame(1, 539));
    session.act("mousedown 1");
    session.wait_until("frame 90", |shown| alike(middle_row(shown), middle_row(&pressed)));
    session.act("mousemove --window WINDOW 500 250");
    session.wait_until("frame 539", |shown| alike(middle_row(shown), middle_row(&dragged)));
    session.act("mouseup 1");
    session.wait_to_show(&dragged);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn it_rests_on_the_last_frame_unless_told_to_quit() {
    let mut session = Session::start("2 --start 110");
    session.wait_to_show(&frame(2, 119));
    session.act("key Escape");
    assert!(session.wait_to_exit().success());

    let desk = new_desk();
    run(desk
        .cutseq(env!("CARGO_BIN_EXE_cutseq"))
        .args("play 2 --start 60 --mute --quit".split(' ')))
    .unwrap();
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_picture_follows_the_window_to_any_size() {
    let session = Session::on(Desk::new(3840, 2160).unwrap(), "play 1 --mute --size 680x510");
    session.pause_at(60);
    // Windows keeps room for a window's frame and buttons.
    let [least, most] =
        if windows_exe().is_some() { [[160, 90], [3200, 1800]] } else { [[1, 1], [3840, 2160]] };
    for size @ [width, height] in [[900, 300], least, most, [333, 555]] {
        session.act(&format!("windowmove WINDOW 0 0 windowsize WINDOW {width} {height} key o"));
        session.wait_to_show(&picture(1, 60, &View::default(), size));
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn at_150_percent_the_window_is_larger_and_has_a_pixel_for_each_of_the_screens() {
    let desk = Desk::new(2560, 1440).unwrap();
    if windows_exe().is_some() {
        register(&desk, r"HKCU\Control Panel\Desktop", "LogPixels", "REG_DWORD", "144");
    } else {
        let (name, kind) = (AtomEnum::RESOURCE_MANAGER, AtomEnum::STRING);
        let set =
            desk.x.change_property8(PropMode::REPLACE, desk.root(), name, kind, b"Xft.dpi: 144\n");
        set.unwrap().check().unwrap();
    }
    let session = Session::on(desk, "play 2 --start 119 --mute");
    session.wait_to_show(&picture(2, 119, &View::default(), [1920, 1080]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_still_picture_comes_back_when_the_window_is_uncovered() {
    let (session, still) = (Session::paused_at(60), frame(1, 60));
    session.wait_to_show(&still);
    session.act("windowunmap --sync WINDOW windowmap --sync WINDOW");
    session.wait_to_show(&still);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_change_the_look_and_the_gamma_that_options_set() {
    let session = Session::start("1 --look game --gamma 1.1");
    session.pause_at(60);
    let mut view = View::default();
    (view.look, view.gamma) = (Look::Game, 1.1);
    session.wait_to_show(&picture(1, 60, &view, [680, 510]));
    session.act("key d 5");
    session.wait_to_show(&frame(1, 60));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn closing_the_window_ends_the_program() {
    let mut session = Session::paused_at(0);
    let x = &session.desk.x;
    let atom = |name: &str| x.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
    let data = [atom("WM_DELETE_WINDOW"), 0, 0, 0, 0];
    let close = ClientMessageEvent::new(32, session.window, atom("WM_PROTOCOLS"), data);
    x.send_event(false, session.window, EventMask::NO_EVENT, close).unwrap().check().unwrap();
    assert!(session.wait_to_exit().success());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_keys_are_shown_and_put_away() {
    let session = Session::paused_at(60);
    let still = session.wait_to_show(&frame(1, 60));
    session.act("key question");
    session.wait_until("the help", |shown| middle_row(shown) != middle_row(&still));
    session.act("key Escape");
    session.wait_to_show(&still);
}

#[test]
fn without_a_display_it_names_the_commands_that_need_none() {
    let output = cutseq().args(["play", "--mute"]).env_remove("DISPLAY").output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(messages.contains("there is no display") && messages.contains("render"), "{messages}");
}
