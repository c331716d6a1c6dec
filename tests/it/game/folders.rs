//! Finding the archive.

use cutseq::internals::game::Release;
use cutseq::{Install, LevelChoice};

use super::{GameFolder, Tableau};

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
    let track = install.find_track(&install.archive().scene(1).unwrap(), None).unwrap();
    assert!(track.read().unwrap().starts_with(b"RIFF"));
}
