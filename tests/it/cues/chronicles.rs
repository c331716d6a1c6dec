//! The built-in cues of Chronicles, held to a trace of the game's own code.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use cutseq::internals::stage::Role;
use cutseq::{Picture, Renderer, Stage, View};
use serde::Deserialize;

use super::stand_in::{SCENES, StandIn};
use crate::game::Tableau;
use crate::support::corpus;

/// The first frame and the last, which is `None` for the scene's.
type Range = (usize, Option<usize>);

#[derive(Deserialize)]
struct Trace {
    scenes: Vec<Facts>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Facts {
    track: Option<u32>,
    last_cue_frame: usize,
    quarter_turns: Option<u16>,
    known_slots: BTreeMap<usize, u16>,
    shown: BTreeMap<usize, Vec<Range>>,
    hidden_meshes: Vec<Meshes<Range>>,
    only_meshes: Vec<Meshes<Range>>,
    hidden_joints: Vec<Meshes<Vec<Range>>>,
    swaps: Vec<Meshes<Range>>,
    speech: Vec<Meshes<Vec<Range>>>,
    effects: Vec<Meshes<Vec<Range>>>,
    actor_shots: Vec<Meshes<Vec<Range>>>,
}

/// Any fact about meshes.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Meshes<Frames> {
    actor: usize,
    mesh: usize,
    meshes: Vec<usize>,
    from_slot: u16,
    head_slots: Vec<u16>,
    frames: Frames,
}

impl<Frames> Meshes<Frames> {
    fn last(&self) -> (usize, usize) {
        (self.actor, self.meshes.iter().copied().max().unwrap_or(self.mesh))
    }
}

const LARA: (u16, usize) = (0, 15);
const TORSO: usize = 7;
const SKIN_JOINTS: (u16, usize) = (9, 15);
/// More than any actor has.
const MESHES: usize = 24;

fn within(ranges: &[Range], frame: usize) -> bool {
    ranges.iter().any(|&(first, last)| first <= frame && last.is_none_or(|last| frame <= last))
}

/// Whether there is anything to be seen in a frame.
fn is_drawn(stage: Stage, frame: usize) -> bool {
    let (mut picture, mut view) = (Picture::new(32, 18), View::default());
    view.bare = true;
    Renderer::new(stage.into()).draw(frame as f64, &view, &mut picture);
    picture.to_rgb().iter().any(|&level| level > 0)
}

impl Facts {
    /// Each actor and mesh that the facts name.
    fn mentions(&self) -> Vec<(usize, usize)> {
        let ranged = self.hidden_meshes.iter().chain(&self.only_meshes).chain(&self.swaps);
        let listed = self.speech.iter().chain(&self.effects).chain(&self.actor_shots);
        let actors = self.shown.keys().chain(self.known_slots.keys()).map(|&actor| (actor, 0));
        ranged.map(Meshes::last).chain(listed.map(Meshes::last)).chain(actors).collect()
    }

    /// A scene that is a little larger in every way than the facts need.
    fn tableau(&self) -> Tableau {
        let mentions = self.mentions();
        let actor = |index: usize| {
            let last = mentions.iter().filter(|it| it.0 == index).map(|it| it.1).max();
            let slot = self.known_slots.get(&index).copied().unwrap_or(100 + index as u16);
            (slot, last.unwrap_or(0) + 2)
        };
        let others = 1..=mentions.iter().map(|it| it.0).max().unwrap_or(0) + 1;
        Tableau {
            frame_count: self.last_cue_frame + 20,
            track: self.track,
            cast: [LARA].into_iter().chain(others.map(actor)).collect(),
            ..Tableau::default()
        }
    }

    fn models(&self) -> Vec<(u16, usize)> {
        let heads = self.speech.iter().flat_map(|fact| fact.head_slots.clone());
        let spares = heads.chain(self.swaps.iter().map(|fact| fact.from_slot));
        let all = spares.map(|slot| (slot, MESHES)).chain(self.tableau().cast).chain([SKIN_JOINTS]);
        all.collect::<BTreeMap<_, _>>().into_iter().collect()
    }

    /// What may be drawn as an actor's mesh in a frame: `None` for its own, or another slot's.
    fn choices(&self, actor: usize, mesh: usize, frame: usize) -> Vec<Option<u16>> {
        let applies = |fact: &&Meshes<Range>| fact.actor == actor && within(&[fact.frames], frame);
        if self.hidden_meshes.iter().filter(applies).any(|fact| fact.mesh == mesh)
            || self.only_meshes.iter().filter(applies).any(|fact| !fact.meshes.contains(&mesh))
        {
            return Vec::new();
        }
        let swap = self.swaps.iter().filter(applies).find(|fact| fact.mesh == mesh);
        let silent = swap.map(|fact| fact.from_slot);
        let mut speech = self.speech.iter().filter(|fact| (fact.actor, fact.mesh) == (actor, mesh));
        match speech.find(|fact| within(&fact.frames, frame)) {
            Some(fact) => {
                let own = (actor != 0).then_some(silent);
                fact.head_slots.iter().copied().map(Some).chain(own).collect()
            }
            None => vec![silent],
        }
    }

    fn check_actor(&self, stage: &Stage, actor: usize) {
        let figure = &stage.figures()[actor];
        let (mut expected, mut seen) = (BTreeSet::new(), BTreeSet::new());
        for frame in 0..=stage.last_frame() {
            let is_shown = self.shown.get(&actor).is_none_or(|ranges| within(ranges, frame));
            assert_eq!(stage.is_visible(actor, frame), is_shown, "actor {actor}, frame {frame}");
            let mut worn = [const { Vec::new() }; MESHES];
            for part in &figure.parts {
                let is_worn = figure.wears(part, stage.cues(), frame);
                match part.role {
                    Role::Mesh { mesh, stand_in } if is_worn => worn[mesh].push(stand_in),
                    // The fixture hangs the torso on a foot.
                    Role::Joint { child, .. } if child != TORSO => {
                        let mut hiding = self.hidden_joints.iter();
                        let is_hidden = hiding
                            .any(|it| it.meshes.contains(&child) && within(&it.frames, frame));
                        assert_eq!(is_worn, !is_hidden, "joint {child}, frame {frame}");
                    }
                    _ => {}
                }
            }
            for (mesh, worn) in worn.iter().enumerate().take(stage.motion().cast()[actor].meshes) {
                let choices = self.choices(actor, mesh, frame);
                let fits = worn.len() == choices.len().min(1)
                    && worn.iter().all(|it| choices.contains(it));
                assert!(fits, "actor {actor}, mesh {mesh}, frame {frame}: {worn:?} of {choices:?}");
                if choices.len() > 1 {
                    expected.extend(choices);
                    seen.extend(worn.iter().copied());
                }
            }
        }
        assert_eq!(seen, expected, "the heads of actor {actor}");
    }

    /// A tableau's camera is 1500 units behind its origin, and its actors face along Z.
    fn check_turn(&self, stage: &Stage) {
        let turns = self.quarter_turns.unwrap_or(0);
        let [x, z] = [[0, -1500], [-1500, 0], [0, 1500], [1500, 0]][usize::from(turns)];
        let origin = stage.motion().origin();
        for frame in stage.motion().frames() {
            assert_eq!([frame.eye()[0] - origin[0], frame.eye()[2] - origin[2]], [x, z]);
            assert!(frame.actors().all(|it| it.rotations().next() == Some([0, 256 * turns, 0])));
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_scene_plays_as_the_games_code_has_it() {
    let trace = fs::read(corpus("../facts/tr5-scenes.json")).unwrap();
    let Trace { scenes } = serde_json::from_slice(&trace).unwrap();
    assert_eq!(scenes.len(), SCENES);
    let game = StandIn::new(|number| scenes[number - 1].tableau());
    for (facts, number) in scenes.iter().zip(1..) {
        println!("scene {number}");
        let (stage, notices) = game.stage(number, &facts.models());
        assert!(!notices.iter().any(|it| it.contains("built-in")), "{notices:?}");
        facts.check_turn(&stage);
        (0..stage.motion().cast().len()).for_each(|actor| facts.check_actor(&stage, actor));
        assert!(is_drawn(stage, facts.last_cue_frame));
    }
}

#[test]
fn a_built_in_cue_that_does_not_fit_is_cut_or_left_out_alone() {
    // Scene 7 should be 1200 frames long and have five actors, with 12 meshes or more in actor 2.
    let cast = vec![LARA, (45, 4), (57, 10)];
    let short = Tableau { frame_count: 600, cast: cast.clone(), ..Tableau::default() };
    let game = StandIn::new(|number| if number == 7 { short.clone() } else { Tableau::default() });
    let (stage, notices) = game.stage(7, &cast);

    assert_eq!([300, 301, 512].map(|frame| stage.is_visible(0, frame)), [true, false, true]);
    assert_eq!([7, 8].map(|mesh| stage.cues().hides_mesh(2, mesh, 0)), [true, false]);
    assert!(stage.cues().stand_in(0, 14, 522).is_some());
    assert_eq!(stage.cues().stand_ins(1).count(), 0);
    for notice in [
        "scene 7 has no actor 3; it has 0, 1, 2: a built-in `shown` cue is left out",
        "scene 7 has no mesh 10 in actor 2, which has 10, counted from 0: \
         a built-in `only_meshes` cue is cut to fit",
        "scene 7 has no mesh 8 in actor 1, which has 4, counted from 0: \
         a built-in `speech` cue is left out",
        "scene 7 ends at frame 599: its built-in cues `shown`, `speech` are cut to fit",
    ] {
        assert!(notices.iter().any(|it| it == notice), "{notice} is not in {notices:#?}");
    }
}

#[test]
fn every_scene_plays_with_hardly_any_of_its_cast() {
    let tableau = Tableau { cast: vec![(57, 1)], ..Tableau::default() };
    let game = StandIn::new(|_| tableau.clone());
    for number in 1..=SCENES {
        let (stage, _) = game.stage(number, &[(57, 1), (371, 1), (17, 15)]);
        assert!(is_drawn(stage, 2), "scene {number}");
    }
}
