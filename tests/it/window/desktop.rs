//! Being started from a file manager.

use std::fs;
use std::path::Path;

use cutseq::View;

use super::desk::{Desk, windows_exe};
use super::session::{GREEN, RED, Session, copy_demo, count, new_desk, picture, register};
use crate::support::cutseq;

/// Of the row that is chosen.
const GREY: u32 = 0x2C_2E32;
const GAME: &str = "Tomb Raider (IV) The Last Revelation";

fn double_click(desk: Desk, dropped: &[&str]) -> Session {
    let mut command = match windows_exe() {
        // As Explorer does, this gives the program a console of its own.
        Some(exe) => {
            let mut start = desk.command("wine");
            start.args(["start", "/wait", "/unix"]).arg(exe);
            start
        }
        None => desk.command(env!("CARGO_BIN_EXE_cutseq")),
    };
    Session::of(command.args(dropped), desk)
}

/// The path as the program under test writes it.
fn native(path: &Path) -> String {
    let path = path.to_str().unwrap();
    if windows_exe().is_some() { format!("Z:{}", path.replace('/', r"\")) } else { path.into() }
}

fn wait_for_games(session: &Session) {
    session.wait_until("the games", |shown| count(shown, GREY) > 10_000);
}

/// Takes the first game, and its second scene.
fn play_first_game(session: &Session) {
    wait_for_games(session);
    session.act("key Return");
    let list = session.wait_until("its scenes", |shown| count(shown, GREEN) > 0);
    session.act("key End Return");
    session.wait_to_show(&picture(2, 119, &View::default(), [list.width(), list.height()]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_game_is_found_in_a_steam_library() {
    let desk = new_desk();
    let (steam, library) = (desk.path(".steam/steam"), desk.path("Другой диск"));
    copy_demo(&library.join("steamapps/common").join(GAME), &["data/demo.tr4"]);
    let manifest = format!(
        "\"AppState\"\n{{\n\t\"name\"\t\t\"Tomb Raider: The Last Revelation\"\n\t\"installdir\"\t\t\"{GAME}\"\n}}\n"
    );
    fs::write(library.join("steamapps/appmanifest_224980.acf"), manifest).unwrap();
    let path = native(&library).replace('\\', r"\\");
    let index =
        format!("\"libraryfolders\"\n{{\n\t\"1\"\n\t{{\n\t\t\"path\"\t\t\"{path}\"\n\t}}\n}}\n");
    fs::create_dir_all(steam.join("steamapps")).unwrap();
    fs::write(steam.join("steamapps/libraryfolders.vdf"), index).unwrap();
    if windows_exe().is_some() {
        register(&desk, r"HKCU\Software\Valve\Steam", "SteamPath", "REG_SZ", &native(&steam));
    }
    play_first_game(&double_click(desk, &[]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_game_is_found_through_gog() {
    let desk = new_desk();
    let folder = desk.path("GOG Games").join(GAME);
    copy_demo(&folder, &["data/demo.tr4"]);
    if windows_exe().is_some() {
        let key = r"HKLM\Software\WOW6432Node\GOG.com\Games\1";
        register(&desk, key, "gameName", "REG_SZ", GAME);
        register(&desk, key, "path", "REG_SZ", &native(&folder));
    }
    play_first_game(&double_click(desk, &[]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_dropped_file_that_will_not_play_is_explained_and_the_demo_is_offered() {
    let desk = new_desk();
    fs::write(desk.path("broken.pak"), "not an archive").unwrap();
    let dropped = native(&desk.path("broken.pak"));
    let session = double_click(desk, &[&dropped]);
    wait_for_games(&session);
    let size = session.wait_until("the fault", |shown| count(shown, RED) > 500);
    session.act("key Return");
    session.wait_until("the list to go", |shown| {
        count(shown, RED) < 500 && count(shown, GREY) < 10_000
    });
    session.pause_at(60);
    session.wait_to_show(&picture(1, 60, &View::default(), [size.width(), size.height()]));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_dropped_file_that_will_not_play_does_once_it_is_mended() {
    let desk = new_desk();
    let file = desk.path("mine.pak");
    fs::write(&file, "not an archive").unwrap();
    let session = double_click(desk, &[&native(&file)]);
    session.wait_until("the fault", |shown| count(shown, RED) > 500);
    copy_demo(&session.desk.path(""), &["data/demo.tr4"]);
    fs::copy(session.desk.path("data/cutseq.pak"), file).unwrap();
    session.wait_until("its scenes", |shown| count(shown, GREEN) > 0);
}

#[test]
fn a_script_that_gives_no_arguments_gets_the_help() {
    let output = cutseq().env("DISPLAY", "none").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("Usage: cutseq"));
}
