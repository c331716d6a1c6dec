//! Recognising the retail scenes.

use cutseq::internals::game::{KnownScene, Release};
use cutseq::{Actor, ArchiveBuilder, Install, Wrapper};

use super::{GameFolder, Tableau, first_visit};
use crate::support::corpus;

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
    let scene = Tableau { track: Some(40), ..Tableau::default() }.bytes();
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
    assert_eq!(install.find_track(&scene(4), None).unwrap().name(), "XA3_STEALTH1.WAV");
    assert_eq!(install.find_track(&scene(5), None).unwrap().name(), "xa6_Mil04.wav");
}

#[test]
fn an_archive_of_another_size_or_slot_count_is_not_chronicles() {
    for (slot_count, size) in [(44, TR5_ARCHIVE_SIZE + 2048), (45, TR5_ARCHIVE_SIZE)] {
        let install = chronicles(slot_count, size).install();
        assert!(identify(&install, 26).is_none());
        assert_eq!(install.motion(&install.archive().scene(26).unwrap()).frame_count(), 3);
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
