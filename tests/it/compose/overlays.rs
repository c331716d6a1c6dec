//! Gestures and looks over what the rest of the body does.

use glam::vec3;

use super::film::{ANKLES, DEMO, EAST, HEAD, HIPS, LEFT_HAND, RIGHT_HAND, YARD};
use super::film::{assert_near, facing, in_yard};

const WALK: &str = "{ do = 'walk', to = [21000, 18944] }";

fn with(steps: &str, overlays: &str) -> String {
    format!("{}overlays = [{overlays}]\n", in_yard("", steps))
}

#[test]
fn a_wave_moves_one_arm_for_its_time_and_leaves_the_walk_alone() {
    let plain = DEMO.film(&with(WALK, ""));
    let waving = DEMO.film(&with(WALK, "{ do = 'wave', from = 2, seconds = 2 }"));
    for (frame, (plain, waving)) in plain.0.iter().zip(&waving.0).enumerate() {
        assert!([HIPS, ANKLES[0], ANKLES[1], LEFT_HAND].iter().all(|&it| plain[it] == waving[it]));
        let lift = plain[RIGHT_HAND].y - waving[RIGHT_HAND].y;
        assert!((60..120).contains(&frame) || lift.abs() < 1.0, "{frame}");
        assert!(!(70..110).contains(&frame) || lift > 150.0, "{frame}");
    }
}

#[test]
fn a_part_and_a_weight_limit_an_overlay() {
    let peaks = |keys: &str| {
        let film = DEMO.film(&with("", &format!("{{ do = {{ file = 'cheer.bvh' }}, {keys} }}")));
        [LEFT_HAND, RIGHT_HAND].map(|hand| film.peak(hand))
    };
    let [whole, half, left] = ["", "weight = 0.5", "part = ['left_upper_arm']"].map(peaks);
    assert!(whole[1] > half[1] + 100.0 && half[1] > left[1] + 100.0);
    assert_near(left[0], whole[0], 16.0);
}

#[test]
fn a_later_overlay_covers_an_earlier_one() {
    let turn = |degrees, from| {
        format!("{{ do = {{ poses = [{{ head = [0, {degrees}, 0] }}] }}, from = {from} }}")
    };
    let motion =
        DEMO.compose(&with("{ seconds = 2 }", &[turn(-50, 0), turn(40, 1)].join(","))).unwrap();
    assert_near(facing(&motion, 20, HEAD), EAST - 50.0, 5.0);
    assert_near(facing(&motion, 50, HEAD), EAST + 40.0, 5.0);
}

#[test]
fn a_look_and_a_blend_by_angle_both_follow_their_target() {
    let point = YARD + vec3(2500.0, -700.0, 1200.0);
    let keeper = format!("[[actor]]\nname = 'keeper'\nslot = 39\nat = {point}");
    for keys in [
        format!("look = {point}"),
        "look = 'keeper'".into(),
        "do = 'glance', look = 'keeper'".into(),
    ] {
        let motion = DEMO.compose(&(with(WALK, &format!("{{ {keys} }}")) + &keeper)).unwrap();
        for frame in [20, 80, 140] {
            let sight = point - motion.pose(0, frame as f64).position;
            assert_near(facing(&motion, frame, HEAD), sight.x.atan2(sight.z).to_degrees(), 9.0);
        }
    }
}

#[test]
fn a_conflict_names_both() {
    let conflict =
        |steps, overlays| DEMO.compose(&with(steps, overlays)).err().map(|it| it.to_string());
    let message =
        conflict("", "{ do = 'wave', seconds = 2 },\n{ do = 'point', from = 1.5 }").unwrap();
    assert!(
        message.ends_with("line 11: `point` conflicts with `wave` on line 10: both run at 1.5 s"),
        "{message}"
    );
    assert!(
        conflict("{ do = 'pick_up' }", "{ do = 'wave' }")
            .unwrap()
            .contains("`wave` conflicts with `pick_up`")
    );
    assert!(
        conflict("", "{ look = [0, 0, 0] }, { look = [9, 9, 9] }")
            .unwrap()
            .contains("a look conflicts with a look")
    );
    assert_eq!(
        conflict("", "{ do = 'wave', seconds = 2 }, { do = 'point', from = 2 }, { do = 'nod' }"),
        None
    );
}
