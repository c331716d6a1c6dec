//! A level's settings, from `SCRIPT.DAT` or the catalogue.

use cutseq::LevelChoice;
use cutseq::internals::game::{CloudLayer, DistantSwap, LevelSettings, Script, Sun};
use cutseq::internals::level::Game;

use super::{GameFolder, Tableau};
use crate::level::fixture::Fixture;
use crate::support::corpus;

/// A script with a title and one level, which has these commands and flags.
fn script(name: &str, commands: &[u8], flags: u16) -> Vec<u8> {
    let names = format!("DATA\\TITLE\0DATA\\{name}\0");
    let title = [0x82, 0, 0, 0, 104, 0x83];
    let [low, high] = flags.to_le_bytes();
    let lists = [&title, commands, &[0x81, 2, low, high, 1, 105, 0x83]].concat();
    let sizes = [names.len(), lists.len()].map(|size| (size as u16).to_le_bytes());
    let header = [&[0; 9][..], &[2, 2, 0], sizes.as_flattened(), &[0; 40]].concat();
    [&header[..], &[0, 0, 11, 0], names.as_bytes(), &[0, 0, 6, 0], &lists].concat()
}

fn found(level: &str, script: Option<&[u8]>) -> (Option<LevelSettings>, Vec<String>) {
    let folder = GameFolder::with_scene(&Tableau::default());
    let level = folder.write(&format!("data/{level}"), Fixture::new(Game::Tr4).file());
    script.map(|script| folder.write("Script.DAT", script));
    let install = folder.install();
    let found = install.find_level(&install.archive().scene(1).unwrap(), &LevelChoice::Path(level));
    assert!(found.level.is_some());
    (found.settings, found.notices)
}

#[test]
fn every_command_that_changes_the_picture_is_read() {
    let commands = [
        &[0x84, 6][..],
        &[0x89, 1, 2, 3, 0xf0],
        &[0x8a, 4, 5, 6, 7],
        &[0x8b, 0xfc],
        &[0x8d, 0, 0x80, 0xff, 0xff, 2, 0, 7, 8, 9],
        &[0x8f, 10, 11, 12],
        &[0x90, 0x32],
        &[0x91; 26],
    ];
    let expected = LevelSettings {
        is_title: false,
        young_lara: true,
        horizon: true,
        additive_horizon: true,
        layers: [([1, 2, 3], -16), ([4, 5, 6], 7)]
            .map(|(colour, speed)| Some(CloudLayer { colour, speed })),
        lightning: true,
        uv_rotate: Some(-4),
        sun: Some(Sun { position: [0x80_0000, -256, 512], colour: [7, 8, 9] }),
        fog_colour: Some([10, 11, 12]),
        distant_swaps: vec![DistantSwap { slot: 431, beyond: 12 * 1024 }],
    };
    let with = |flags| found("tomb.tr4", Some(&script("TOMB", &commands.concat(), flags)));
    assert_eq!(with(0xa5d), (Some(expected), vec![]));

    let unflagged = with(0).0.unwrap();
    assert_eq!((unflagged.layers, unflagged.sun, unflagged.horizon), ([None; 2], None, false));
}

#[test]
fn chronicles_numbers_its_later_commands_differently() {
    let bytes = script("ANDY1", &[0x91, 3, 0xda, 1, 0, 0x8f, 1, 2, 3], 0);
    let script = Script::parse(&bytes, Game::Tr5).unwrap();
    assert_eq!(script.settings("andy1").unwrap().fog_colour, Some([1, 2, 3]));
    assert!(Script::parse(&bytes, Game::Tr4).is_err());
}

#[test]
fn the_script_comes_before_the_catalogue_which_knows_only_retail_levels() {
    let is_young = |script: Option<&[u8]>| found("Angkor1.TR4", script).0.unwrap().young_lara;
    assert!(is_young(None));
    assert!(is_young(Some(&script("OTHER", &[], 0))));
    assert!(!is_young(Some(&script("ANGKOR1", &[], 0))));
    assert_eq!(found("tomb.tr4", None), (None, vec![]));
}

#[test]
fn a_damaged_script_costs_one_line() {
    let whole = script("ANGKOR1", &[], 0);
    for damaged in [&whole[..70], &script("ANGKOR1", &[0x17], 0), &[0; 200], &[]] {
        let (settings, notices) = found("angkor1.tr4", Some(damaged));
        assert!(settings.unwrap().young_lara);
        let [notice] = &notices[..] else { panic!("{notices:?}") };
        assert!(notice.contains("Script.DAT: ") && notice.contains(" at offset 0x"), "{notice}");
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn builders_scripts_are_read() {
    let read = |name| Script::parse(&std::fs::read(corpus(name)).unwrap(), Game::Tr4).unwrap();
    let one = read("scripts/one-level.dat");
    let titles: Vec<_> = one.levels().map(|(name, level)| (name, level.is_title)).collect();
    assert_eq!(titles, [("TITLE", true), ("TEST", false)]);

    let two = read("scripts/two-levels.dat");
    assert_eq!(two.settings("lvl2").unwrap().fog_colour, Some([0x43, 0x1f, 0x08]));
    let outdoors = two.settings("lvl1").unwrap();
    assert_eq!(outdoors.layers, [Some(CloudLayer { colour: [0x38, 0x48, 0x08], speed: 16 }), None]);
    assert!(outdoors.horizon && !outdoors.lightning);
}
