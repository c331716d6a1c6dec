//! Decoding tracks.

use std::fs;
use std::process::Command;

use cutseq::internals::audio::{Track, TrackError};
use proptest::prelude::*;

use super::wav;
use crate::support::{corpus, seeded};

#[test]
fn stereo_pcm_is_read_exactly() {
    let track = Track::decode(wav::pcm(22_050, 2, &[1, -1, i16::MAX, i16::MIN])).unwrap();
    assert_eq!(track.rate(), 22_050);
    assert_eq!(track.samples(), [[1, -1], [i16::MAX, i16::MIN]]);
}

#[test]
fn other_layouts_become_stereo() {
    let mono = Track::decode(wav::pcm(8000, 1, &[5, 6])).unwrap();
    assert_eq!(mono.samples(), [[5, 5], [6, 6]]);
    let with_centre = Track::decode(wav::pcm(8000, 3, &[10, 20, 100])).unwrap();
    assert_eq!(with_centre.samples(), [[60, 70]]);
}

#[test]
fn what_is_not_sound_is_refused() {
    assert!(matches!(Track::decode(b"a letter, not a track"), Err(TrackError::Unrecognised)));
    assert!(Track::decode(wav::pcm(8000, 2, &[])).is_err());
    assert!(Track::decode(wav::pcm(0, 2, &[1, 2])).is_err());
    assert!(Track::decode(wav::pcm(8000, 0, &[1, 2])).is_err());
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_damaged_header_gives_an_error_or_some_sound(
        place in 0..44usize,
        byte: u8,
        length in 0..444usize,
    ) {
        let mut file = wav::pcm(8000, 2, &[7; 200]);
        file[place] = byte;
        file.truncate(length);
        if let Ok(track) = Track::decode(file) {
            prop_assert!(track.rate() > 0 && !track.samples().is_empty());
        }
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_format_keeps_a_beep_in_its_place() {
    let folder = tempfile::tempdir().unwrap();
    let beep = |i: i32| if i >= 22_050 { (f64::from(i) / 7.0).sin() * 20_000.0 } else { 0.0 };
    let levels: Vec<_> = (0..44_100).map(|i| beep(i) as i16).collect();
    fs::write(folder.path().join("beep.wav"), wav::pcm(44_100, 1, &levels)).unwrap();

    for (codec, name) in [
        ("adpcm_ms", "adpcm.wav"),
        ("pcm_u8", "bytes.wav"),
        ("libmp3lame", "beep.mp3"),
        ("libvorbis", "beep.ogg"),
        ("flac", "beep.flac"),
    ] {
        let arguments = ["-v", "error", "-i", "beep.wav", "-ac", "2", "-c:a", codec, name];
        let ffmpeg = Command::new("ffmpeg").current_dir(&folder).args(arguments).status();
        assert!(ffmpeg.unwrap().success());
        let track = Track::decode(fs::read(folder.path().join(name)).unwrap()).unwrap();
        let onset = track.samples().iter().position(|[left, _]| *left > 8000).unwrap();
        assert!(onset.abs_diff(22_050) < 88, "{name} starts at sample {onset}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn real_tracks_have_their_full_length() {
    for (name, seconds) in
        [("085_intro.WAV", 17.41), ("092_minilib2.mp3", 26.49), ("093_minilib3.ogg", 52.11)]
    {
        let track = Track::decode(fs::read(corpus("tr4/audio").join(name)).unwrap()).unwrap();
        let length = track.samples().len() as f64 / f64::from(track.rate());
        assert!((length - seconds).abs() < 0.06, "{name} lasts {length} s");
    }
}
