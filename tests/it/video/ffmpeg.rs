//! Videos.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use cutseq::internals::audio::Track;
use serde_json::Value;
use tempfile::TempDir;

use super::{fails_with, names_in, render};
use crate::support::demo;

/// The video's duration in seconds, and its streams.
fn probe(video: &Path) -> (f64, Vec<Value>) {
    let options = "-v error -show_format -show_streams -count_frames -of json".split(' ');
    let outcome = Command::new("ffprobe").args(options).arg(video).assert().success();
    let report: Value = serde_json::from_slice(&outcome.get_output().stdout).unwrap();
    let seconds = report["format"]["duration"].as_str().unwrap().parse().unwrap();
    (seconds, report["streams"].as_array().unwrap().clone())
}

fn kinds(streams: &[Value]) -> Vec<&str> {
    streams.iter().map(|stream| stream["codec_type"].as_str().unwrap()).collect()
}

#[test]
fn a_missing_ffmpeg_is_explained_and_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    let mut command = render(folder.path(), "2 -o out.mp4");
    fails_with(command.env("PATH", folder.path()), 1, "a video needs ffmpeg");
    assert!(names_in(folder.path()).is_empty());
}

#[test]
fn sound_that_was_asked_for_must_be_playable() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("notes.wav"), "no sound here").unwrap();
    fails_with(
        &mut render(folder.path(), "2 --audio notes.wav -o out.mp4"),
        1,
        "notes.wav: not a WAV",
    );
}

#[test]
#[cfg(unix)]
fn a_failing_ffmpeg_is_quoted_and_the_old_video_kept() {
    let (folder, programs) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    // The shell refuses ffmpeg's options, with a message.
    std::os::unix::fs::symlink("/bin/sh", programs.path().join("ffmpeg")).unwrap();
    let video = folder.path().join("out.mp4");
    fs::write(&video, "old").unwrap();

    let mut command = render(folder.path(), "2 --size 320x180 --force -o out.mp4");
    fails_with(command.env("PATH", programs.path()), 1, ")\n  ffmpeg: ");
    assert_eq!((names_in(folder.path()).len(), fs::read(video).unwrap()), (1, b"old".into()));
}

#[test]
#[ignore = "needs ffmpeg"]
fn both_formats_take_any_size_rate_and_name() {
    let folder = TempDir::new().unwrap();
    let colon = if cfg!(windows) { "" } else { ":" };
    for name in ["-y.mp4".into(), format!("pipe{colon}1/%d;$x.webm")] {
        let video = folder.path().join(&name);
        fs::create_dir_all(video.parent().unwrap()).unwrap();
        let arguments = format!("1 --frames 30..59 --fps 60 --size 65x37 -o {name}");
        render(folder.path(), &arguments).assert().success();

        let (seconds, streams) = probe(&video);
        assert!((seconds - 1.0).abs() < 0.05, "{seconds}");
        assert_eq!(kinds(&streams), ["video", "audio"]);
        assert_eq!([&streams[0]["width"], &streams[0]["height"]], [66, 38]);
        assert_eq!(streams[0]["nb_read_frames"], "60");
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_video_is_silent_when_muted_or_without_a_track() {
    let folder = TempDir::new().unwrap();
    for scene in ["1 --mute", "2"] {
        let arguments = format!("{scene} --frames 0..9 --size 64x36 --force -o out.mp4");
        render(folder.path(), &arguments).assert().success();
        assert_eq!(kinds(&probe(&folder.path().join("out.mp4")).1), ["video"]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_sound_starts_where_the_frames_do() {
    let folder = TempDir::new().unwrap();
    render(folder.path(), "1 --frames 300..359 --size 64x36 -o out.mp4").assert().success();
    let mut decode = Command::new("ffmpeg");
    decode
        .current_dir(folder.path())
        .args("-v error -i out.mp4 heard.wav".split(' '))
        .assert()
        .success();
    let load = |path| Track::decode(fs::read(path).unwrap()).unwrap();
    let (heard, track) = (load(folder.path().join("heard.wav")), load(demo("audio/000_demo.wav")));

    let (rate, start) = (track.rate() as usize, track.rate() as usize * 10);
    let difference = |&offset: &usize| -> u64 {
        let pairs = heard.samples()[..rate].iter().zip(&track.samples()[offset..]);
        pairs.map(|(heard, wanted)| u64::from(heard[0].abs_diff(wanted[0]))).sum()
    };
    let within_a_frame = start - rate / 30..start + rate / 30;
    assert_eq!(within_a_frame.min_by_key(difference), Some(start));
}

#[test]
#[cfg(corpus)]
#[ignore = "needs ffmpeg and CUTSEQ_CORPUS"]
fn a_retail_scene_has_its_duration_and_its_sound() {
    let folder = TempDir::new().unwrap();
    render(folder.path(), "--size 160x90 -o out.mp4")
        .arg(crate::support::corpus("tr4"))
        .arg("6")
        .assert()
        .success();
    let (seconds, streams) = probe(&folder.path().join("out.mp4"));
    assert!((seconds - 430.0 / 30.0).abs() < 0.05, "{seconds}");
    assert_eq!(kinds(&streams), ["video", "audio"]);
}
