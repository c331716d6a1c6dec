//! Lara walks and runs wherever a level lets her: over slopes and steps, and between rooms.

use std::f32::consts::FRAC_PI_8;

use cutseq::internals::level::{Level, TILE};
use glam::{Quat, Vec3, vec3};

use super::film::{DEMO, EAST, Film, HIPS, Set, YARD, assert_near, facing, lara};
use crate::support::corpus;

/// Each gait, with the most that its planted foot may slide in an average frame.
const GAITS: [(&str, f32); 2] = [("walk", 4.0), ("run", 15.0)];

/// In units a frame, from one frame to the next. Her own run jolts a foot by over 50.
const MAX_JOLT: f32 = 160.0;

/// Parts of animations have no state changes, and no level has an animation 9999.
const BARE_BODY: &str = "[body.0.actions]
    stand = { animation = 103, frames = [0, 0], loop = true }
    walk = { animation = 1, frames = [0, 35], loop = true }
    run = { animation = 0, frames = [0, 21], loop = true }
    turn_left = 9999
    turn_right = 9999";

/// A straight way that Lara could take in the game.
#[derive(Clone, Copy, Debug)]
struct Way {
    from: Vec3,
    to: Vec3,
    has_step: bool,
    has_slope: bool,
    changes_room: bool,
}

fn way(level: &Level, from: Vec3, mut room: usize, course: Vec3) -> Option<Way> {
    const SAMPLES: u8 = 200;
    let (floors, first_room) = (level.floors(), room);
    let from = from.with_y(floors.floor(from, room).filter(|it| it.room == room)?.height);
    let mut way = Way { from, to: from, has_step: false, has_slope: false, changes_room: false };
    for sample in 0..=SAMPLES {
        let waist =
            (from + course * f32::from(sample) / f32::from(SAMPLES)).with_y(way.to.y - 400.0);
        room = floors.room_at(waist, room);
        let (floor, ceiling) = (floors.floor(waist, room)?, floors.ceiling(waist, room)?);
        let rise = (floor.height - way.to.y).abs();
        let is_gentle = floor.slope.iter().all(|slope| slope.abs() <= 2);
        if rise > 280.0 || !is_gentle || floor.height - ceiling.height < 800.0 {
            return None;
        }
        way.to = waist.with_y(floor.height);
        way.has_step |= rise > 100.0;
        way.has_slope |= floor.slope != [0; 2];
        way.changes_room |= floor.room != first_room;
    }
    Some(way)
}

/// Up to `count` of each kind, from all over the level and in all directions.
fn ways(level: &Level, count: usize) -> Vec<Way> {
    let tiles = level.rooms.iter().enumerate().flat_map(|(number, room)| {
        let tiles = (1..room.size[0] - 1).flat_map(|x| (1..room.size[1] - 1).map(move |z| (x, z)));
        tiles.filter_map(move |(x, z)| {
            let point = room.corner + vec3(x as f32 + 0.5, 0.0, z as f32 + 0.5) * TILE;
            let point = point.with_y(room.sector_at(point)?.floor - 1.0);
            level.rooms.iter().all(|it| it.alternate != Some(number)).then_some((point, number))
        })
    });
    let ways = tiles.enumerate().filter_map(|(index, (point, room))| {
        let length = 1700.0 + (index * 137 % 1500) as f32;
        let course = Quat::from_rotation_y((index * 4 + index / 7) as f32 * FRAC_PI_8) * Vec3::Z;
        way(level, point, room, course * length)
    });
    let ways: Vec<_> = ways.collect();
    let kinds: [fn(&&Way) -> bool; 3] = [|it| it.has_step, |it| it.has_slope, |it| it.changes_room];
    let picks = kinds.into_iter().flat_map(|kind| {
        let all: Vec<_> = ways.iter().filter(kind).copied().collect();
        let stride = all.len().div_ceil(count).max(1);
        all.into_iter().step_by(stride)
    });
    picks.collect()
}

/// `body` may take some of her animations away.
fn check_ways(set: &Set, count: usize, body: &str) -> Vec<Way> {
    let ways = ways(&set.level, count);
    for (index, way) in ways.iter().enumerate() {
        for (gait, most_slide) in GAITS {
            let steps = format!("{{ do = '{gait}', to = {} }}, {{ seconds = 0.5 }}", way.to);
            let text = format!("{body}\n{}", lara(way.from, index as f32 * 77.0, &steps));
            let film = set.film(&text);
            let heights = set.ankle_heights(&film);
            let lowest = heights.concat().into_iter().fold(f32::MAX, f32::min);
            let (slide, (jolt, frame)) = (set.slide(&film), film.jolt());
            println!(
                "{gait}: miss {:.0}, ankle {lowest:.0}, slide {slide:.1}, jolt {jolt:.0}",
                film.miss(way.to)
            );
            assert!(film.miss(way.to) < 32.0, "she misses by {}\n{text}", film.miss(way.to));
            assert!(lowest > 0.0, "an ankle is {lowest} over the floor\n{text}");
            assert!(heights[film.len() - 1].iter().all(|&it| it < 70.0), "she hovers\n{text}");
            assert!(slide <= most_slide, "the planted foot slides {slide}\n{text}");
            assert!(jolt < MAX_JOLT, "a joint jolts by {jolt} in frame {frame}\n{text}");
        }
    }
    ways
}

fn assert_all_kinds(ways: &[Way]) {
    assert!(ways.iter().any(|way| way.has_step));
    assert!(ways.iter().any(|way| way.has_slope));
    assert!(ways.iter().any(|way| way.changes_room));
}

#[test]
fn she_keeps_to_the_demos_floors() {
    assert_all_kinds(&check_ways(&DEMO, 2, ""));
}

#[test]
fn she_manages_without_turns_starts_and_stops() {
    assert_all_kinds(&check_ways(&DEMO, 2, BARE_BODY));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn she_keeps_to_every_corpus_levels_floors() {
    for name in ["alexhub", "angkor1", "libend", "title"] {
        let set = Set::open(corpus(&format!("tr4/data/{name}.tr4")));
        assert_all_kinds(&check_ways(&set, 4, ""));
        check_ways(&set, 1, BARE_BODY);
    }
    for name in ["levels/TEST1.TR4", "levels/TEST1.TRC"] {
        assert!(check_ways(&Set::open(corpus(name)), 4, "").iter().any(|way| way.has_slope));
    }
}

#[test]
fn she_arrives_however_short_the_way() {
    for (gait, _) in GAITS {
        for distance in [0.0, 30.0, 100.0, 333.0, 700.0] {
            let to = YARD + Vec3::X * distance;
            let film = DEMO.film(&lara(YARD, EAST, &format!("{{ do = '{gait}', to = {to} }}")));
            assert!(film.miss(to) < 32.0 && film.jolt().0 < MAX_JOLT, "{gait} {distance}");
        }
    }
}

/// The least that the hips move along the floor in a frame, near a point.
fn slowest_near(film: &Film, point: Vec3) -> f32 {
    let near = (1..film.len()).filter(|&at| (film.0[at][HIPS] - point).with_y(0.0).length() < 64.0);
    near.map(|frame| film.step(frame, HIPS).with_y(0.0).length()).reduce(f32::min).unwrap()
}

#[test]
fn she_rounds_a_gentle_corner_and_stops_for_a_sharp_one() {
    let corner = YARD + Vec3::X * 2000.0;
    let by_way_of = |end: Vec3| {
        let steps = format!("{{ do = 'walk', to = {corner} }}, {{ do = 'run', to = {end} }}");
        DEMO.compose(&lara(YARD, EAST, &steps)).unwrap()
    };
    let gentle = by_way_of(corner + vec3(1200.0, 0.0, 1200.0));
    assert!(slowest_near(&DEMO.film_of(&gentle, 0), corner) > 8.0);
    assert_near(facing(&gentle, gentle.frame_count() - 1, HIPS), 45.0, 8.0);

    let sharp = by_way_of(YARD);
    assert!(slowest_near(&DEMO.film_of(&sharp, 0), corner) < 3.0);
    assert_near(facing(&sharp, sharp.frame_count() - 1, HIPS), -90.0, 8.0);
}

#[test]
fn travel_comes_from_the_feet_and_not_from_the_stored_speed() {
    // These poses have no speed at all, but the lower foot always moves backwards.
    let actions = "[body.0.actions.march]\nloop = true\nseconds = 1\nposes = [
        { left_thigh = [25, 0, 0], right_thigh = [-25, 0, 0], left_shin = [0, 0, 0], right_shin = [-20, 0, 0] },
        { left_thigh = [0, 0, 0], right_thigh = [20, 0, 0], left_shin = [0, 0, 0], right_shin = [-80, 0, 0] },
        { left_thigh = [-25, 0, 0], right_thigh = [25, 0, 0], left_shin = [-20, 0, 0], right_shin = [0, 0, 0] },
        { left_thigh = [20, 0, 0], right_thigh = [0, 0, 0], left_shin = [-80, 0, 0], right_shin = [0, 0, 0] },
    ]\n";
    let steps = lara(YARD, EAST, "{ do = 'march', times = 3 }");
    let gone = |contacts| DEMO.film(&format!("[body.0]\n{contacts}\n{actions}{steps}")).miss(YARD);
    assert!(gone("") > 900.0, "{}", gone(""));
    assert!(gone("contacts = []") < 32.0);
}
