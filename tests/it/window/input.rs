//! Keyboards and mice, in the ways that systems differ.

use cutseq::View;

use super::desk::windows_exe;
use super::process::run;
use super::session::{SIZE, Session, alike, frame, is_lit, middle_row, new_desk, picture};

#[test]
#[ignore = "needs Xvfb, xdotool and setxkbmap"]
fn keys_work_on_layouts_that_are_not_latin() {
    // The codes of the keys that a US keyboard marks so.
    let (comma, full_stop, e, w, q) = (59, 60, 26, 25, 24);
    let mut view = View::default();
    (view.set, view.wireframe) = (false, true);
    let expected = picture(1, 2, &view, [680, 510]);

    // While this key is held, the second layout is the one in use.
    let menu = 135;
    // Wine 8 makes up scan codes if the first layout is not a Latin one.
    let alone = windows_exe().is_none().then_some("ru");
    for layout in ["us,ru", "us,il"].into_iter().chain(alone) {
        let desk = new_desk();
        run(desk.command("setxkbmap").args([layout, "-option", "grp:menu_switch"])).unwrap();
        let mut session = Session::on(desk, &format!("play 1 --mute --size {SIZE}"));
        session.wait_until("the scene to start", |shown| is_lit(middle_row(shown)));
        session.act(&format!("keydown {menu} key {comma} Home {full_stop} {full_stop} {e} {w}"));
        session.wait_until(layout, |shown| alike(shown.pixels(), expected.pixels()));
        session.act(&format!("key {q}"));
        assert!(session.wait_to_exit().success());
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_keypads_arrows_seek_and_caps_lock_changes_nothing() {
    let session = Session::paused_at(60);
    // 26 is E.
    session.act("key KP_Right KP_Right KP_Left Caps_Lock 26");
    let mut view = View::default();
    view.set = false;
    session.wait_to_show(&picture(1, 210, &view, [680, 510]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn alt_and_an_arrow_pan_and_do_not_seek() {
    let session = Session::paused_at(60);
    let before = session.camera();
    session.act("key alt+Right");
    assert_ne!(session.camera(), before);
    session.act("key c");
    session.wait_to_show(&frame(1, 60));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn alt_f4_closes_the_window_on_windows_and_is_left_to_the_window_manager_elsewhere() {
    let mut session = Session::paused_at(60);
    session.act("key alt+70");
    if windows_exe().is_none() {
        session.act("key shift+Right");
        session.wait_to_show(&frame(1, 90));
        session.act("key q");
    }
    assert!(session.wait_to_exit().success());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_drag_that_is_released_outside_the_window_ends() {
    let session = Session::paused_at(60);
    let before = session.camera();
    session.act("mousedown 1 mousemove --window WINDOW 400 250 mousemove 1270 300 mouseup 1");
    let released = session.camera();
    assert_ne!(released, before);
    session.act("mousemove 1270 600 mousemove --window WINDOW 100 100");
    assert_eq!(session.camera(), released);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn every_notch_of_a_quick_turn_of_the_wheel_counts() {
    let session = Session::paused_at(60);
    session.act("key c click --repeat 5 --delay 0 4");
    let by_wheel = session.camera();
    session.act("key c c equal equal equal equal equal");
    assert_eq!(session.camera(), by_wheel);
}
