//! Floors, ceilings and triggers.

use cutseq::internals::level::{Action, Level, Room, TILE};
use glam::Vec3;
use serde::Deserialize;

use super::expected::expected;
use crate::support::corpus;

#[derive(Debug, Deserialize)]
struct Case {
    at: [f32; 3],
    room: usize,
    height: Option<f32>,
    floor_room: usize,
    slope: [i8; 2],
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn floors_match_another_reader() {
    for (file, level, cases) in expected::<Vec<Case>>("floors") {
        for case in cases {
            let floor = level.floors().floor(case.at.into(), case.room);
            assert_eq!(
                floor.map(|floor| (floor.height, floor.room, floor.slope)),
                case.height.map(|height| (height, case.floor_room, case.slope)),
                "{file}: {case:?}"
            );
        }
    }
}

/// The middle and the normal of each triangle of a room's faces.
fn triangles(room: &Room) -> impl Iterator<Item = (Vec3, Vec3)> {
    room.faces.iter().flat_map(move |face| {
        face.triangles().iter().map(move |corners| {
            let [a, b, c] =
                corners.map(|corner| room.vertices[usize::from(face.vertices[corner])].position);
            ((a + b + c) / 3.0, (c - a).cross(b - a).normalize_or_zero())
        })
    })
}

/// No other reader's ceilings are to hand, but a level draws its ceilings where they are.
#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn sloping_ceilings_are_where_they_are_drawn() {
    let level = Level::open(&corpus("tr4/data/angkor1.tr4")).unwrap();
    let (mut sloping, mut missed) = (0, 0);
    for (index, room) in level.rooms.iter().enumerate() {
        for (middle, _) in triangles(room).filter(|(_, normal)| (0.1..0.99).contains(&normal.y)) {
            let ceiling = level.floors().ceiling(middle + Vec3::Y * 8.0, index);
            sloping += 1;
            missed += usize::from(ceiling.is_none_or(|at| (at.height - middle.y).abs() > 8.0));
        }
    }
    // Some faces, such as leaves, hang in the open.
    assert!(sloping > 1000 && missed < sloping / 50, "{missed} of {sloping}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn sight_agrees_with_creeping_along_the_line() {
    const STEPS: u16 = 2048;
    let level = Level::open(&corpus("tr4/data/angkor1.tr4")).unwrap();
    let floors = level.floors();
    let mut outcomes = [0; 2];
    for item in &level.items {
        let eye = item.position - Vec3::new(33.0, 500.0, 71.0);
        if !floors.is_open(eye, item.room) {
            continue;
        }
        assert!(floors.find_room(eye).is_some(), "{item:?}");
        let angle = item.index as f32;
        let target =
            eye + Vec3::new(angle.cos(), 0.3 * (7.0 * angle).sin(), angle.sin()) * 3.0 * TILE;
        let mut room = item.room;
        let solid = (0..=STEPS)
            .map(|step| eye.lerp(target, f32::from(step) / f32::from(STEPS)))
            .find(|&point| {
                room = floors.room_at(point, room);
                !floors.is_open(point, room)
            });
        match (floors.obstacle(eye, item.room, target), solid) {
            (Some(found), Some(solid)) if found.distance(solid) < 4.0 => outcomes[0] += 1,
            (None, None) => outcomes[1] += 1,
            differing => panic!("{item:?}: {differing:?}"),
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn triggers_set_the_fog_and_start_the_scenes() {
    let level = Level::open(&corpus("tr4/data/angkor1.tr4")).unwrap();
    let lara = level.lara_start().unwrap();
    let under_lara = level.floors().trigger(lara.position, lara.room).unwrap();
    assert!(under_lara.actions.contains(&Action::FlipEffect { effect: 28, timer: 10 }));

    let level = Level::open(&corpus("tr4/data/alexhub.tr4")).unwrap();
    let triggers = (0..level.rooms.len()).flat_map(|room| level.triggers_in(room));
    let actions: Vec<_> = triggers.flat_map(|(_, trigger)| &trigger.actions).collect();
    assert!((17..=20).all(|scene| actions.contains(&&Action::Scene(scene))));
    let is_missing =
        |action: &Action| matches!(*action, Action::Item(at) if level.item(at).is_none());
    assert!(!actions.into_iter().any(is_missing));
    assert!(level.item(29).is_some_and(|item| item.slot == 431 && item.runs_from_start()));
}
