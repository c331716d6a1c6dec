//! What a scene asks of its level.

use super::asset::Asset;
use super::catalogue::{KnownScene, level_settings};
use super::cues::{built_in_at_trigger, trigger_site};
use super::fit::{self, Action};
use crate::archive::{Actor, Scene};
use crate::level::{Game, Outline};
use crate::motion::Motion;

/// The share of the action that must be inside a level's rooms. Cameras do leave them.
pub(super) const LEAST_FIT: f32 = 0.5;
/// In a scene that plays at its trigger, this actor is whoever stands there.
const GUARD: usize = 1;

/// A scene that needs a level.
#[derive(Clone, Copy)]
pub(super) struct Seeker<'a> {
    pub scene: &'a Scene<'a>,
    pub known: Option<KnownScene>,
    pub quarter_turns: i32,
}

impl Seeker<'_> {
    /// Whether the scene belongs in `file`, whose `outline` could perhaps not be read.
    pub fn belongs_in(self, file: &Asset, outline: Option<&Outline>) -> bool {
        let is_retail =
            [Game::Tr4, Game::Tr5].iter().any(|&game| level_settings(file.stem(), game).is_some());
        match (self.level_name(), outline) {
            (Some(name), _) if file.has_stem_of(name) => true,
            _ if self.is_at_trigger() => self.is_triggered_in(file),
            (Some(_), _) if is_retail => false,
            (_, None) => false,
            (_, Some(level)) => {
                fit::missing_actors(level, self.scene.cast()) == 0
                    && self.action().share_inside(level) >= LEAST_FIT
            }
        }
    }

    pub fn level_name(self) -> Option<&'static str> {
        self.known?.level()
    }

    /// Whether it plays wherever a level triggers it, so that its origin says nothing.
    pub fn is_at_trigger(self) -> bool {
        built_in_at_trigger(self.known)
    }

    pub fn is_triggered_in(self, file: &Asset) -> bool {
        file.level().is_ok_and(|level| trigger_site(&level, self.scene.number()).is_some())
    }

    /// The actors whose slots the level must have.
    pub fn cast(self) -> Vec<Actor> {
        let mut cast = self.scene.cast().to_vec();
        cast.retain(|actor| actor.index != GUARD || !self.is_at_trigger());
        cast
    }

    pub fn action(self) -> Action {
        Action::sample(&Motion::decode(self.scene).turned(self.quarter_turns))
    }
}
