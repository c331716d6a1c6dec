//! Recognising the retail scenes.

use cutseq::internals::game::{KnownScene, Release};
use cutseq::internals::level::Game;
use cutseq::{Actor, ArchiveBuilder, Install, LevelChoice, Wrapper};
use serde_json::{Value, json};

use super::{GameFolder, Tableau, first_visit};
use crate::level::fixture::Fixture;
use crate::support::{corpus, cutseq, demo};

const TR5_ARCHIVE_SIZE: usize = 3_299_328;

fn identify(install: &Install, number: usize) -> Option<KnownScene> {
    install.identify(&install.archive().scene(number).unwrap())
}

#[test]
fn a_retail_scene_is_recognised_under_any_number() {
    let known = identify(&GameFolder::with_scene(&first_visit()).install(), 1).unwrap();
    assert_eq!((known.release(), known.number()), (Release::Tr4, 17));
    assert_eq!(
        (known.title(), known.level()),
        (Some("Jean-Yves, first visit"), Some("alexhub.tr4"))
    );
    assert_eq!(known.slot_name(&Actor::new(1, 57, 4)), Some("JEAN_YVES"));
    assert_eq!(known.slot_name(&Actor::new(1, 91, 4)), Some("DOG"));
    assert_eq!(known.track_name(47), Some("081_dig"));
}

#[test]
fn a_scene_that_differs_is_not_recognised() {
    let changes: [fn(&mut Tableau); 3] = [
        |scene| scene.frame_count += 1,
        |scene| scene.origin[1] += 1,
        |scene| scene.cast[2].0 += 1,
    ];
    for change in changes {
        let mut scene = first_visit();
        change(&mut scene);
        assert!(identify(&GameFolder::with_scene(&scene).install(), 1).is_none());
    }
}

/// A folder with an uncompressed archive of this shape, and two of TR5's tracks.
fn chronicles(slot_count: usize, size: usize) -> GameFolder {
    chronicles_of(Tableau::default(), slot_count, size)
}

fn chronicles_of(scene: Tableau, slot_count: usize, size: usize) -> GameFolder {
    let scene = Tableau { track: Some(40), ..scene }.bytes();
    let mut builder = ArchiveBuilder::new();
    (1..=slot_count).for_each(|number| builder.set_scene(number, scene.clone()).unwrap());
    let mut archive = builder.finish(Wrapper::Bin).unwrap();
    archive.resize(size, 0);
    let folder = GameFolder::empty();
    folder.write("DATA/cutseq.bin", archive);
    folder.write("AUDIO/XA3_STEALTH1.WAV", "");
    folder.write("AUDIO/xa6_Mil04.wav", "");
    folder
}

#[test]
fn chronicles_has_its_levels_and_its_headers_are_corrected_for_playback() {
    let folder = chronicles(44, TR5_ARCHIVE_SIZE);
    let install = folder.install();
    assert_eq!(identify(&install, 16).unwrap().level(), Some("andrea1.trc"));
    assert_eq!(identify(&install, 1).unwrap().level(), None);

    let scene = |number| install.archive().scene(number).unwrap();
    assert_eq!((scene(26).frame_count(), install.motion(&scene(26)).frame_count()), (3, 1978));
    assert_eq!(install.motion(&scene(25)).frame_count(), 3);
    assert_eq!(
        (scene(4).audio_track(), install.motion(&scene(4)).audio_track()),
        (Some(40), Some(19))
    );
    assert_eq!(install.choose_track(&scene(4), None).unwrap().file.name(), "XA3_STEALTH1.WAV");
    assert_eq!(install.choose_track(&scene(5), None).unwrap().file.name(), "xa6_Mil04.wav");
}

#[test]
fn the_turn_counts_for_a_levels_fit_and_for_joints_but_not_for_a_plain_dump() {
    // The camera is in the level's rooms only after scene 11's three quarter turns.
    let outside = Tableau { origin: [1000, -450, 6144], ..Tableau::default() };
    let folder = chronicles_of(outside, 44, TR5_ARCHIVE_SIZE);
    folder.write("DATA/tower.trc", Fixture::new(Game::Tr5).file());
    let install = folder.install();
    let fits = |number| install.locate_level(&install.archive().scene(number).unwrap()).is_some();
    assert_eq!([10, 11, 23].map(fits), [false, true, false]);

    let eye = |option| {
        let arguments = ["dump", "11", "--frames", "0", "--jsonl", option];
        let line = cutseq().current_dir(folder.path()).args(arguments).output().unwrap().stdout;
        serde_json::from_slice::<Value>(&line).unwrap()["camera"]["eye"].take()
    };
    assert_eq!(eye("--no-level"), json!([1000, -750, 4644]));
    assert_eq!(eye("--joints"), json!([2500, -750, 6144]));
}

#[test]
fn a_scene_that_plays_anywhere_takes_a_level_that_triggers_it() {
    let folder = chronicles(44, TR5_ARCHIVE_SIZE);
    folder.write("DATA/around_its_origin.trc", Fixture::new(Game::Tr5).file());
    let shrine = folder.write("DATA/shrine.trc", std::fs::read(demo("data/demo.tr4")).unwrap());
    let install = folder.install();
    let find =
        |number| install.find_level(&install.archive().scene(number).unwrap(), &LevelChoice::Find);
    let (first, third) = (find(1), find(3));
    assert_eq!((first.file.unwrap().path(), first.mismatches.len()), (&*shrine, 0));
    assert!(
        third.level.is_none() && third.notices[0].contains("triggers scene 3"),
        "{:?}",
        third.notices
    );
    assert_eq!(Install::open(Some(&shrine)).unwrap().scenes(), [1]);
}

#[test]
fn an_archive_of_another_size_or_slot_count_is_not_chronicles() {
    for (slot_count, size) in [(44, TR5_ARCHIVE_SIZE + 2048), (45, TR5_ARCHIVE_SIZE)] {
        let install = chronicles(slot_count, size).install();
        assert!(identify(&install, 26).is_none());
        assert_eq!(install.motion(&install.archive().scene(26).unwrap()).frame_count(), 3);
    }
}

/// An archive with the tracks that retail Chronicles has from scene 4 to 19, in scenes that last
/// three frames, and with one scene replaced.
fn modded_chronicles(replaced: usize, replacement: &Tableau) -> Install {
    let tracks = [40, 110, 93, 98, 102, 89, 85, 68, 122, 116, 81, 115, 131, 108, 114, 119];
    let mut builder = ArchiveBuilder::new();
    for (number, track) in (4..).zip(tracks) {
        let scene = Tableau { track: Some(track), ..Tableau::default() };
        builder.set_scene(number, scene.bytes()).unwrap();
    }
    builder.set_scene(replaced, replacement.bytes()).unwrap();
    let folder = GameFolder::empty();
    folder.write("cutseq.bin", builder.finish(Wrapper::Bin).unwrap());
    folder.install()
}

#[test]
fn a_builder_who_changes_one_scene_of_chronicles_keeps_the_others() {
    let own = |track| Tableau { track, ..Tableau::default() };
    for (replaced, replacement) in [(6, own(None)), (16, own(Some(7))), (200, own(None))] {
        let install = modded_chronicles(replaced, &replacement);
        for number in install.archive().scene_numbers() {
            let known = identify(&install, number).map(|it| (it.release(), it.number()));
            assert_eq!(known, (number != replaced).then_some((Release::Tr5, number)));
        }
        assert_eq!(identify(&install, 9).unwrap().title(), Some("The clapper and the imps"));
        assert_eq!(install.motion(&install.archive().scene(4).unwrap()).audio_track(), Some(19));
    }
    let borrowed = identify(&modded_chronicles(20, &first_visit()), 20).unwrap();
    assert_eq!((borrowed.release(), borrowed.number()), (Release::Tr4, 17));
}

#[test]
fn a_changed_chronicles_survives_a_wrong_clue_and_corrects_only_what_is_as_shipped() {
    let scene = |track, frame_count| Tableau {
        track: Some(track),
        frame_count,
        cast: vec![],
        ..Tableau::default()
    };
    assert!(identify(&modded_chronicles(14, &scene(7, 300)), 14).is_some());
    for (stored, played) in [(1700, 1978), (300, 300)] {
        let install = modded_chronicles(26, &scene(107, stored));
        assert_eq!(install.motion(&install.archive().scene(26).unwrap()).frame_count(), played);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_retail_scene_is_recognised_and_the_look_alike_of_chronicles_is_not() {
    let retail = Install::open(Some(&corpus("tr4"))).unwrap();
    for number in 1..=30 {
        assert_eq!(identify(&retail, number).map(KnownScene::number), Some(number));
    }
    let look_alike = Install::open(Some(&corpus("archives/chronicles-layout.bin"))).unwrap();
    for number in 1..=44 {
        assert_ne!(identify(&look_alike, number).map(KnownScene::release), Some(Release::Tr5));
    }
}
