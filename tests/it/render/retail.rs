//! The retail scenes in their levels.

use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;

use cutseq::internals::game::CueFile;
use cutseq::internals::game::Release;
use cutseq::{ArchiveBuilder, Install, Look, Stage, StageOptions, Wrapper};
use serde_json::Value;

use super::{draw, mean_level, renderer, view};
use crate::support::{corpus, cutseq};

const WITH_LEVELS: [usize; 10] = [5, 6, 10, 17, 18, 19, 20, 28, 29, 30];

fn retail() -> Install {
    Install::open(Some(&corpus("tr4"))).unwrap()
}

fn dump_joints(game: &Path, scene: &str, options: &[&str]) -> Vec<Value> {
    let output =
        cutseq().arg("dump").arg(game).args([scene, "--joints", "--jsonl"]).args(options).unwrap();
    serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect()
}

/// The runs of frames in which an actor is visible.
fn visible(frames: &[Value], actor: usize) -> Vec<RangeInclusive<usize>> {
    let shown: Vec<usize> =
        (0..frames.len()).filter(|&at| frames[at]["actors"][actor]["visible"] == true).collect();
    shown.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn joints_are_within_a_unit_of_those_expected() {
    let expected: Value =
        serde_json::from_slice(&fs::read(corpus("expected/joints.json")).unwrap()).unwrap();
    let expected = expected["tr4/data/cutseq.pak"].as_array().unwrap();
    assert!(!expected.is_empty());
    for want in expected {
        let frames = dump_joints(
            &corpus("tr4"),
            &want["scene"].to_string(),
            &["--frames", &want["frame"].to_string()],
        );
        let found = &frames[0]["actors"][want["index"].as_u64().unwrap() as usize];
        let [found, wanted] = [found, want]
            .map(|actor| serde_json::from_value::<Vec<[f64; 3]>>(actor["joints"].clone()).unwrap());
        assert_eq!(found.len(), wanted.len());
        let mut errors =
            found.as_flattened().iter().zip(wanted.as_flattened()).map(|(a, b)| (a - b).abs());
        assert!(errors.all(|error| error <= 1.0), "{want}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn actors_are_visible_when_the_game_shows_them() {
    let cases = [
        ("9", 1, vec![0..=1299, 1677..=2999]),
        ("10", 3, vec![906..=1204, 1316..=1746, 2007..=2240]),
        ("11", 3, vec![581..=693, 1423..=1459, 1950..=2250]),
        ("15", 1, vec![201..=680, 781..=1305, 1691..=1749]),
        ("16", 2, vec![1257..=1373, 1740..=2129]),
    ];
    for (scene, actor, runs) in cases {
        let frames = dump_joints(&corpus("tr4"), scene, &[]);
        assert_eq!(visible(&frames, actor), runs, "scene {scene}");
        assert_eq!(visible(&frames, 0), [0..=frames.len() - 1], "Lara in scene {scene}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_changed_scene_gets_no_retail_cue() {
    const ORIGIN_X: usize = 4;
    let install = retail();
    let mut builder = ArchiveBuilder::from_archive(install.archive()).unwrap();
    let mut moved = install.archive().scene(9).unwrap().bytes().to_vec();
    moved[ORIGIN_X] ^= 1;
    builder.set_scene(9, moved).unwrap();
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cutseq.pak"), builder.finish(Wrapper::Pak).unwrap()).unwrap();

    assert_eq!(visible(&dump_joints(folder.path(), "9", &[]), 3), [0..=3329]);
    let next = |install: &Install| {
        Stage::load(install, 7, &StageOptions::default()).unwrap().0.followed_by()
    };
    assert_eq!(
        (next(&install), next(&Install::open(Some(folder.path())).unwrap())),
        (Some(9), None)
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_retail_scene_has_cues_that_fit_it() {
    let (install, file) = (retail(), CueFile::built_in(Release::Tr4).unwrap());
    for number in 1..=30 {
        let (stage, _) = Stage::load(&install, number, &StageOptions::default()).unwrap();
        assert!(file.cues_for(number, stage.motion(), |next| next <= 30).unwrap().is_some());
        assert_eq!(stage.level().is_some(), WITH_LEVELS.contains(&number), "scene {number}");
        assert_eq!(stage.level().map(|level| file.unmet(number, level)).unwrap_or_default(), []);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_frame_draws_and_nothing_blinks() {
    let (install, view) = (retail(), view(|view| (view.bare, view.look) = (true, Look::Game)));
    for number in WITH_LEVELS {
        let motion = install.motion(&install.archive().scene(number).unwrap());
        let mut renderer = renderer(&install, number, &StageOptions::default());
        let levels: Vec<f64> = (0..motion.frame_count())
            .map(|frame| mean_level(&draw(&mut renderer, frame as f64, &view, [48, 27])))
            .collect();
        // A room that vanishes takes a share of the light with it from one frame to the next.
        for frame in (1..levels.len()).filter(|&frame| !motion.is_cut(frame)) {
            let (before, now) = (levels[frame - 1], levels[frame]);
            assert!(
                (now - before).abs() < 3.0 + 0.2 * before,
                "scene {number}, frame {frame}: {before} to {now}"
            );
        }
    }
}
