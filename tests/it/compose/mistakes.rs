//! What a screenplay's writer is told.

use super::film::{DEMO, EAST, YARD, in_yard, lara};

/// The mistake is on the line that has `culprit`, and says each of `words`.
#[track_caller]
fn assert_mistake(text: &str, culprit: &str, words: &[&str]) {
    let mistake = DEMO.compose(text).expect_err(text);
    let line = text.lines().position(|line| line.contains(culprit)).unwrap() + 2;
    assert_eq!(mistake.line, Some(line), "{mistake}");
    assert!(words.iter().all(|word| mistake.message.contains(word)), "{mistake}");
}

#[test]
fn a_wrong_word_gets_the_nearest_right_one() {
    let cases = [
        ("", "{ do = 'wlak' }", "wlak", "walk"),
        ("", "{ do = 'stand', secnods = 1 }", "secnods", "seconds"),
        ("", "{ face = 'Lara' }", "Lara", "lara"),
        ("", "{ mark = 'ready' },\n{ until = 'redy' }", "redy", "ready"),
        ("a = { sequence = [\n'stand',\n'pickup',\n] }", "", "pickup", "pick_up"),
        ("a = { choise = [] }", "", "choise", "choice"),
        ("a = { poses = [{ left_had = [0, 0, 0] }] }", "", "left_had", "left_hand"),
        ("a = { animation = 222, rest = 'crowch' }", "", "crowch", "crouch"),
    ];
    for (actions, steps, wrong, right) in cases {
        let text = in_yard(actions, &format!("\n{steps}\n"));
        assert_mistake(&text, wrong, &[&format!("`{wrong}`; did you mean `{right}`?")]);
    }
}

#[test]
fn a_step_that_cannot_be_done_says_why() {
    let cases: [(&str, &[&str]); 16] = [
        ("{ to = [16000, 18944] }", &["through a wall at [174", "18944]"]),
        ("{ to = [17920, 14000] }", &["off a ledge, 768 units high, at [17920, 0, 153"]),
        ("{ do = 'back' }", &["`back` needs animation 40, which the level omits"]),
        ("{ do = 9999 }", &["animation 9999, which the level does not have"]),
        ("{ do = 'crouch', to = [19000, 18944] }", &["`crouch` stays on the spot"]),
        ("{ do = 'jog', speed = 200 }", &["`jog` goes at 1", "not 200"]),
        ("{ do = 'walk', speed = 20 }", &["`speed` is for"]),
        ("{ to = [1, 2], seconds = 1 }", &["both `to` and `seconds`"]),
        ("{ to = [1, 2, 3, 4] }", &["not 4 numbers"]),
        ("{ seconds = nan }", &["give a number"]),
        ("{ do = { file = 'none.bvh' } }", &["none.bvh"]),
        ("{ do = { animation = 1, frames = [5, 99] } }", &["frames 0 to 35, not 5 to 99"]),
        ("{ face = 'lara' }", &["cannot face, look at or go to itself"]),
        ("{ to = [19000, 18944], via = ['lara'] }", &["cannot face, look at or go to itself"]),
        ("{ mark = 'a+b' }", &["`a+b` cannot be used in a time"]),
        ("{ until = 'lara' }", &["the wait never ends: lara waits for `lara`"]),
    ];
    for (step, words) in cases {
        assert_mistake(&in_yard("", &format!("\n{{ seconds = 1 }},\n{step}\n")), step, words);
    }
}

#[test]
fn an_actor_cannot_aim_at_itself() {
    let alone = lara(YARD, EAST, "");
    for (text, culprit) in [
        (alone.replace("facing = 90", "facing = 'lara'"), "facing"),
        (format!("{alone}overlays = [{{ look = 'lara' }}]"), "look"),
        (format!("{alone}[[shot]]\nover = 'lara'\ntarget = 'lara'"), "[[shot]]"),
    ] {
        assert_mistake(&text, culprit, &["itself"]);
    }
}

#[test]
fn an_action_that_includes_itself_is_refused_even_if_unused() {
    let text = in_yard("a = { choice = ['stand', 'b'] }\nb = { blend = ['a'] }", "");
    assert_mistake(&text, "b = ", &["`a` includes itself: a has b has a"]);
}

#[test]
fn what_the_format_cannot_hold_is_refused() {
    for step in [
        "{ seconds = 1100 }",
        "{ do = 'pick_up', times = 9999999999 }",
        "{ seconds = 1000 }, { seconds = 99 }",
    ] {
        assert_mistake(&in_yard("", step), step, &["32767"]);
    }
    let doubling =
        (1..60).map(|n| format!("a{n:02} = {{ sequence = ['a{0:02}', 'a{0:02}'] }}\n", n - 1));
    let text = in_yard(&format!("a00 = 135\n{}", doubling.collect::<String>()), "");
    assert_mistake(&text, "a09 = ", &["over 1000"]);

    let crowd = (0..11).map(|n| lara(YARD, EAST, "").replace("lara", &format!("no {n}")));
    assert_mistake(&crowd.collect::<String>(), "no 10", &["Lara and 9 other actors"]);
}

#[test]
fn a_windows_path_gets_a_hint() {
    assert_mistake(&in_yard(r#"a = { file = "C:\clips\a.bvh" }"#, ""), "clips", &["single quotes"]);
}

#[test]
fn an_actor_needs_a_model_and_a_floor() {
    assert_mistake(
        &lara(YARD, EAST, "").replace("slot = 0", "slot = 40"),
        "slot",
        &["no slot 40", "39"],
    );
    assert_mistake(
        &lara(YARD * 9.0, EAST, ""),
        "at =",
        &["no floor over or under [161280, 0, 170496]"],
    );
}

#[test]
fn shots_go_in_order_and_take_only_their_own_keys() {
    let with = |shots: &str| lara(YARD, EAST, "") + shots;
    assert_mistake(
        &with("[[shot]]\nfollow = 'lara'\n[[shot]] # next\norbit = 'lara'"),
        "# next",
        &["later `from`"],
    );
    assert_mistake(
        &with("[[shot]]\nfollow = 'lara'\nturn = 9"),
        "[[shot]]",
        &["`turn` goes with `orbit`"],
    );
}
