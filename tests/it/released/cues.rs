//! A cue file that uses every key of the first release.

use std::fs;
use std::path::PathBuf;

use cutseq::{Install, LevelChoice, Picture, Renderer, Stage, StageOptions, View};

use super::desk::{Desk, sample};
use crate::support::demo;

fn load(cues: PathBuf) -> Stage {
    let mut options = StageOptions::default();
    (options.level, options.cues) = (LevelChoice::Path(demo("data/demo.tr4")), Some(cues));
    Stage::load(&Install::open(Some(&sample("scenes.pak"))).unwrap(), 1, &options).unwrap().0
}

/// Each frame as a PNG.
fn film(stage: Stage) -> impl Iterator<Item = Vec<u8>> {
    let frames = 0..=stage.last_frame();
    let mut renderer = Renderer::new(stage.into());
    frames.map(move |frame| {
        let (mut picture, mut png) = (Picture::new(64, 36), Vec::new());
        renderer.draw(frame as f64, &View::default(), &mut picture);
        picture.write_png(&mut png).unwrap();
        png
    })
}

#[test]
fn it_says_who_is_shown_and_what_follows() {
    let stage = load(sample("cues.toml"));
    let shown: Vec<_> = (0..=stage.last_frame()).filter(|&it| stage.is_visible(1, it)).collect();
    assert_eq!((shown, stage.followed_by()), (vec![0, 1, 2, 5, 6, 7], Some(2)));
}

#[test]
fn each_of_the_other_keys_changes_the_picture() {
    let (desk, cues) = (Desk::new(), fs::read_to_string(sample("cues.toml")).unwrap());
    let whole: Vec<_> = film(load(sample("cues.toml"))).collect();
    let keys = cues.lines().filter(|line| line.contains(" = ") && !line.starts_with("followed_by"));
    assert_eq!(keys.clone().count(), 13);
    for line in keys {
        fs::write(desk.path("fewer.toml"), cues.replace(line, "")).unwrap();
        assert!(film(load(desk.path("fewer.toml"))).ne(whole.iter().cloned()), "{line}");
    }
}
