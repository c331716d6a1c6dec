//! Finding the game, however it is laid out.

use std::path::{Path, PathBuf};

use cutseq::internals::game::{Release, find_file};
use cutseq::internals::level::Game;
use cutseq::{ArchiveBuilder, Install, InstallError, LevelChoice, Wrapper};

use super::{GameFolder, Tableau};
use crate::level::fixture::Fixture;
use crate::support::corpus;

/// Writes each file as what its ending says: a level, a track, or an archive that needs both.
fn laid_out(files: &[&str]) -> GameFolder {
    let folder = GameFolder::empty();
    for name in files {
        match name.to_ascii_lowercase().rsplit('.').next() {
            Some("tr4") => folder.write(name, Fixture::new(Game::Tr4).file()),
            Some("wav" | "ogg" | "exe") => folder.write(name, ""),
            _ => folder.write(name, Tableau { track: Some(47), ..Tableau::default() }.archive()),
        };
    }
    folder
}

fn open(folder: &GameFolder, given: &str) -> Result<Install, InstallError> {
    Install::open(Some(&folder.path().join(given)))
}

/// Opening `given` must find this archive, level and track.
#[track_caller]
fn assert_finds(folder: &GameFolder, given: &str, expected: [&str; 3]) {
    let install = open(folder, given).unwrap();
    let scene = install.archive().scene(1).unwrap();
    let level = install.find_level(&scene, &LevelChoice::Find);
    let level = level.file.unwrap_or_else(|| panic!("{:?}", level.notices));
    let track = install.choose_track(&scene, None).unwrap().file;
    let real = |path: &Path| path.canonicalize().unwrap();
    let found: [PathBuf; 3] = [install.archive().path(), level.path(), track.path()].map(real);
    assert_eq!(found, expected.map(|name| real(&folder.path().join(name))), "given {given:?}");
}

#[test]
fn each_layout_gives_its_archive_level_and_track() {
    let layouts = [
        ["data/cutseq.pak", "DATA/tomb.tr4", "audio/047.wav"],
        ["DATA/cutseq.pak", "data/tomb.tr4", "AUDIO/047.wav"],
        ["cutseq.pak", "data/tomb.tr4", "audio/047.wav"],
        ["cutseq.pak", "tomb.tr4", "047.wav"],
        ["TR4/data/cutseq.pak", "TR4/data/tomb.tr4", "TR4/audio/047.wav"],
        ["GOG/TR4/data/cutseq.pak", "GOG/TR4/data/tomb.tr4", "GOG/TR4/audio/047.wav"],
    ];
    for files in layouts {
        let folder = laid_out(&files);
        std::fs::create_dir_all(folder.path().join("Audio")).unwrap();
        for given in ["", files[0], files[1]] {
            assert_finds(&folder, given, files);
        }
    }
}

#[test]
fn an_archive_in_the_root_takes_its_own_games_tracks_before_those_next_door() {
    let files = ["game/cutseq.pak", "game/data/tomb.tr4", "game/audio/047.wav"];
    assert_finds(&laid_out(&[&files[..], &["audio/047.ogg"]].concat()), "game", files);
}

#[test]
#[cfg(unix)]
fn a_link_to_an_archive_has_the_game_at_either_end() {
    let files = ["game/data/cutseq.pak", "game/data/tomb.tr4", "game/audio/047.wav"];
    let folder = laid_out(&[&files[..], &["mod/data/own.tr4", "desk/notes.exe"]].concat());
    let link =
        |name| std::os::unix::fs::symlink(folder.path().join(files[0]), folder.path().join(name));
    link("desk/scenes").and(link("mod/data/cutseq.pak")).unwrap();
    assert_finds(&folder, "desk/scenes", files);
    assert_finds(&folder, "mod", [files[0], "mod/data/own.tr4", files[2]]);
}

#[test]
#[cfg(unix)]
fn loops_of_links_end_and_a_game_behind_several_is_one_game() {
    let files = ["game/data/cutseq.pak", "game/data/tomb.tr4", "game/audio/047.wav"];
    let folder = laid_out(&files);
    let link = |to, name: &str| std::os::unix::fs::symlink(to, folder.path().join(name)).unwrap();
    (0..200).for_each(|number| link(".", &format!("again{number}")));
    link("game", "alias");
    link("itself", "itself");
    link("nothing", "cutseq.pak");
    assert_finds(&folder, "", files);
    let notices = folder.install().notices().join("\n");
    assert!(
        notices.contains("game\npassed over ") && notices.ends_with("leads nowhere"),
        "{notices}"
    );
}

#[test]
fn two_games_are_listed_but_a_backup_inside_a_game_is_not_one() {
    let folder = laid_out(&["a/data/cutseq.pak", "a/old/cutseq.pak", "more/b/DATA/cutseq.bin"]);
    let error = open(&folder, "").unwrap_err();
    let games = [folder.path().join("a"), folder.path().join("more").join("b")];
    assert!(error.to_string().ends_with(&format!(
        "{}\n  {}",
        games[0].display(),
        games[1].display()
    )));
    assert!(matches!(error, InstallError::SeveralGames { games: found, .. } if found == games));
    assert_eq!(open(&folder, "a").unwrap().notices(), [""; 0]);
}

#[test]
fn the_search_goes_no_deeper_than_two_folders() {
    let folder = laid_out(&["a/b/c/data/cutseq.pak"]);
    assert!(matches!(open(&folder, ""), Err(InstallError::NoArchive(_))));
    assert!(open(&folder, "a").is_ok());
}

#[test]
fn an_archive_that_is_passed_over_has_its_reason() {
    let folder = laid_out(&["data/cutseq.bin", "data/cutseq.jiz", "cutseq.pak/inside.wav"]);
    folder.write("data/cutseq.pak", "");
    let install = folder.install();
    assert!(install.archive().path().ends_with("cutseq.bin"));
    let reasons =
        ["cutseq.pak: it is a folder", "cutseq.pak: it is empty", "cutseq.bin comes first"];
    assert_eq!(install.notices().len(), reasons.len());
    for (notice, reason) in install.notices().iter().zip(reasons) {
        assert!(notice.starts_with("passed over ") && notice.ends_with(reason), "{notice}");
    }
}

#[test]
fn a_level_stands_for_the_scenes_that_fit_it() {
    let folder = laid_out(&["data/a.tr4", "data/b.tr4", "alone/c.tr4"]);
    let mut archive = ArchiveBuilder::new();
    let elsewhere = Tableau { origin: [50_000, 0, 50_000], ..Tableau::default() };
    let other_cast = Tableau { cast: vec![(0, 15), (58, 4)], ..Tableau::default() };
    for (number, scene) in [(1, elsewhere), (2, Tableau::default()), (3, other_cast)] {
        archive.set_scene(number, scene.bytes()).unwrap();
    }
    folder.write("data/cutseq.pak", archive.finish(Wrapper::Pak).unwrap());

    let install = open(&folder, "data/b.tr4").unwrap();
    assert_eq!(install.scenes(), [2]);
    let scene = install.archive().scene(2).unwrap();
    assert_eq!(install.find_level(&scene, &LevelChoice::Find).file.unwrap().name(), "b.tr4");
    assert!(matches!(open(&folder, "alone/c.tr4"), Err(InstallError::LevelAlone { .. })));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_retail_level_stands_for_its_own_scenes() {
    let scenes =
        |name| Install::open(Some(&corpus("tr4/data").join(name))).unwrap().scenes().to_vec();
    assert_eq!(scenes("alexhub.tr4"), [17, 18, 19, 20]);
    assert_eq!(scenes("title.tr4"), [28, 29, 30]);
}

#[test]
fn the_remasters_archive_is_found_by_its_content() {
    let files = ["TR/4/CUT/SCENES.DAT", "TR/4/DATA/TOMB.TR4", "TR/4/TRACKS/EN/47.OGG"];
    let folder = laid_out(&[&files[..], &["TR/tomb456.exe", "TR/5/DATA/OTHER.TR4"]].concat());
    for given in ["", "TR", "TR/4", "TR/4/DATA", files[0], files[1]] {
        assert_finds(&folder, given, files);
    }
    let error = open(&folder, "TR/5").unwrap_err().to_string();
    assert!(error.contains("5 is the remaster's: searched it and 3 folders down"), "{error}");

    folder.write("TR/5/DATA/X.BIN", Tableau::default().archive());
    assert!(matches!(open(&folder, "TR"), Err(InstallError::SeveralGames { .. })));
}

#[test]
fn a_remastered_level_marks_a_folder_of_any_name() {
    let folder = laid_out(&["DATA/SCENES.DAT"]);
    assert!(open(&folder, "").is_err());
    folder.write("DATA/TITLE.TRC", "TRX5");
    assert!(folder.install().archive().path().ends_with("SCENES.DAT"));
}

#[test]
fn a_named_file_is_found_in_any_letter_case_and_last_in_the_demo() {
    let folder = laid_out(&["DATA/Tomb.TR4", "Mods/One/own.tr4"]);
    let find = |name| find_file(Path::new(name), &[folder.path()]);
    assert_eq!(find("tomb.tr4").unwrap().level().unwrap().mesh_count(57), Some(4));
    assert!(find("mods\\one\\OWN.tr4").unwrap().path().is_file());
    assert!(find("demo.tr4").unwrap().built_in().is_some());
    assert!(find("own.tr4").is_none());
}

#[test]
fn the_archive_is_found_in_any_letter_case() {
    for name in ["cutseq.pak", "DATA/CUTSEQ.PAK", "Data/Cutseq.bin", "CUTSEQ.JIZ"] {
        let folder = GameFolder::empty();
        folder.write(name, Tableau::default().archive());
        assert_eq!(folder.install().archive().path(), folder.path().join(name));
    }
}

#[test]
fn a_folder_without_an_archive_is_an_error_rather_than_the_demo() {
    let folder = GameFolder::empty();
    folder.write("data/uklogo.pak", Tableau::default().archive());
    let error = Install::open(Some(folder.path())).unwrap_err().to_string();
    assert!(error.starts_with(&format!("{}: there is no cutseq.pak", folder.path().display())));
    assert!(error.contains("uklogo.pak: it is an archive, but not by the game's name"), "{error}");
}

#[test]
fn the_built_in_demo_has_titles_a_level_and_a_track() {
    let install = Install::demo();
    for number in install.archive().scene_numbers() {
        let scene = install.archive().scene(number).unwrap();
        let known = install.identify(&scene).unwrap();
        assert_eq!((known.release(), known.number()), (Release::Demo, number));
        assert!(scene.cast().iter().all(|actor| known.slot_name(actor).is_some()));

        let found = install.find_level(&scene, &LevelChoice::Find);
        assert_eq!((found.level.is_some(), found.notices), (true, vec![]));
    }
    let track = install.choose_track(&install.archive().scene(1).unwrap(), None).unwrap().file;
    assert!(track.read().unwrap().starts_with(b"RIFF"));
}
