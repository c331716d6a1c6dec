//! Choosing a scene's level.

use cutseq::internals::game::FoundLevel;
use cutseq::internals::level::Game;
use cutseq::{ArchiveBuilder, Install, LevelChoice, Wrapper};

use super::{GameFolder, Tableau, first_visit};
use crate::level::fixture::Fixture;
use crate::support::corpus;

fn fitting() -> Vec<u8> {
    Fixture::new(Game::Tr4).file()
}

/// The name of the level that scene 1 gets, and the notices as one text.
fn find(folder: &GameFolder, choice: LevelChoice) -> (Option<String>, String) {
    let install = folder.install();
    let FoundLevel { level, file, notices, .. } =
        install.find_level(&install.archive().scene(1).unwrap(), &choice);
    assert_eq!(level.is_some(), file.is_some());
    (file.map(|file| file.name().into_owned()), notices.join("\n"))
}

#[test]
fn the_level_that_fits_has_the_cast_and_rooms_around_the_action() {
    let folder = GameFolder::with_scene(&Tableau::default());
    let tr4 = || Fixture::new(Game::Tr4);
    folder.write("data/a_elsewhere.tr4", Fixture { position: [40960, 3072], ..tr4() }.file());
    folder.write("data/b_lara_alone.tr4", Fixture { models: vec![(0, 15)], ..tr4() }.file());
    folder.write(
        "data/c_other_model.tr4",
        Fixture { models: vec![(0, 15), (57, 5)], ..tr4() }.file(),
    );
    let (level, notice) = find(&folder, LevelChoice::Find);
    assert!(
        level.is_none() && notice.contains("fits scene 1 (b_lara_alone.tr4 has rooms"),
        "{notice}"
    );

    folder.write("data/d_misnamed.dat", Fixture::new(Game::Tr5).file());
    let (level, notice) = find(&folder, LevelChoice::Find);
    assert_eq!(level.unwrap(), "d_misnamed.dat");
    assert!(notice.ends_with("d_misnamed.dat, which fits the scene"), "{notice}");
}

#[test]
fn an_unclear_choice_names_the_candidates() {
    let folder = GameFolder::with_scene(&Tableau::default());
    for name in ["data/day.bak", "data/day.tr4", "data/night.TR4"] {
        folder.write(name, fitting());
    }
    let (level, notice) = find(&folder, LevelChoice::Find);
    assert_eq!(level.unwrap(), "day.tr4");
    assert!(notice.ends_with("other candidates for --level: night.TR4, day.bak"), "{notice}");
}

#[test]
fn a_level_that_cannot_be_read_is_named_even_if_another_fits() {
    let folder = GameFolder::with_scene(&Tableau::default());
    folder.write("data/day.tr4", fitting());
    folder.write("data/night.tr4", "TR4c");
    let (level, notices) = find(&folder, LevelChoice::Find);
    assert_eq!(level.unwrap(), "day.tr4");
    assert!(notices.ends_with("night.tr4: the level was encrypted by its builder"), "{notices}");
}

#[test]
fn a_given_level_comes_first_and_then_the_catalogue() {
    let folder = GameFolder::with_scene(&first_visit());
    folder.write("data/AlexHub.TR4", fitting());
    let given = folder.write("mod/other.tr4", fitting());

    let (level, notices) = find(&folder, LevelChoice::Find);
    assert_eq!(level.unwrap(), "AlexHub.TR4");
    assert!(notices.ends_with("actor 2 needs slot 433, which the level lacks"), "{notices}");
    assert_eq!(find(&folder, LevelChoice::Path(given)).0.unwrap(), "other.tr4");
    assert_eq!(find(&folder, LevelChoice::None), (None, String::new()));
}

#[test]
fn a_given_folder_is_searched() {
    let folder = GameFolder::with_scene(&Tableau::default());
    folder.write("mod/DATA/tomb.tr4", fitting());
    assert_eq!(find(&folder, LevelChoice::Path(folder.path().join("mod"))).0.unwrap(), "tomb.tr4");
}

#[test]
fn a_level_that_cannot_be_used_gets_one_line_with_the_cause() {
    let cases: [(&[u8], _); 2] = [(b"TR4c", "encrypted"), (&fitting()[..500], "damaged")];
    for scene in [first_visit(), Tableau::default()] {
        for (file, cause) in cases {
            let folder = GameFolder::with_scene(&scene);
            folder.write("data/alexhub.tr4", file);
            let (level, notice) = find(&folder, LevelChoice::Find);
            assert!(level.is_none() && notice.lines().count() == 1, "{notice}");
            assert!(notice.contains("alexhub.tr4") && notice.contains(cause), "{notice}");
        }
    }
    let (_, notice) = find(&GameFolder::with_scene(&first_visit()), LevelChoice::Find);
    assert!(notice.starts_with("alexhub.tr4 is not in "), "{notice}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn retail_scenes_moved_and_renumbered_find_their_own_level_by_fit_and_no_other() {
    let retail = Install::open(Some(&corpus("tr4"))).unwrap();
    let mut builder = ArchiveBuilder::new();
    for number in 1..=30 {
        let scene = retail.archive().scene(number).unwrap();
        let mut bytes = scene.bytes().to_vec();
        bytes[4..8].copy_from_slice(&(scene.origin()[0] + 5).to_le_bytes());
        builder.set_scene(number + 100, bytes).unwrap();
    }
    let folder = GameFolder::empty();
    folder.write("cutseq.pak", builder.finish(Wrapper::Bin).unwrap());
    let levels = ["alexhub.tr4", "angkor1.tr4", "libend.tr4", "title.tr4"];
    for name in levels {
        folder.write(name, std::fs::read(corpus("tr4/data").join(name)).unwrap());
    }

    let install = folder.install();
    for number in 1..=30 {
        let moved = install.archive().scene(number + 100).unwrap();
        assert!(install.identify(&moved).is_none());
        let known = retail.identify(&retail.archive().scene(number).unwrap()).unwrap();
        let expected = known.level().filter(|name| levels.contains(name));
        let found = install.locate_level(&moved);
        assert_eq!(found.as_ref().map(|file| file.name()).as_deref(), expected, "scene {number}");
    }
}
