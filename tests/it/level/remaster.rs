//! A classic level, rewritten in the remaster's layout, is the same level.

use std::fs;

use cutseq::internals::level::{Game, Level, Outline};
use cutseq::{Install, LevelChoice, Picture, Renderer, Stage, StageOptions, View};
use glam::Vec3;

use super::fixture::{Fixture, remaster};
use crate::game::{GameFolder, Tableau};
use crate::support::{corpus, demo};

/// Everything but the pages, as text.
fn description(mut level: Level) -> String {
    (level.pages, level.sky) = (Vec::new(), None);
    format!("{level:?}")
}

fn picture(install: &Install, level: &[u8], frame: f64) -> Picture {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("level");
    fs::write(&path, level).unwrap();
    let mut options = StageOptions::default();
    options.level = LevelChoice::Path(path);
    let (stage, notices) = Stage::load(install, 1, &options).unwrap();
    assert!(stage.level().is_some(), "{notices:?}");
    let (mut view, mut picture) = (View::default(), Picture::new(96, 54));
    view.bare = true;
    Renderer::new(stage.into()).draw(frame, &view, &mut picture);
    picture
}

fn assert_same(install: &Install, classic: &[u8], frame: f64) {
    let remastered = remaster(classic);
    assert!(remastered.starts_with(b"TRX"));
    let [before, after] = [classic, &remastered].map(|file| Level::from_bytes("", file).unwrap());
    let texels = |level: &Level| -> Vec<u32> {
        level.pages.iter().chain(&level.sky).flat_map(|page| page.0.clone()).collect()
    };
    assert!(texels(&before) == texels(&after));
    assert!(description(before) == description(after));
    assert!(picture(install, classic, frame) == picture(install, &remastered, frame));
}

#[test]
fn the_demo_is_the_same() {
    assert_same(&Install::demo(), &fs::read(demo("data/demo.tr4")).unwrap(), 400.0);
}

#[test]
fn both_games_fixtures_are_the_same() {
    let folder = GameFolder::with_scene(&Tableau::default());
    for game in [Game::Tr4, Game::Tr5] {
        let fixture = Fixture { outfit: 3, ..Fixture::new(game) };
        assert_same(&folder.install(), &fixture.file(), 1.0);
        let repainted = Fixture { texel: 0xFF_00_00_FF, ..fixture.clone() };
        let [orange, blue] = [&fixture, &repainted]
            .map(|fixture| picture(&folder.install(), &remaster(&fixture.file()), 1.0));
        assert!(orange != blue, "the level is out of sight");

        folder.write("outlined", remaster(&fixture.file()));
        let outline = Outline::open(&folder.path().join("outlined")).unwrap();
        assert_eq!(outline.mesh_count(57), Some(4));
        assert!(outline.contains(Vec3::new(7000.0, -100.0, 4000.0)));
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn real_levels_are_the_same() {
    for file in ["levels/TEST1.TR4", "levels/TEST1.TRC"] {
        let classic = fs::read(corpus(file)).unwrap();
        let start = Level::from_bytes(file, &classic).unwrap().lara_start().unwrap().position;
        let tableau = Tableau { origin: start.as_ivec3().into(), ..Tableau::default() };
        assert_same(&GameFolder::with_scene(&tableau).install(), &classic, 1.0);
    }
}

#[test]
fn a_file_cut_short_anywhere_is_an_error() {
    for game in [Game::Tr4, Game::Tr5] {
        let file = remaster(&Fixture::new(game).file());
        // TR4's last table, its AI objects, is not read.
        let near_the_end = (file.len() - 2400..file.len() - 28).step_by(97);
        for length in [5, 14, 300_000].into_iter().chain(near_the_end) {
            let error = Level::from_bytes("cut", &file[..length]).unwrap_err().to_string();
            assert!(error.starts_with("cut: the level is damaged: "), "{length}: {error}");
        }
    }
}
