//! What the words of a cue file mean, and what is said of a mistake in them.

use cutseq::internals::game::cues::{Fog, Shadow};

use super::parse;

#[test]
fn a_range_may_run_to_the_end() {
    let cues = parse(r#"shown = [{ actor = 1, frames = [[3, 4], [9, "end"]] }]"#).unwrap();
    let shown = [2, 3, 5, 8, 9, 32_766].map(|frame| cues.shows_actor(1, frame));
    assert_eq!(shown, [false, true, false, false, true, true]);
}

#[test]
fn a_whole_number_may_have_a_point() {
    let cues = parse(
        "quarter_turns = -1.0\nshadow = [750.00, 1_000.0]\n\
         hidden_meshes = [{ actor = 1.0, mesh = [2.0], frames = [[3.0, 4.0]] }]",
    )
    .unwrap();
    assert_eq!((cues.quarter_turns(), cues.shadow), (Some(-1), Shadow::Sized([750, 1000])));
    assert_eq!([3, 5].map(|frame| cues.hides_mesh(1, 2, frame)), [true, false]);
}

#[test]
fn only_meshes_hides_the_rest_in_its_own_frames() {
    let cues = parse("only_meshes = [{ actor = 2, mesh = [8, 9], frames = [[0, 5]] }]").unwrap();
    assert_eq!([7, 8, 9, 10].map(|mesh| cues.hides_mesh(2, mesh, 5)), [true, false, false, true]);
    assert!(!cues.hides_mesh(2, 7, 6) && !cues.hides_mesh(1, 7, 5));
}

#[test]
fn opacity_is_straight_between_keys_and_held_beyond_them() {
    let keys = "[{ frame = 10, opacity = 1 }, { frame = 20, opacity = 0.5 }]";
    let cues = parse(&format!("opacity = [{{ actor = 1, keys = {keys} }}]")).unwrap();
    let opacities = [0.0, 10.0, 12.5, 20.0, 99.0].map(|time| cues.opacity(1, time));
    assert_eq!((opacities, cues.opacity(0, 20.0)), ([1.0, 1.0, 0.875, 0.5, 0.5], 1.0));
}

#[test]
fn an_actor_may_speak_with_its_own_head_one_pick_in_four() {
    let cue = "speech = [{ actor = 1, mesh = 8, head_slots = [21, 22], own_head = true }]";
    let cues = parse(cue).unwrap();
    let count = |head| (0..8000).filter(|&frame| cues.stand_in(1, 8, frame) == head).count();
    for (head, expected) in [(None, 2000), (Some(21), 3000), (Some(22), 3000)] {
        assert!(count(head).abs_diff(expected) < 200, "{head:?}: {}", count(head));
    }
}

#[test]
fn the_latest_fog_holds() {
    let cues = parse(
        r#"fog = [{ frame = 9, colour = "none" }, { frame = 2, colour = 11 },
                  { frame = 5, colour = [1, 2, 3] }]"#,
    )
    .unwrap();
    let colour = |rgb| Some(Fog::Colour(rgb));
    let expected = [None, colour([0xCC, 0xA3, 0x7B]), colour([1, 2, 3]), Some(Fog::Off)];
    assert_eq!([1, 2, 8, 9].map(|frame| cues.fog(frame)), expected);
}

#[test]
fn a_mistake_names_its_line_and_its_cause() {
    let cases = [
        ("quarter_turns = 90", "90 is not from -3 to 3"),
        ("lightning_at = [1.5]", "floating point `1.5`"),
        (r#"flips = [{ group = 1, frames = [["end", 5]] }]"#, "frames are a list of [first, last]"),
        ("hidden_meshes = [{ actor = 0, mesh = -1 }]", "-1 is neither a whole number from 0"),
        (
            "opacity = [{ actor = 0, keys = [{ frame = 1, opacity = 50 }] }]",
            "50 is not from 0 to 1",
        ),
        (
            "lights = [{ at = [0, 0, 0], keys = [{ frame = 5 }, { frame = 4 }] }]",
            "keys go by rising frame, but 4 comes after 5",
        ),
        ("lights = [{ at = [0, 0] }]", "a place is [x, y, z]"),
        ("lights = [{ at = { actor = 1, bone = 2 } }]", "unknown field `bone`"),
        (r#"lights = [{ at = "origin", colour = [1, 2, 3, 4] }]"#, "takes 3 numbers, not 4"),
        ("lights = [{ at = { actor = 1, offset = [1, 2, 3, 4] } }]", "length 4"),
        (r#"effects = [{ kind = "fog", at = "origin" }]"#, "unknown variant `fog`"),
        (r#"effects = [{ kind = "beam", at = "origin" }]"#, "needs `to`"),
        (r#"effects = [{ kind = "dust", at = "origin", count = 0 }]"#, "0 is not from 1 to 64"),
        (r#"effects = [{ kind = "dust", at = "origin", scale = nan }]"#, "not from 0.1 to 10"),
        ("gunshots = [{ actor = 1, at = [5] }]", "an `actor` and its `mesh`"),
        ("started = [{ room = 4 }]", "name the items by `item`, or by `slot`"),
        ("started = [{ slot = 144, rooms = 4 }]", "unknown field `rooms`"),
        ("item_meshes = [{ slot = 1, frame = 0, hid = [1] }]", "unknown field `hid`"),
        ("fog = [{ colour = 28 }]", "from 0 to 27"),
        ("shadow = 750", "a shadow is `false`"),
    ];
    for (cue, cause) in cases {
        let said = parse(&format!("letterbox = true\n{cue}")).expect_err(cue);
        assert!(said.starts_with("mine.toml, line 3: ") && said.contains(cause), "{cue}: {said}");
    }
}
