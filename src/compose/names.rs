//! The names that a screenplay gives to its actors and to its moments.

use std::collections::BTreeMap;

use glam::{Vec3, vec3};
use toml::Spanned;

use super::mistake::{Line, Result};
use super::screenplay::{ActorTable, Aim, Text, Time};

pub struct Names {
    actors: Vec<String>,
    /// The frame of each mark, once it is known. An actor's name marks the end of its actions.
    marks: BTreeMap<String, Option<usize>>,
}

/// A place that may move.
#[derive(Clone, Copy)]
pub enum Target {
    Point(Vec3),
    /// By its place in the screenplay.
    Actor(usize),
}

impl Target {
    /// An easy slip when an actor's table is copied.
    pub fn check_is_not(self, actor: usize, line: &Line) -> Result<()> {
        match self {
            Self::Actor(other) if other == actor => {
                Err(line.mistake("an actor cannot face, look at or go to itself"))
            }
            _ => Ok(()),
        }
    }
}

impl Names {
    pub fn of(actors: &[Spanned<ActorTable>], text: &Text) -> Result<Self> {
        let actors = actors.iter().map(Spanned::get_ref);
        let steps = actors.clone().flat_map(|actor| &actor.actions);
        let named = actors.clone().map(|actor| (actor.name.get_ref(), text.line(&actor.name)));
        let marked = steps.filter_map(|it| Some((it.get_ref().mark.as_ref()?, text.line(it))));
        let mut marks = BTreeMap::new();
        for (name, line) in named.chain(marked) {
            if !Time::can_name(name) {
                let why = "a name cannot have `+` or ` -` in it, or a space at either end";
                return Err(line.mistake(format!("`{name}` cannot be used in a time: {why}")));
            }
            if marks.insert(name.clone(), None).is_some() {
                return Err(line.mistake(format!("`{name}` already names an actor or a mark")));
            }
        }
        Ok(Self { actors: actors.map(|actor| actor.name.get_ref().clone()).collect(), marks })
    }

    pub fn actor(&self, name: &str, line: &Line) -> Result<usize> {
        let known = self.actors.iter().map(String::as_str);
        known.clone().position(|it| it == name).ok_or_else(|| line.unknown("actor", name, known))
    }

    /// A place to go or turn to, whose height does not matter.
    pub fn place(&self, aim: &Aim, line: &Line) -> Result<Target> {
        match aim {
            Aim::Spot(spot) => Ok(Target::Point(vec3(spot.x, 0.0, spot.y))),
            Aim::Heading(_) => Err(line.mistake("give a place as [x, z], or an actor's name")),
            _ => self.sight(aim, line),
        }
    }

    /// Something to look at.
    pub fn sight(&self, aim: &Aim, line: &Line) -> Result<Target> {
        match aim {
            Aim::Point(point) => Ok(Target::Point(*point)),
            Aim::Actor(name) => self.actor(name, line).map(Target::Actor),
            _ => Err(line.mistake("give what to look at as [x, y, z], or an actor's name")),
        }
    }

    pub fn set(&mut self, mark: &str, frame: usize) {
        self.marks.insert(mark.into(), Some(frame));
    }

    /// `None` if its mark has not been reached yet.
    pub fn frame(&self, time: &Time, line: &Line) -> Result<Option<usize>> {
        let start = match &time.mark {
            None => Some(0),
            Some(mark) => *self
                .marks
                .get(mark)
                .ok_or_else(|| line.unknown("mark", mark, self.marks.keys().map(String::as_str)))?,
        };
        Ok(start.map(|start| start.saturating_add_signed(time.frames)))
    }

    /// For when every actor has finished.
    pub fn past_frame(&self, time: &Time, line: &Line) -> Result<usize> {
        Ok(self.frame(time, line)?.unwrap_or(0))
    }
}
