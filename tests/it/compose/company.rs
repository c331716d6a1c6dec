//! Several actors, and the bodies of those who are not Lara.

use glam::{Vec3, vec3};

use super::film::{
    DEMO, EAST, HEAD, HIPS, RIGHT_HAND, Set, YARD, assert_near, facing, in_yard, lara,
};
use crate::support::corpus;

const ACROSS: Vec3 = vec3(22000.0, 0.0, 19500.0);

fn actor(name: &str, slot: u16, at: Vec3, steps: &str) -> String {
    format!("[[actor]]\nname = '{name}'\nslot = {slot}\nat = {at}\nactions = [{steps}]\n")
}

#[test]
fn one_waits_for_another_and_then_goes_to_it() {
    let sets_off_at = |pause: u32| {
        let keeper = actor(
            "keeper",
            39,
            ACROSS,
            &format!("{{ seconds = {pause}, mark = 'now' }}, {{ seconds = 1 }}"),
        );
        let steps = "{ until = 'now + 0.5' }, { do = 'run', to = 'keeper' }";
        let motion = DEMO.compose(&(keeper + &lara(YARD, EAST, steps))).unwrap();
        assert_eq!(
            motion.cast().iter().map(|it| (it.index, it.slot)).collect::<Vec<_>>(),
            [(0, 0), (1, 39)]
        );
        let film = DEMO.film_of(&motion, 0);
        assert_near(film.miss(ACROSS), 640.0, 32.0);
        (0..).find(|&frame| film.0[frame][HIPS].x > YARD.x + 40.0).unwrap()
    };
    assert!((45..55).contains(&sets_off_at(1)));
    assert_eq!(sets_off_at(3), sets_off_at(1) + 60);
}

#[test]
fn one_who_sets_off_with_another_meets_it_whoever_is_listed_first() {
    let goal = vec3(22000.0, 0.0, 17800.0);
    let keeper = actor("keeper", 39, ACROSS, &format!("{{ to = {goal} }}"));
    let lara = lara(YARD, EAST, "{ do = 'run', to = 'keeper' }");
    for text in [format!("{lara}{keeper}"), format!("{keeper}{lara}")] {
        assert_near(DEMO.film(&text).miss(goal), 640.0, 32.0);
    }
}

#[test]
fn a_bone_keeps_its_old_name_beside_a_new_one() {
    let nod = |bone: &str| format!("a = {{ poses = [{{ {bone} = [30, 0, 0] }}] }}");
    let film = |bone| {
        DEMO.film(&format!("body.0.bones.chest = 7\n{}", in_yard(&nod(bone), "{ do = 'a' }")))
    };
    assert!(film("chest") == film("torso") && film("chest") != film("hips"));
}

#[test]
fn one_turns_to_where_another_has_got_to() {
    let keeper = actor("keeper", 39, ACROSS, "{ to = [17920, 20000] }");
    let motion = DEMO
        .compose(&(lara(YARD, EAST, "{ until = 'keeper' }, { face = 'keeper' }") + &keeper))
        .unwrap();
    assert_near(facing(&motion, motion.frame_count() - 1, HIPS), 0.0, 8.0);
}

#[test]
fn a_body_is_worked_out_from_its_animations() {
    let (top, bottom) = (vec3(20480.0, 0.0, 18000.0), vec3(20480.0, 768.0, 14500.0));
    let text = actor("keeper", 39, top, &format!("{{ do = 'walk', to = {bottom} }}"));
    let motion =
        DEMO.compose(&format!("{text}overlays = [{{ look = [30000, 0, 4500] }}]")).unwrap();
    let film = DEMO.film_of(&motion, 0);
    assert_eq!(motion.cast()[0].index, 1, "index 0 is for Lara alone");
    assert!(film.miss(bottom) < 32.0 && DEMO.slide(&film) < 4.0);
    assert!(DEMO.ankle_heights(&film).concat().iter().all(|&height| height > 0.0));
    assert_near(facing(&motion, motion.frame_count() - 1, HEAD), 136.0, 8.0);
}

#[test]
fn a_body_can_borrow_anothers() {
    let steps = format!("{{ do = 'run', to = {ACROSS} }}, {{ do = 'wave' }}");
    let text = actor("keeper", 39, YARD, &steps);
    assert!(DEMO.compose(&text).unwrap_err().message.contains("no action `run`"));
    let film = DEMO.film(&format!("body.39.like = 0\n{text}"));
    assert!(film.miss(ACROSS) < 32.0 && film.peak(RIGHT_HAND) > 600.0);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn the_games_own_creatures_walk_and_run() {
    for (name, slots) in [("angkor1", [39, 73]), ("alexhub", [41, 106])] {
        let set = Set::open(corpus(&format!("tr4/data/{name}.tr4")));
        let start: toml::Table = set.starter().parse().unwrap();
        let (at, to) = (&start["actor"][0]["at"], &start["actor"][0]["actions"][1]["to"]);
        let home = at.clone().try_into::<[f32; 3]>().unwrap().into();
        for slot in slots {
            let steps = format!(
                "{{ to = {to} }}, {{ do = '{}', to = {at} }}",
                if slot == 73 { "walk" } else { "run" }
            );
            let film = set.film(&actor("it", slot, home, &steps));
            assert!(film.miss(home) < 256.0, "slot {slot} misses by {}", film.miss(home));
            assert!(film.jolt().0 < 200.0, "slot {slot} jolts by {:?}", film.jolt());
        }
    }
}
