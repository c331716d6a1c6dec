//! One scene's cues, and what they say of any frame.

use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::cast::{Gun, Gunshots, Meshes, Opacity, Shadow, Shown, Speech, Swap};
use super::effects::{Caption, Effect, Firelight, Flash, Light};
use super::fog::{Fog, FogChange};
use super::frames::Frames;
use super::items::{Flip, ItemId, ItemMeshes, Items, Running};
use super::need::{Cue, Need};
use super::syntax::Within;
use super::triggers::HeavyTrigger;
use crate::level::{Action, Item, Level};

type List<T> = Vec<Spanned<T>>;

/// The cues of one scene. The default has none.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Cues {
    quarter_turns: Option<Within<-3, 3>>,
    /// The scene stands where its level's trigger starts it, whatever its origin.
    pub at_trigger: Option<bool>,
    pub followed_by: Option<Spanned<usize>>,

    shown: List<Shown>,
    hidden_meshes: List<Meshes>,
    only_meshes: List<Meshes>,
    swaps: List<Swap>,
    speech: List<Speech>,
    opacity: List<Opacity>,
    pub gunshots: List<Gunshots>,
    pub shadow: Shadow,
    /// Lara swims, so her hair floats.
    pub under_water: bool,

    nearby_triggers: Option<bool>,
    heavy_triggers: List<HeavyTrigger>,
    started: List<Items>,
    stopped: List<Items>,
    shown_items: List<Items>,
    pub hidden_item_slots: Vec<u16>,
    pub item_meshes: List<ItemMeshes>,
    flips: List<Flip>,
    fog: List<FogChange>,
    pub sky_colour: Option<[u8; 3]>,
    pub horizon_slot: Option<u16>,
    pub lightning_at: List<usize>,

    pub effects: List<Effect>,
    pub lights: List<Light>,
    pub firelight: List<Firelight>,
    pub flashes: List<Flash>,
    pub fade_out_at: List<usize>,
    captions: List<Caption>,
    pub letterbox: Option<bool>,
}

/// The cues in a list, without their places in the file.
pub fn each<T>(cues: &[Spanned<T>]) -> impl DoubleEndedIterator<Item = &T> + Clone {
    cues.iter().map(Spanned::get_ref)
}

impl Cues {
    /// How far the scene is turned about its origin, if they say.
    pub fn quarter_turns(&self) -> Option<i32> {
        self.quarter_turns.map(|turns| turns.0)
    }

    /// Keeps the cues that `keep` accepts, given each one's key, place in the file and needs.
    pub(super) fn sift(
        &mut self,
        mut keep: impl FnMut(&'static str, Range<usize>, &[Need]) -> bool,
    ) {
        macro_rules! sift {
            ($($key:ident)*) => {$(
                self.$key.retain(|cue| keep(stringify!($key), cue.span(), &cue.get_ref().needs()));
            )*};
        }
        sift!(shown hidden_meshes only_meshes swaps speech opacity gunshots);
        sift!(heavy_triggers started stopped shown_items item_meshes flips fog lightning_at);
        sift!(effects lights firelight flashes fade_out_at captions);
    }

    pub fn caption(&self, frame: usize) -> Option<&str> {
        each(&self.captions).rfind(|cue| cue.frames.contains(frame)).map(|cue| cue.text.as_str())
    }
}

/// The cast.
impl Cues {
    pub fn shows_actor(&self, actor: usize, frame: usize) -> bool {
        let cues = each(&self.shown).filter(|cue| cue.actor == actor);
        any_if_some(cues.map(|cue| cue.frames.contains(frame))).unwrap_or(true)
    }

    /// From 0 to 1, which is solid.
    pub fn opacity(&self, actor: usize, time: f64) -> f32 {
        let cue = each(&self.opacity).rfind(|cue| cue.actor == actor);
        cue.and_then(|cue| cue.at(time)).unwrap_or(1.0)
    }

    pub fn hides_mesh(&self, actor: usize, mesh: usize, frame: usize) -> bool {
        let listed = |cues| {
            any_if_some(each::<Meshes>(cues).filter_map(|cue| cue.lists(actor, mesh, frame)))
        };
        listed(&self.hidden_meshes) == Some(true) || listed(&self.only_meshes) == Some(false)
    }

    /// The slot whose mesh takes the place of the actor's own. Speech wins over a swap, and a
    /// later cue over an earlier one.
    pub fn stand_in(&self, actor: usize, mesh: usize, frame: usize) -> Option<u16> {
        let applies = |target: (usize, usize), frames: &Frames| {
            target == (actor, mesh) && frames.contains(frame)
        };
        let speech = each(&self.speech).rfind(|cue| applies((cue.actor, cue.mesh), &cue.frames));
        speech.and_then(|cue| cue.pick(frame)).or_else(|| {
            let swap = each(&self.swaps).rfind(|cue| applies((cue.actor, cue.mesh), &cue.frames));
            swap.map(|cue| cue.from_slot)
        })
    }

    /// Every `(mesh, slot)` that [`stand_in`](Self::stand_in) can give for an actor.
    pub fn stand_ins(&self, actor: usize) -> impl Iterator<Item = (usize, u16)> {
        let swaps = each(&self.swaps)
            .filter(move |cue| cue.actor == actor)
            .map(|cue| (cue.mesh, cue.from_slot));
        let speech = each(&self.speech).filter(move |cue| cue.actor == actor);
        swaps.chain(speech.flat_map(|cue| cue.head_slots.iter().map(|&slot| (cue.mesh, slot))))
    }

    /// Whether the gun's muzzle flash shows.
    pub fn is_flashing(&self, gun: Gun, frame: usize) -> bool {
        each(&self.gunshots).any(|cue| cue.gun == gun && cue.flashes(frame))
    }
}

/// The set. Where the answer is `None`, the cues leave it to the level.
impl Cues {
    /// Whether the level's triggers near the scene count as having been stepped on.
    pub fn fires_nearby_triggers(&self) -> bool {
        self.nearby_triggers.unwrap_or(true)
    }

    /// An item that is started runs in those frames alone, and never while it is stopped.
    pub fn running(&self, item: ItemId, frame: usize) -> Option<Running> {
        if cues_for(&self.stopped, item).any(|cue| cue.applies(frame)) {
            return Some(Running::Stopped);
        }
        let mut starts = cues_for(&self.started, item).peekable();
        starts.peek()?;
        Some(starts.find_map(|cue| cue.running(frame)).unwrap_or(Running::Stopped))
    }

    /// Starting an item reveals it for good, as a trigger does.
    pub fn shows_item(&self, item: ItemId, frame: usize) -> Option<bool> {
        any_if_some(cues_for(&self.shown_items, item).map(|cue| cue.applies(frame)))
            .or_else(|| self.hidden_item_slots.contains(&item.slot).then_some(false))
            .or_else(|| {
                cues_for(&self.started, item).any(|cue| cue.has_begun(frame)).then_some(true)
            })
    }

    pub fn shows_mesh_of(&self, item: ItemId, mesh: usize, frame: usize) -> bool {
        each(&self.item_meshes)
            .filter(|cue| cue.choice.includes(item) && cue.frame <= frame)
            .filter_map(|cue| Some((cue.frame, cue.shows(mesh)?)))
            .max_by_key(|&(since, _)| since)
            .is_none_or(|(_, shown)| shown)
    }

    /// Adds what the level's triggers do when `heavy_triggers` sets them off.
    pub fn set_off_triggers(&mut self, level: &Level, origin: [i32; 3]) {
        for cue in std::mem::take(&mut self.heavy_triggers) {
            let Some(trigger) = cue.get_ref().find(level, origin) else { continue };
            let frame = cue.get_ref().frame;
            for &action in &trigger.actions {
                let items = |item| Spanned::new(cue.span(), Items::from_frame(item, frame));
                match action {
                    Action::Item(item) if trigger.kind.stops() => self.stopped.push(items(item)),
                    Action::Item(item) if level.item(item).is_some_and(Item::runs_from_start) => {}
                    Action::Item(item) => self.started.push(items(item)),
                    Action::FlipMap(group) | Action::FlipOn(group) => {
                        let flip = Flip { group, frames: Frames::onward(frame) };
                        self.flips.push(Spanned::new(cue.span(), flip));
                    }
                    _ => {}
                }
            }
        }
    }

    pub fn flips_group(&self, group: u8, frame: usize) -> bool {
        each(&self.flips).any(|cue| cue.group == group && cue.frames.contains(frame))
    }

    pub fn fog(&self, frame: usize) -> Option<Fog> {
        let so_far = each(&self.fog).filter(|cue| cue.frame <= frame);
        so_far.max_by_key(|cue| cue.frame).map(|cue| cue.colour)
    }
}

fn cues_for(cues: &[Spanned<Items>], item: ItemId) -> impl Iterator<Item = &Items> {
    each(cues).filter(move |cue| cue.choice.includes(item))
}

/// Whether any answer is yes. `None` if there are no answers.
fn any_if_some(answers: impl Iterator<Item = bool>) -> Option<bool> {
    answers.reduce(|a, b| a || b)
}
