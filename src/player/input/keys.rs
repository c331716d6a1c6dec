//! What each key does. The help is drawn from the same table. Where mpv has a key, it is mpv's.

use glam::vec2;

use super::action::Action::{self, *};
use crate::player::library::MenuAction::{Move, OpenChosen, Page};
use crate::player::study::StudyAction::*;
use crate::player::time::Command::*;
use crate::player::window::Key::{self, Alt, Char, Ctrl, Plain, Shift};
use crate::player::window::Named::{Backspace, Delete, Down, End, Enter, Escape, F8, Home};
use crate::player::window::Named::{Left, PageDown, PageUp, Right, Tab, Up};

/// How far one press moves the free camera, in heights of the window.
const NUDGE: f32 = 0.03;

/// A line of the help.
pub struct Binding {
    pub label: &'static str,
    pub about: &'static str,
    keys: &'static [(Key, Action)],
}

const fn bind(label: &'static str, about: &'static str, keys: &'static [(Key, Action)]) -> Binding {
    Binding { label, about, keys }
}

#[rustfmt::skip]
pub const WATCHING: &[Binding] = &[
    bind("Space  p", "Pause", &[(Char(' '), Transport(TogglePause)), (Char('p'), Transport(TogglePause))]),
    bind("← →", "Seek 5 seconds; with Shift, 1", &[
        (Plain(Left), Transport(SeekBy(-5.0))), (Plain(Right), Transport(SeekBy(5.0))),
        (Shift(Left), Transport(SeekBy(-1.0))), (Shift(Right), Transport(SeekBy(1.0))),
    ]),
    bind("↓ ↑", "Seek a minute; with Shift, 5 s", &[
        (Plain(Down), Transport(SeekBy(-60.0))), (Plain(Up), Transport(SeekBy(60.0))),
        (Shift(Down), Transport(SeekBy(-5.0))), (Shift(Up), Transport(SeekBy(5.0))),
    ]),
    bind(", .", "Step a frame", &[(Char(','), Transport(Step(-1.0))), (Char('.'), Transport(Step(1.0)))]),
    bind("PgDn PgUp", "Previous, next cut", &[
        (Plain(PageDown), Transport(PreviousCut)), (Plain(PageUp), Transport(NextCut)),
        (Char('!'), Transport(PreviousCut)), (Char('@'), Transport(NextCut)),
    ]),
    bind("Home End", "First, last frame", &[
        (Plain(Home), Transport(SeekTo(0.0))), (Plain(End), Transport(SeekTo(f64::INFINITY))),
    ]),
    bind("[ ]", "Slower, faster", &[
        (Char('['), Transport(ScaleSpeed(1.0 / 1.1))), (Char(']'), Transport(ScaleSpeed(1.1))),
    ]),
    bind("{ }", "Half, double speed", &[
        (Char('{'), Transport(ScaleSpeed(0.5))), (Char('}'), Transport(ScaleSpeed(2.0))),
    ]),
    bind("Backspace", "Normal speed", &[(Plain(Backspace), Transport(ResetSpeed))]),
    bind("9 0", "Volume, as does the wheel", &[
        (Char('9'), Volume(-2)), (Char('0'), Volume(2)), (Char('/'), Volume(-2)), (Char('*'), Volume(2)),
    ]),
    bind("m", "Mute", &[(Char('m'), Mute)]),
    bind("L", "Loop", &[(Char('L'), Transport(ToggleLoop)), (Char('l'), Transport(ToggleLoop))]),
    bind("r", "60 or 30 frames a second", &[(Char('r'), Blending)]),
    bind("d", "Smooth look, or the game's", &[(Char('d'), Study(Look))]),
    bind("5 6", "Darker, brighter", &[(Char('5'), Study(Gamma(1.0 / 1.1))), (Char('6'), Study(Gamma(1.1)))]),
    bind("s  S", "Screenshot; S with overlay", &[
        (Char('s'), Screenshot { with_overlay: false }), (Char('S'), Screenshot { with_overlay: true }),
    ]),
    bind("o  Del", "Show, pin the controls", &[
        (Char('o'), ShowControls), (Char('P'), ShowControls), (Plain(Delete), PinControls),
    ]),
    bind("?", "These keys", &[(Char('?'), Help)]),
    bind("q  Esc", "Quit", &[(Char('q'), Quit), (Char('Q'), Quit), (Plain(Escape), Back)]),
];

#[rustfmt::skip]
pub const BROWSING: &[Binding] = &[
    bind("b  F8", "List of scenes", &[(Char('b'), ListScenes), (Plain(F8), ListScenes)]),
    bind("g", "List of games", &[(Char('g'), ListGames)]),
    bind("< >", "Previous, next scene", &[
        (Char('<'), PreviousScene), (Char('>'), NextScene), (Plain(Enter), NextScene),
    ]),
];

#[rustfmt::skip]
pub const STUDYING: &[Binding] = &[
    bind("c", "Free camera", &[(Char('c'), Study(FreeCamera))]),
    bind("Ctrl+arrows", "Orbit, or drag", &[
        (Ctrl(Left), Study(Orbit(vec2(NUDGE, 0.0)))), (Ctrl(Right), Study(Orbit(vec2(-NUDGE, 0.0)))),
        (Ctrl(Up), Study(Orbit(vec2(0.0, NUDGE)))), (Ctrl(Down), Study(Orbit(vec2(0.0, -NUDGE)))),
    ]),
    bind("Alt+arrows", "Pan, or drag the right button", &[
        (Alt(Left), Study(Pan(vec2(NUDGE, 0.0)))), (Alt(Right), Study(Pan(vec2(-NUDGE, 0.0)))),
        (Alt(Up), Study(Pan(vec2(0.0, NUDGE)))), (Alt(Down), Study(Pan(vec2(0.0, -NUDGE)))),
    ]),
    bind("+ -", "Zoom, or turn the wheel", &[
        (Char('+'), Study(Zoom(1.0))), (Char('='), Study(Zoom(1.0))), (Char('-'), Study(Zoom(-1.0))),
    ]),
    bind("Tab", "Choose an actor, or click one", &[
        (Plain(Tab), Study(ChooseNext(1))), (Shift(Tab), Study(ChooseNext(-1))),
    ]),
    bind("a", "Follow the actor", &[(Char('a'), Study(Follow))]),
    bind("i", "The actor's values and offsets", &[(Char('i'), Study(Panel)), (Char('I'), Study(Panel))]),
    bind("k", "Skeletons", &[(Char('k'), Study(Skeletons))]),
    bind("w", "Wireframe", &[(Char('w'), Study(Wireframe))]),
    bind("e", "The set", &[(Char('e'), Study(Set))]),
    bind("h", "Hidden actors", &[(Char('h'), Study(HiddenActors))]),
    bind("t", "Root trails", &[(Char('t'), Study(Trails))]),
    bind("Click", "Print the point, to paste", &[]),
    bind("v", "Print the camera, to paste", &[(Char('v'), PrintCamera)]),
];

pub fn action(key: Key) -> Option<Action> {
    every_key().find(|(bound, _)| *bound == key).map(|&(_, action)| action)
}

/// A list has first call on a key.
pub fn action_in_menu(key: Key) -> Option<Action> {
    Some(Menu(match key {
        Plain(Enter) => OpenChosen,
        Plain(Up) => Move(-1),
        Plain(Down) => Move(1),
        Plain(PageUp) => Page(-1),
        Plain(PageDown) => Page(1),
        Plain(Home) => Move(isize::MIN),
        Plain(End) => Move(isize::MAX),
        _ => return action(key),
    }))
}

fn every_key() -> impl Iterator<Item = &'static (Key, Action)> {
    [WATCHING, BROWSING, STUDYING].into_iter().flatten().flat_map(|binding| binding.keys)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_hides_another() {
        for &(key, bound) in every_key() {
            assert_eq!(action(key), Some(bound), "{key:?} is bound twice");
        }
    }
}
