//! Videos.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use cutseq::internals::audio::Track;
use serde_json::Value;
use tempfile::TempDir;

use super::{fails_with, names_in, render};
use crate::support::demo;

fn report(video: &Path) -> Value {
    let options =
        "-v error -show_format -show_streams -show_chapters -count_frames -of json".split(' ');
    let outcome = Command::new("ffprobe").args(options).arg(video).assert().success();
    serde_json::from_slice(&outcome.get_output().stdout).unwrap()
}

/// The video's duration in seconds, and its streams.
fn probe(video: &Path) -> (f64, Vec<Value>) {
    let report = report(video);
    let seconds = report["format"]["duration"].as_str().unwrap().parse().unwrap();
    (seconds, report["streams"].as_array().unwrap().clone())
}

fn kinds(streams: &[Value]) -> Vec<&str> {
    streams.iter().map(|stream| stream["codec_type"].as_str().unwrap()).collect()
}

#[test]
fn a_missing_ffmpeg_is_explained_and_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    for arguments in ["2 -o out.mp4", "--all -o out.mp4", "--all -o {scene}.mp4"] {
        let mut command = render(folder.path(), arguments);
        fails_with(command.env("PATH", folder.path()), 1, "a video needs ffmpeg");
        assert!(names_in(folder.path()).is_empty());
    }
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
        assert_eq!([&streams[0]["color_primaries"], &streams[0]["color_transfer"]], ["bt709"; 2]);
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
    assert_eq!(sound_lag(&folder.path().join("out.mp4"), 0, 10), 0);
}

/// How many samples the video's sound at one second is off from the demo's track at another.
fn sound_lag(video: &Path, in_video: usize, in_track: usize) -> isize {
    let load = |path| Track::decode(fs::read(path).unwrap()).unwrap();
    let (track, wav) = (load(demo("audio/000_demo.wav")), video.with_extension("wav"));
    let rate = track.rate() as usize;
    let mut decode = Command::new("ffmpeg");
    decode.args(["-v", "error", "-y", "-i"]).arg(video).args(["-ar", &rate.to_string()]);
    decode.arg(&wav).assert().success();
    let heard = load(wav);

    let difference = |&lag: &isize| -> u64 {
        let wanted = &track.samples()[(in_track * rate).strict_add_signed(lag)..];
        let pairs = heard.samples()[in_video * rate..][..rate / 2].iter().zip(wanted);
        pairs.map(|(heard, wanted)| u64::from(heard[0].abs_diff(wanted[0]))).sum()
    };
    let frame = rate.cast_signed() / 30;
    (-frame..frame).min_by_key(difference).unwrap()
}

#[test]
#[ignore = "needs ffmpeg"]
fn several_scenes_are_joined_with_a_chapter_each_and_their_sound_in_place() {
    for name in ["all.mp4", "all.webm"] {
        let folder = TempDir::new().unwrap();
        let arguments = format!("2 1 2 1 --frames 90..119 --size 32x18 -o {name}");
        render(folder.path(), &arguments).assert().success();
        assert_eq!(names_in(folder.path()), [name]);

        let video = folder.path().join(name);
        let (report, (seconds, streams)) = (report(&video), probe(&video));
        assert!((seconds - 4.0).abs() < 0.05, "{seconds}");
        assert_eq!(streams[0]["nb_read_frames"], "120");
        let third = &report["chapters"][2];
        assert_eq!(report["chapters"].as_array().unwrap().len(), 4);
        assert_eq!([&third["tags"]["title"], &third["start_time"]], ["Night flight", "2.000000"]);
        assert!(sound_lag(&video, 3, 3).abs() <= 1);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_joined_video_goes_on_where_a_killed_run_stopped() {
    let folder = TempDir::new().unwrap();
    let arguments = "2 1 --size 32x18 --fps 5 -o all.mp4";
    let mut first = std::process::Command::new(env!("CARGO_BIN_EXE_cutseq"));
    first.current_dir(&folder).arg("render").args(arguments.split(' '));
    let mut first = first.stderr(std::process::Stdio::null()).spawn().unwrap();
    let has_a_part = || {
        let workbench = names_in(folder.path()).pop();
        let parts = workbench.map(|name| names_in(&folder.path().join(name)));
        parts.is_some_and(|parts| parts.iter().any(|part| !part.starts_with('.')))
    };
    while !has_a_part() {
        assert!(first.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    first.kill().and(first.wait()).unwrap();

    fails_with(&mut render(folder.path(), arguments), 0, "scene 2 was drawn by an earlier run");
    assert_eq!(names_in(folder.path()), ["all.mp4"]);
    assert_eq!(probe(&folder.path().join("all.mp4")).1[0]["nb_read_frames"], "140");
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_joined_video_that_lacks_a_scene_keeps_the_others_while_their_level_is_unchanged() {
    let folder = TempDir::new().unwrap();
    let (level, bytes) = (folder.path().join("demo.tr4"), fs::read(demo("data/demo.tr4")).unwrap());
    fs::write(&level, &bytes).unwrap();
    let is_reused = || {
        let arguments = "1 2 --frames 200..203 --size 32x18 --level . --force -o all.mp4";
        let outcome = render(folder.path(), arguments).assert().code(1);
        String::from_utf8_lossy(&outcome.get_output().stderr).contains("by an earlier run")
    };
    assert!(!is_reused() && is_reused());
    fs::write(&level, [bytes, vec![0]].concat()).unwrap();
    assert!(!is_reused());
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
