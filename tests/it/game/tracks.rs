//! From a track's number to its file.

use std::path::Path;

use cutseq::Install;
use cutseq::internals::game::NoTrack;

use super::{GameFolder, Tableau};
use crate::support::corpus;

fn folder_with(track: Option<u32>, files: &[&str]) -> GameFolder {
    let folder = GameFolder::with_scene(&Tableau { track, ..Tableau::default() });
    for file in files {
        folder.write(file, "");
    }
    folder
}

fn find(install: &Install, number: usize, audio: Option<&Path>) -> Result<String, NoTrack> {
    let scene = install.archive().scene(number).unwrap();
    install.choose_track(&scene, audio).map(|found| found.file.name().into_owned())
}

fn track_47(files: &[&str]) -> Result<String, NoTrack> {
    find(&folder_with(Some(47), files).install(), 1, None)
}

#[test]
fn the_digits_of_a_retail_name_are_not_its_number() {
    assert_eq!(track_47(&["AUDIO/047_boss_02.wav", "AUDIO/081_DIG.WAV"]).unwrap(), "081_DIG.WAV");
    let error = track_47(&["audio/047_boss_02.wav"]).unwrap_err().to_string();
    assert!(error.starts_with("track 47 (081_dig.wav) is not in "), "{error}");
    assert!(error.ends_with("047_boss_02.wav: that is the retail name of track 94"), "{error}");
    assert!(track_47(&["audio/047_boss_02 (old).wav"]).is_err());
}

#[test]
fn numbered_tracks_are_found_beside_retail_ones() {
    let files = ["audio/047_boss_02.wav", "audio/047.ogg", "audio/081_dig.wav"];
    assert_eq!(track_47(&files[..2]).unwrap(), "047.ogg");

    let folder = folder_with(Some(47), &files);
    let install = folder.install();
    let found = install.choose_track(&install.archive().scene(1).unwrap(), None).unwrap();
    assert_eq!(found.file.name(), "081_dig.wav");
    let [notice] = &found.notices[..] else { panic!("{found:?}") };
    assert!(notice.ends_with("047.ogg: 081_dig.wav comes first"), "{notice}");
}

#[test]
fn a_track_in_another_format_is_named_with_the_reason() {
    let error = track_47(&["audio/047.m4a"]).unwrap_err().to_string();
    assert!(error.ends_with("047.m4a: a track ends in .ogg, .mp3, .wav, .flac"), "{error}");
}

#[test]
fn the_remaster_has_speech_in_each_language_and_music_for_all() {
    let files = ["TRACKS/5.OGG", "TRACKS/DE/47.OGG", "TRACKS/EN/47.OGG", "TRACKS/EN/48.OGG"];
    let choose = |track, language: Option<&str>| {
        let folder = folder_with(Some(track), &files);
        let install = folder.install().in_language(language.map(String::from));
        let found = install.choose_track(&install.archive().scene(1).unwrap(), None);
        let index = |path: &Path| files.iter().position(|file| path.ends_with(file)).unwrap();
        found.map(|found| (files[index(found.file.path())], found.notices.len()))
    };
    assert_eq!(choose(47, None), Ok(("TRACKS/EN/47.OGG", 0)));
    assert_eq!(choose(47, Some("de")), Ok(("TRACKS/DE/47.OGG", 0)));
    assert_eq!(choose(47, Some("German")), Ok(("TRACKS/DE/47.OGG", 0)));
    assert_eq!(choose(5, Some("de")), Ok(("TRACKS/5.OGG", 0)));
    assert_eq!(choose(48, Some("de")), Ok(("TRACKS/EN/48.OGG", 1)));
    let error = choose(47, Some("fr")).unwrap_err().to_string();
    assert_eq!(error, "there is no speech in fr; the languages are DE, EN");
}

#[test]
fn custom_levels_name_tracks_by_number() {
    assert_eq!(track_47(&["audio/047.wav", "audio/0471.ogg", "audio/047.txt"]).unwrap(), "047.wav");
    assert_eq!(track_47(&["audio/047_Interlude.mp3"]).unwrap(), "047_Interlude.mp3");
    assert_eq!(track_47(&["data/047.flac"]).unwrap(), "047.flac");
}

#[test]
fn ogg_wins_over_mp3_and_mp3_over_wav() {
    let files = ["audio/047.wav", "audio/047_b.MP3", "audio/047_c.ogg"];
    assert_eq!(track_47(&files).unwrap(), "047_c.ogg");
    assert_eq!(track_47(&files[..2]).unwrap(), "047_b.MP3");
}

#[test]
fn audio_names_a_file_or_a_folder() {
    let folder = folder_with(Some(47), &["audio/047.wav", "mod/047.ogg", "song.mp3"]);
    let given = |name| find(&folder.install(), 1, Some(&folder.path().join(name)));
    assert_eq!(given("mod").unwrap(), "047.ogg");
    assert_eq!(given("song.mp3").unwrap(), "song.mp3");
    assert!(matches!(given("absent.mp3"), Err(NoTrack::NoSuchPath(_))));
}

#[test]
fn a_scene_without_a_track_plays_only_a_file_that_is_given() {
    let folder = folder_with(None, &["audio/000.wav"]);
    assert!(matches!(find(&folder.install(), 1, None), Err(NoTrack::Silent { .. })));
    let file = folder.path().join("audio/000.wav");
    assert_eq!(find(&folder.install(), 1, Some(&file)).unwrap(), "000.wav");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn retail_tracks_are_found_in_each_format() {
    let install = Install::open(Some(&corpus("tr4/data/cutseq.pak"))).unwrap();
    let expected = [
        (5, "074_Backpack.wav"),
        (6, "085_intro.WAV"),
        (18, "092_minilib2.mp3"),
        (19, "093_minilib3.ogg"),
    ];
    for (scene, name) in expected {
        assert_eq!(find(&install, scene, None).unwrap(), name);
    }
}
