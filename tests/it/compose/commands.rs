//! `cutseq compose` and `cutseq clips`.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use cutseq::internals::compose::showing;
use cutseq::{Archive, Motion};
use serde_json::Value;
use tempfile::tempdir;

use super::film::{DEMO, EAST, YARD, example, lara};
use crate::support::{corpus, cutseq, demo};

fn stdout(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

fn compose(screenplay: &Path, out: &Path) -> Assert {
    let mut command = cutseq();
    command.arg("compose").arg(screenplay).arg("--into").arg(demo("")).args(["--scene", "3", "-o"]);
    command.arg(out).assert()
}

fn stderr(outcome: Assert) -> String {
    String::from_utf8(outcome.get_output().stderr.clone()).unwrap()
}

#[test]
fn the_example_always_gives_the_same_bytes_and_keeps_the_other_scenes() {
    let folder = tempdir().unwrap();
    let [first, second] = ["1.pak", "2.pak"].map(|name| folder.path().join(name));
    for out in [&first, &second] {
        compose(&example("errand.toml"), out).success();
    }
    assert!(fs::read(&first).unwrap() == fs::read(second).unwrap());

    let (ours, demos) =
        (Archive::open(first).unwrap(), Archive::open(demo("data/cutseq.pak")).unwrap());
    assert!(ours.scene_bytes(1).unwrap() == demos.scene_bytes(1).unwrap());
    let scene = ours.scene(3).unwrap();
    assert_eq!((scene.cast().len(), scene.audio_track()), (2, Some(0)));
}

/// What `--new` prints composes, moves her, and gives `check` nothing to say.
fn try_starter(level: &Path) {
    let folder = tempdir().unwrap();
    let (screenplay, out) = (folder.path().join("intro.toml"), folder.path().join("cutseq.pak"));
    fs::write(&screenplay, stdout(cutseq().args(["compose", "--new"]).arg(level))).unwrap();
    assert!(!stderr(compose(&screenplay, &out).success()).contains("warning"));
    let findings = cutseq().arg("check").arg(&out).arg("--level").arg(level).assert().success();
    assert!(!String::from_utf8_lossy(&findings.get_output().stdout).contains("scene 3"));

    let motion = Motion::decode(&Archive::open(out).unwrap().scene(3).unwrap());
    let hips = |frame: usize| motion.pose(0, frame as f64).position;
    assert!((0..motion.frame_count()).any(|frame| hips(frame).distance(hips(0)) > 1000.0));
}

#[test]
fn a_new_screenplay_works_in_the_demo() {
    try_starter(&demo("data/demo.tr4"));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_new_screenplay_works_in_every_corpus_level() {
    for name in ["alexhub", "angkor1", "libend", "title"] {
        try_starter(&corpus(&format!("tr4/data/{name}.tr4")));
    }
    try_starter(&corpus("levels/TEST1.TR4"));
    try_starter(&corpus("levels/TEST1.TRC"));
}

#[test]
fn a_mistake_names_its_own_file_and_nothing_is_written() {
    let folder = tempdir().unwrap();
    let [main, body, out] = ["main.toml", "body.toml", "out.pak"].map(|it| folder.path().join(it));
    let start = format!("level = 'DEMO.TR4'\ninclude = ['body.toml']\n{}", lara(YARD, EAST, ""));
    let cases = [
        (start.clone(), "\n[body.0]\nlooks = 'haed'", "body.toml, line 3: there is no bone `haed`"),
        (
            start.clone() + "[cues]\nshown = [{ actor = 4, frames = [] }]",
            "",
            "main.toml, line 10: ",
        ),
        (start.replace("DEMO", "none"), "", "main.toml, line 1: there is no level `none.TR4`"),
    ];
    for (screenplay, included, expected) in cases {
        fs::write(&main, screenplay).unwrap();
        fs::write(&body, included).unwrap();
        let message = stderr(compose(&main, &out).code(1));
        assert!(message.contains(expected) && !out.exists(), "{message}");
    }
}

#[test]
fn clips_lists_names_lengths_speeds_and_omissions() {
    let json: Value =
        serde_json::from_str(&stdout(cutseq().args(["clips", "demo.tr4", "--json"]))).unwrap();
    let entry = |slot: u16, animation: usize| {
        let mut entries = json.as_array().unwrap().iter();
        entries.find(|it| it["slot"] == slot && it["animation"] == animation).unwrap()
    };
    let walk = entry(0, 1);
    assert!(walk["name"] == "walk" && walk["frames"] == 36 && walk["speed"] == 15.0, "{walk}");
    assert_eq!(entry(0, 2)["name"], "(walk to stand)");
    assert!(entry(0, 40)["omitted"] == true && entry(39, 1)["name"] == "walk");

    let text = stdout(cutseq().args(["clips", "demo.tr4", "--slot", "0"]));
    assert!(
        text.contains("loops  crouch")
            && text.contains("The level omits")
            && text.contains("14-19")
    );
    assert!(!text.contains("Slot 39"));
}

#[test]
fn any_animation_can_be_shown() {
    let (set, name) = (&*DEMO, Path::new("demo.tr4"));
    for (slot, animation) in [(0, 0), (0, 135), (39, 6)] {
        let text = showing(&set.level, name, slot, animation);
        let motion = set.compose(text.split_once('\n').unwrap().1).unwrap();
        let played = set.level.animations(slot).unwrap().get(animation).unwrap();
        let (ours, theirs) = (motion.pose(0, 9.0), played.pose(9.0).unwrap());
        assert!(
            (1..15).all(|bone| ours.rotations[bone].angle_between(theirs.rotations[bone]) < 0.02)
        );
        assert!(motion.frame_count() >= played.frames);
    }
}
