//! Floors, ceilings, sight and triggers, in the fixture and in the demo.

use cutseq::internals::level::{Action, Game, Level, Trigger, TriggerKind};
use glam::{Vec3, vec3};

use super::contents::{in_both_games, read};
use super::fixture::Fixture;
use crate::support::demo;

/// A point in a tile of the fixture's second room, whose first open tile is (1, 1).
fn in_tile([across, along]: [f32; 2], x: f32, z: f32) -> Vec3 {
    vec3(5120.0 + 1024.0 * across + x, -500.0, 2048.0 + 1024.0 * along + z)
}

#[test]
fn slopes_and_splits_are_found_through_a_door() {
    in_both_games(|level| {
        let floors = level.floors();
        let floor = |point| floors.floor(point, 0).map(|at| (at.room, at.height, at.slope));
        assert_eq!(floor(in_tile([1.0, 1.0], 9.0, 9.0)), Some((1, 0.0, [0, 0])));
        assert_eq!(floor(in_tile([3.0, 4.0], 9.0, 623.0)), Some((1, 100.0, [0, 1])));
        assert_eq!(floor(in_tile([4.0, 4.0], 23.0, 623.0)), Some((1, 100.0, [0, 1])));
        assert_eq!(floor(in_tile([4.0, 4.0], 623.0, 23.0)), Some((1, 356.0, [1, 0])));
        assert_eq!(floor(in_tile([5.0, 4.0], 1.0, 1.0)), None);

        let ceiling = |x, z| floors.ceiling(in_tile([4.0, 4.0], x, z), 0).unwrap().height;
        assert_eq!([ceiling(9.0, 9.0), ceiling(923.0, 923.0)], [-2048.0, -2148.0]);
    });
}

#[test]
fn sight_goes_through_doors_and_stops_at_walls_and_floors() {
    in_both_games(|level| {
        let eye = vec3(2500.0, -500.0, 3500.0);
        let obstacle = |target| level.floors().obstacle(eye, 0, target).map(Vec3::round);
        assert_eq!(obstacle(vec3(10_000.0, -900.0, 5000.0)), None);
        assert_eq!(obstacle(eye.with_x(12_000.0)), Some(eye.with_x(10_240.0)));
        assert_eq!(obstacle(vec3(8500.0, 500.0, 3500.0)), Some(vec3(5500.0, 0.0, 3500.0)));
        assert_eq!(obstacle(Vec3::NAN), Some(eye));
    });
}

#[test]
fn a_point_finds_its_room_and_a_flip_changes_it() {
    let level = read(&Fixture { alternate: 1, ..Fixture::new(Game::Tr4) });
    let (first, second) = (vec3(2500.0, -500.0, 3500.0), in_tile([2.0, 2.0], 0.0, 0.0));
    let points = [first, second, first.with_y(1.0)];
    assert_eq!(points.map(|point| level.floors().find_room(point)), [Some(0), None, None]);
    let flipped = level.floors().flipped([3]);
    assert_eq!(points.map(|point| flipped.find_room(point)), [None, Some(1), None]);
}

#[test]
fn a_door_that_leads_to_itself_is_a_wall() {
    let level = read(&Fixture { door_room: 0, ..Fixture::new(Game::Tr4) });
    assert_eq!(level.floors().floor(in_tile([1.0, 1.0], 9.0, 9.0), 0), None);
}

#[test]
fn a_trigger_keeps_the_actions_that_show() {
    in_both_games(|level| {
        let fog = Action::FlipEffect { effect: 28, timer: 10 };
        let expected = Trigger {
            kind: TriggerKind::Pad,
            timer: 10,
            activation: 0b11100,
            is_one_shot: true,
            actions: vec![Action::Item(0), Action::FlipMap(3), fog, Action::Scene(9)],
        };
        let middle = in_tile([4.0, 1.0], 512.0, 512.0);
        assert_eq!(level.triggers_in(1).collect::<Vec<_>>(), [(middle.with_y(0.0), &expected)]);
        assert_eq!(level.floors().trigger(middle, 0), Some(&expected));
        assert_eq!(level.triggers_in(0).count(), 0);
    });
}

#[test]
fn a_trigger_that_never_ends_is_cut_at_the_limit() {
    let level = read(&Fixture { actions: vec![0; 500], ..Fixture::new(Game::Tr4) });
    assert_eq!(level.triggers_in(1).next().unwrap().1.actions.len(), 128);
}

#[test]
fn in_a_level_for_trng_a_flip_effect_has_a_timer_of_its_own() {
    let fixture = Fixture { actions: vec![0x241C, 0x0004, 0x8002], ..Fixture::new(Game::Tr4) };
    let file = [&fixture.file()[..], b"\0\0\0\0NG NGLE\x0B\0\0\0"].concat();
    let level = Level::from_bytes("test", &file).unwrap();
    let (_, trigger) = level.triggers_in(1).next().unwrap();
    assert_eq!(trigger.actions, [Action::FlipEffect { effect: 28, timer: 4 }, Action::Item(2)]);
}

#[test]
fn a_floor_that_is_open_leads_down_and_its_ceiling_back_up() {
    let level = Level::open(&demo("data/demo.tr4")).unwrap();
    let pool = level.rooms.iter().position(|room| room.is_water).unwrap();
    let (floors, start) = (level.floors(), level.lara_start().unwrap());
    let bottom = level.rooms[pool].corner + vec3(2000.0, 1280.0, 2000.0);
    let above = bottom.with_y(0.0);
    let court = floors.room_at(above, start.room);
    assert!(![pool, start.room].contains(&court));
    assert_eq!(floors.floor(above, court).map(|at| (at.room, at.height)), Some((pool, bottom.y)));
    assert_eq!(floors.nearest_floor(above), floors.floor(above, court));
    assert_eq!((floors.room_at(bottom, court), floors.room_at(above, pool)), (pool, court));
    assert_eq!(floors.ceiling(bottom, pool).map(|at| at.room), Some(court));
    assert_eq!(floors.obstacle(above, court, bottom), None);
}
