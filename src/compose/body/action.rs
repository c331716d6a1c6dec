//! Actions, with every name in them looked up.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Index;
use std::path::PathBuf;

use glam::Quat;

use crate::compose::mistake::{Line, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ActionId(usize);

pub struct Action {
    pub kind: Kind,
    pub is_loop: bool,
    /// The bones that it moves as an overlay, if it says.
    pub part: Option<Vec<usize>>,
    /// The name of the action to settle into after it, and where that was said.
    pub rest: Option<(String, Line)>,
    /// How many actions it is made of, with repeats, and how deeply they nest.
    pub size: usize,
    pub depth: usize,
}

pub enum Kind {
    /// One of the level's. As with a recording, the first and the last frame may be given.
    Animation(usize, Option<[usize; 2]>),
    Recording(Source, Option<[usize; 2]>),
    /// The turns of some bones at each key, and the frames that they are spread over.
    Poses(Vec<Vec<(usize, Quat)>>, usize),
    /// The weights of a choice and of a blend add up to 1.
    Choice(Vec<(ActionId, f32)>),
    Blend(Vec<(ActionId, f32)>),
    Sequence(Vec<ActionId>),
    BySpeed(Vec<ActionId>),
    /// By rising angle, in radians.
    ByAngle(Vec<(ActionId, f32)>),
}

pub enum Source {
    Scene { archive: Option<PathBuf>, number: usize, actor: Option<usize> },
    File { path: PathBuf, take: Option<String>, map: Option<PathBuf> },
}

impl Kind {
    pub fn members(&self) -> Vec<ActionId> {
        match self {
            Self::Animation(..) | Self::Recording(..) | Self::Poses(..) => Vec::new(),
            Self::Sequence(members) | Self::BySpeed(members) => members.clone(),
            Self::Choice(members) | Self::Blend(members) | Self::ByAngle(members) => {
                members.iter().map(|&(member, _)| member).collect()
            }
        }
    }
}

/// A body's actions. Each comes after its members, so none includes itself.
#[derive(Default)]
pub struct Actions {
    all: Vec<Action>,
    pub names: BTreeMap<String, ActionId>,
}

impl Actions {
    pub fn add(&mut self, kind: Kind, is_loop: bool) -> (ActionId, &mut Action) {
        let members = kind.members();
        let size = 1 + members.iter().map(|&member| self[member].size).sum::<usize>();
        let depth = 1 + members.iter().map(|&member| self[member].depth).max().unwrap_or(0);
        let id = ActionId(self.all.len());
        self.all.push(Action { kind, is_loop, part: None, rest: None, size, depth });
        (id, &mut self.all[id.0])
    }

    pub fn all(&self) -> &[Action] {
        &self.all
    }

    pub fn find(&self, name: &str, line: &Line) -> Result<ActionId> {
        let known = self.names.keys().map(String::as_str);
        self.names.get(name).copied().ok_or_else(|| line.unknown("action", name, known))
    }

    /// For messages.
    pub fn describe(&self, id: ActionId) -> String {
        let name = self.names.iter().find(|&(_, &named)| named == id);
        name.map_or("this action".into(), |(name, _)| format!("`{name}`"))
    }

    /// The action and all that it is made of.
    pub fn within(&self, id: ActionId) -> BTreeSet<ActionId> {
        let members = self[id].kind.members().into_iter();
        members.flat_map(|member| self.within(member)).chain([id]).collect()
    }

    /// The angles at which the blends by angle within it show one member alone, rising.
    pub fn angles(&self, id: ActionId) -> Vec<f32> {
        let mut angles = Vec::new();
        for inner in self.within(id) {
            if let Kind::ByAngle(members) = &self[inner].kind {
                angles.extend(members.iter().map(|&(_, angle)| angle));
            }
        }
        angles.sort_by(f32::total_cmp);
        angles.dedup();
        angles
    }

    pub fn has(&self, id: ActionId, is_wanted: impl Fn(&Kind) -> bool) -> bool {
        self.within(id).into_iter().any(|inner| is_wanted(&self[inner].kind))
    }
}

impl Index<ActionId> for Actions {
    type Output = Action;

    fn index(&self, id: ActionId) -> &Action {
        &self.all[id.0]
    }
}
