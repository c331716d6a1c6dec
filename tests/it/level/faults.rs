//! Bad indices cost little, and any other fault is named.

use cutseq::internals::level::{Game, Level};
use cutseq::{LevelChoice, Picture, Renderer, Stage, StageOptions, View};
use proptest::prelude::*;

use super::contents::read;
use super::fixture::Fixture;
use super::invariants::assert_valid;
use crate::game::{GameFolder, Tableau};
use crate::support::seeded;

const GAMES: [Game; 2] = [Game::Tr4, Game::Tr5];

fn error(file: &[u8]) -> String {
    Level::from_bytes("bad.tr4", file).unwrap_err().to_string()
}

fn with_level_data(fixture: &Fixture, data: &[u8]) -> Vec<u8> {
    [fixture.before_level_data(), fixture.wrap(data)].concat()
}

#[test]
fn a_bad_index_costs_one_thing_and_a_warning() {
    type Case = (fn(&mut Fixture), fn(&Level) -> usize, &'static str);
    let cases: [Case; 10] = [
        (|f| f.sprite_page = 1, |level| level.effect_sprite(0).iter().len(), "1 sprite"),
        (|f| f.floor_texture = 999, |level| level.rooms[0].faces.len(), "1 face"),
        (|f| f.floor_vertex = 8, |level| level.rooms[0].faces.len(), "1 face"),
        (|f| f.portal_room = 2, |level| level.rooms[0].portals.len(), "1 portal"),
        (|f| f.alternate = 2, |level| level.rooms[0].alternate.iter().len(), "1 alternate room"),
        (|f| f.static_id = 8, |level| level.rooms[0].statics.len(), "1 static"),
        (|f| f.item_room = 2, |level| level.items.len(), "1 item"),
        (|f| f.tree_index = u32::MAX, |level| level.models.len(), "1 model"),
        (|f| f.models[1].1 = 31, |level| level.models.len(), "1 model"),
        (|f| f.cycle_texture = 2, |level| level.texture_cycles[1].textures.len(), "1 animated"),
    ];
    for game in GAMES {
        let sound = Fixture { alternate: 1, ..Fixture::new(game) };
        for (spoil, count, what) in cases {
            let mut fixture = sound.clone();
            spoil(&mut fixture);
            let level = read(&fixture);
            assert_eq!(count(&level), count(&read(&sound)) - 1, "{what}");
            let [warning] = level.warnings() else { panic!("{:?}", level.warnings()) };
            assert!(warning.starts_with(&format!("left out {what} ")), "{warning}");
        }
    }
}

#[test]
fn a_texture_on_no_page_takes_its_faces_with_it() {
    let level = read(&Fixture { texture_page: 1, floor_texture: 1, ..Fixture::new(Game::Tr4) });
    assert_eq!((level.textures.len(), level.rooms[0].faces.len()), (1, 1));
    assert!(level.warnings()[0].contains("page out of range"), "{:?}", level.warnings());
}

#[test]
fn a_door_to_no_room_is_closed() {
    let level = read(&Fixture { door_room: 2, ..Fixture::new(Game::Tr4) });
    assert!(level.floors().floor([7000.0, 0.0, 4000.0].into(), 0).is_none());
    assert!(
        level.warnings()[0].starts_with("left out 4 tiles' floor data"),
        "{:?}",
        level.warnings()
    );
}

#[test]
fn a_mesh_outside_the_mesh_data_is_empty() {
    let level = read(&Fixture { mesh_pointer: 1 << 31, ..Fixture::new(Game::Tr4) });
    assert!(level.meshes[2].vertices.is_empty());
    assert!(level.warnings()[0].starts_with("left out 1 mesh "), "{:?}", level.warnings());
}

#[test]
fn other_kinds_of_file_are_named() {
    let cases: [(&[u8], _); 3] = [
        (b"TR4c....", "the level was encrypted by its builder"),
        (b"(C) DEL!", "not a TR4 or TR5 level"),
        (b"", "not a TR4 or TR5 level"),
    ];
    for (file, cause) in cases {
        assert_eq!(error(file), format!("bad.tr4: {cause}"));
    }
}

#[test]
fn damage_is_reported_with_its_field_and_offset() {
    let fixture = Fixture::new(Game::Tr4);
    let message = error(&fixture.file()[..40]);
    assert!(
        message.starts_with("bad.tr4: the level is damaged: 32-bit pages at offset 0x12"),
        "{message}"
    );

    let mut data = fixture.level_data();
    let marker = data.windows(3).position(|bytes| bytes == b"TEX").unwrap();
    data[marker] = 0x1b;
    let expected = format!("marker at offset {marker:#x}: expected \"TEX\" but found \"\\x1bEX\"");
    assert!(error(&with_level_data(&fixture, &data)).ends_with(&expected));
}

#[test]
fn sizes_over_a_limit_are_refused() {
    for game in GAMES {
        let fixture = Fixture::new(game);
        let file = fixture.file();
        let level_size = fixture.before_level_data().len() + if game == Game::Tr5 { 36 } else { 0 };
        for (offset, field) in [(4, "page count"), (10, "32-bit pages"), (level_size, "level data")]
        {
            let mut file = file.clone();
            file[offset..offset + 4].fill(0xFF);
            let message = error(&file);
            let start = format!("bad.tr4: the level is too large: {field} at offset {offset:#x}");
            assert!(message.starts_with(&start), "{message}");
        }
        let mut data = fixture.level_data();
        data[4..6].fill(0xFF);
        assert!(error(&with_level_data(&fixture, &data)).ends_with("over the limit of 4096"));
    }
}

#[test]
fn level_data_cut_short_anywhere_is_an_error() {
    /// The AI objects.
    const UNREAD_BYTES: usize = 28;
    for game in GAMES {
        let fixture = Fixture::new(game);
        let (start, data) = (fixture.before_level_data(), fixture.level_data());
        for length in (0..data.len() - UNREAD_BYTES).rev().step_by(29) {
            let file = [start.clone(), fixture.wrap(&data[..length])].concat();
            assert!(error(&file).contains("at offset 0x"), "{length}");
        }
    }
}

/// `data` with a few bytes changed, often to the values that end a range.
fn mutated(data: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), Just(0), Just(0x7F), Just(0x80), Just(0xFF)];
    prop::collection::vec((0..data.len(), byte), 1..12).prop_map(move |edits| {
        let mut data = data.clone();
        edits.into_iter().for_each(|(offset, byte)| data[offset] = byte);
        data
    })
}

#[test]
fn whatever_survives_a_mutation_is_valid_and_can_be_drawn() {
    let folder = GameFolder::with_scene(&Tableau::default());
    let install = folder.install();
    let mut options = StageOptions::default();
    options.level = LevelChoice::Path(folder.path().join("mutated"));
    for game in GAMES {
        let fixture = Fixture::new(game);
        let start = fixture.before_level_data();
        proptest!(seeded(200), |(data in mutated(fixture.level_data()))| {
            folder.write("mutated", [start.clone(), fixture.wrap(&data)].concat());
            let (stage, notices) = Stage::load(&install, 1, &options).unwrap();
            match stage.level() {
                Some(level) => assert_valid(level),
                None => prop_assert!(notices[0].contains("at offset 0x"), "{notices:?}"),
            }
            Renderer::new(stage.into()).draw(1.5, &View::default(), &mut Picture::new(32, 18));
        });
    }
}
