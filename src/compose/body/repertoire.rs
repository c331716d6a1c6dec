//! A body: what is guessed of a slot, overruled by what its tables say.

use std::collections::{BTreeMap, BTreeSet};

use toml::Spanned;

use super::action::{ActionId, Actions, Kind};
use super::anatomy::{self, Tables};
use super::footage::pose_at;
use super::guess;
use super::recordings::Recordings;
use super::resolve::Resolver;
use super::routes::Routes;
use super::stock::{Made, Stock};
use crate::compose::mistake::{Line, Result};
use crate::compose::screenplay::{ActionRef, Bodies, Text};
use crate::game::Asset;
use crate::level::{Animation, Level, Model};
use crate::motion::Pose;

/// What stands for an overlay that only looks, in a body's `conflicts`.
const LOOK: &str = "look";
const STAND: &str = "stand";

pub struct Body<'a> {
    pub slot: u16,
    pub stock: Stock<'a>,
    pub routes: Routes<'a>,
    pub default: ActionId,
    /// `None` is a look.
    conflicts: Vec<[Option<ActionId>; 2]>,
    between: Vec<Between>,
}

struct Between {
    from: BTreeSet<ActionId>,
    to: BTreeSet<ActionId>,
    play: ActionId,
}

impl<'a> Body<'a> {
    /// `line` is where the slot was asked for.
    pub fn new(
        slot: u16,
        bodies: &Bodies,
        (level, file): (&'a Level, &'a Asset),
        line: &Line,
    ) -> Result<Self> {
        let model = find_model(level, slot, line)?;
        let (source, scale) = animation_source(slot, bodies, level, model)?;
        let lent = bodies.tables(source).filter(|_| source != slot);
        let tables: Vec<_> = lent.chain(bodies.tables(slot)).collect();
        let animations = level.animations(source).map_or(&[][..], |it| it.all());

        let mut written = BTreeMap::new();
        for &(text, table) in &tables {
            written.extend(table.actions.iter().map(|(name, it)| (name.as_str(), (text, it))));
        }
        let mut actions = Actions::default();
        for (name, number) in guess::actions(animations) {
            if !written.contains_key(name) {
                let (id, _) = actions.add(Kind::Animation(number, None), true);
                actions.names.insert(name.into(), id);
            }
        }
        let stand = stand_animation(written.get(STAND).map(|it| it.1), &actions);
        let standing = standing_pose(stand, animations, scale).unwrap_or(anatomy::rest_pose(model));
        let mut recordings = Recordings::new(slot, file);
        // Every body can stand, if only by holding a pose.
        let is_missing = |number| animations.get(number).is_none_or(Animation::is_absent);
        if stand.map_or(!written.contains_key(STAND), is_missing) {
            let omitted =
                stand.map(|it| format!("the level omits animation {it}, so `stand` is still"));
            recordings.notices.extend(omitted.map(|why| line.mistake(why).to_string()));
            let (id, _) = actions.add(Kind::Poses(vec![Vec::new()], 1), true);
            actions.names.insert(STAND.into(), id);
        }

        let rig = anatomy::rig(model, &tables, &standing)?;
        let mut resolver =
            Resolver { actions: &mut actions, rig: &rig, animations, written, open: Vec::new() };
        for (name, (text, action)) in resolver.written.clone() {
            resolver.named(name, &text.line(action))?;
        }
        let between = between(&tables, &mut resolver)?;
        for (name, line) in actions.all().iter().filter_map(|action| action.rest.as_ref()) {
            actions.find(name, line)?;
        }
        let default = match tables.iter().rev().find_map(|it| Some((it.0, it.1.default.as_ref()?)))
        {
            Some((text, name)) => actions.find(name.get_ref(), &text.line(name))?,
            None => actions.find(STAND, line)?,
        };
        let conflicts = conflicts(&tables, &actions)?;

        let made = Made::default();
        let stock = Stock { rig, actions, animations, scale, standing, recordings, made };
        Ok(Self { slot, stock, routes: Routes::new(animations), default, conflicts, between })
    }

    /// An action that an actor is given, by name or written out.
    pub fn action(&mut self, text: &Text, action: &Spanned<ActionRef>) -> Result<ActionId> {
        let Stock { actions, rig, animations, .. } = &mut self.stock;
        let (written, open) = Default::default();
        Resolver { actions, rig, animations, written, open }.resolve(text, action)
    }

    /// The action to settle into after `action`.
    pub fn rest_after(&self, action: ActionId) -> Result<ActionId> {
        let actions = &self.stock.actions;
        actions[action].rest.as_ref().map_or(Ok(self.default), |(it, line)| actions.find(it, line))
    }

    /// What the body's own table puts between two actions. A later entry overrules an earlier.
    pub fn between(&self, from: ActionId, to: ActionId) -> Option<ActionId> {
        let mut entries = self.between.iter();
        Some(entries.rfind(|entry| entry.from.contains(&from) && entry.to.contains(&to))?.play)
    }

    /// Whether two actions, or looks, cannot run at once.
    pub fn conflict(&self, first: Option<ActionId>, second: Option<ActionId>) -> bool {
        let within = |action: Option<ActionId>| match action {
            Some(id) => self.stock.actions.within(id).into_iter().map(Some).collect(),
            None => vec![None],
        };
        let (first, second) = (within(first), within(second));
        let is_listed = |a, b| first.contains(a) && second.contains(b);
        self.conflicts.iter().any(|[a, b]| is_listed(a, b) || is_listed(b, a))
    }
}

fn find_model<'a>(level: &'a Level, slot: u16, line: &Line) -> Result<&'a Model> {
    level.models.get(&slot).ok_or_else(|| {
        let jointed = level.models.iter().filter(|(_, model)| model.bones.len() > 1);
        let slots: Vec<_> = jointed.map(|(slot, _)| slot.to_string()).collect();
        let slots = slots.join(", ");
        line.mistake(format!("the level has no slot {slot}; those with joints are {slots}"))
    })
}

/// The slot whose animations the body uses, and how much larger the body is.
fn animation_source(
    slot: u16,
    bodies: &Bodies,
    level: &Level,
    model: &Model,
) -> Result<(u16, f32)> {
    let likes = bodies.tables(slot).filter_map(|(text, table)| Some((text, table.like.as_ref()?)));
    let Some((text, like)) = likes.last() else { return Ok((slot, 1.0)) };
    let (line, other) = (text.line(like), *like.get_ref());
    let scale = anatomy::proportion(model, find_model(level, other, &line)?);
    let why = || line.mistake(format!("slot {slot} is not jointed like slot {other}"));
    Ok((other, scale.ok_or_else(why)?))
}

fn stand_animation(written: Option<&Spanned<ActionRef>>, guessed: &Actions) -> Option<usize> {
    match (written.map(Spanned::get_ref), guessed.names.get(STAND).map(|&id| &guessed[id].kind)) {
        (Some(ActionRef::Table(table)), _) => table.animation,
        (_, Some(&Kind::Animation(number, _))) => Some(number),
        _ => None,
    }
}

/// The start of the animation `stand`, or if that is absent of another still one in its state.
fn standing_pose(stand: Option<usize>, animations: &[Animation], scale: f32) -> Option<Pose> {
    let stand = animations.get(stand?)?;
    let alike = animations.iter().filter(|it| it.state == stand.state && it.speed(0) == 0.0);
    let pose = [stand].into_iter().chain(alike).find_map(|animation| pose_at(animation, 0))?;
    Some(Pose { position: pose.position * scale, ..pose })
}

fn between(tables: &Tables<'_>, resolver: &mut Resolver<'_>) -> Result<Vec<Between>> {
    let entries = tables.iter().flat_map(|(text, it)| it.between.iter().map(move |it| (text, it)));
    let resolved = entries.map(|(text, entry)| {
        let (line, entry) = (text.line(entry), entry.get_ref());
        let (from, to) = (resolver.named(&entry.from, &line)?, resolver.named(&entry.to, &line)?);
        let [from, to] = [from, to].map(|action| resolver.actions.within(action));
        Ok(Between { from, to, play: resolver.resolve(text, &entry.play)? })
    });
    resolved.collect()
}

fn conflicts(tables: &Tables<'_>, actions: &Actions) -> Result<Vec<[Option<ActionId>; 2]>> {
    let mut conflicts = Vec::new();
    for (text, table) in tables {
        for pair in &table.conflicts {
            let find = |name: &String| (name != LOOK).then(|| actions.find(name, &text.line(pair)));
            let [first, second] = pair.get_ref().each_ref().map(find);
            conflicts.push([first.transpose()?, second.transpose()?]);
        }
    }
    Ok(conflicts)
}
