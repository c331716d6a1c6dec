//! Which items a cue is for, and what it says of them.

use cutseq::internals::game::cues::{ItemId, Running};
use cutseq::internals::level::{Action, Level, TriggerKind};

use super::parse;
use crate::support::corpus;

const FIRST: ItemId = ItemId { index: 4, slot: 144, room: 7, is_first: true };
const SECOND: ItemId = ItemId { index: 9, slot: 144, room: 8, is_first: false };
const OTHER: ItemId = ItemId { index: 5, slot: 143, room: 7, is_first: true };

#[test]
fn items_are_named_by_number_or_by_slot() {
    let cases = [
        ("item = 9", [false, true, false]),
        ("item = [4, 5]", [true, false, true]),
        ("slot = 144", [true, true, false]),
        ("slot = 144, room = 8", [false, true, false]),
        ("slot = 144, first = true", [true, false, false]),
    ];
    for (choice, expected) in cases {
        let cues = parse(&format!("started = [{{ {choice} }}]")).unwrap();
        let running = [FIRST, SECOND, OTHER].map(|item| cues.running(item, 0));
        assert_eq!(running, expected.map(|runs| runs.then_some(Running::Already)), "{choice}");
    }
}

#[test]
fn a_started_item_shows_and_runs_in_its_frames_unless_it_is_stopped() {
    let cues = parse(
        "started = [{ item = 4, frames = [[10, 30]] }]\n\
         stopped = [{ slot = 144, frames = [[20, 21]] }]",
    )
    .unwrap();
    let (running, stopped) = (Some(Running::Since(10)), Some(Running::Stopped));
    let states = [9, 10, 20, 22, 31].map(|frame| cues.running(FIRST, frame));
    assert_eq!(states, [stopped, running, stopped, running, stopped]);
    assert_eq!([19, 20].map(|frame| cues.running(SECOND, frame)), [None, stopped]);
    assert_eq!(
        [9, 10, 31].map(|frame| cues.shows_item(FIRST, frame)),
        [None, Some(true), Some(true)]
    );
}

#[test]
fn an_item_of_a_hidden_slot_can_come_back() {
    let cues = parse(
        r#"hidden_item_slots = [144]
           shown_items = [{ slot = 144, first = true, frames = [[5, "end"]] }]"#,
    )
    .unwrap();
    let shown = |frame| [FIRST, SECOND, OTHER].map(|item| cues.shows_item(item, frame));
    assert_eq!(shown(4), [Some(false), Some(false), None]);
    assert_eq!(shown(5), [Some(true), Some(false), None]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_heavy_trigger_starts_its_items_from_its_frame_and_another_kind_does_not() {
    let level = Level::open(&corpus("tr4/data/angkor1.tr4")).unwrap();
    for (kind, expected) in
        [(TriggerKind::Heavy, Some(Running::Since(7))), (TriggerKind::Trigger, None)]
    {
        let triggers = (0..level.rooms.len()).flat_map(|room| level.triggers_in(room));
        let mut starts =
            triggers.filter(|(_, it)| it.kind == kind).filter_map(|(tile, trigger)| {
                let is_started = |id: &ItemId| trigger.actions.contains(&Action::Item(id.index));
                let is_idle = |id: &ItemId| !level.item(id.index).unwrap().runs_from_start();
                Some((tile.as_ivec3(), ItemId::all(&level).filter(is_idle).find(is_started)?))
            });
        let (tile, item) = starts.next().unwrap_or_else(|| panic!("no {kind:?} starts an item"));
        let mut cues = parse("heavy_triggers = [{ frame = 7, shift = [1024, 0, 0] }]").unwrap();
        cues.set_off_triggers(&level, [tile.x - 1024, tile.y, tile.z]);
        assert_eq!(cues.running(item, 7), expected);
        assert_eq!(cues.running(item, 6), expected.and(Some(Running::Stopped)));
    }
}
