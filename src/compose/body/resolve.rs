//! From actions as they are written to actions that can be played.

use std::collections::BTreeMap;

use glam::{EulerRot, Quat};
use toml::Spanned;

use super::action::{ActionId, Actions, Kind, Source};
use super::rig::Rig;
use super::routes::loops;
use crate::archive::FRAMES_PER_SECOND;
use crate::compose::mistake::{Line, Result};
use crate::compose::screenplay::{ActionRef, ActionTable, Number, Point, Text};
use crate::level::Animation;

/// An action that is made of others twice over can grow without bound in a few lines.
const MAX_SIZE: usize = 1000;
const MAX_DEPTH: usize = 32;

pub struct Resolver<'a> {
    pub actions: &'a mut Actions,
    pub rig: &'a Rig,
    pub animations: &'a [Animation],
    /// The named actions, of which those that `actions` lacks are yet to be resolved.
    pub written: BTreeMap<&'a str, (&'a Text, &'a Spanned<ActionRef>)>,
    /// The names that are being resolved, the outermost first.
    pub open: Vec<&'a str>,
}

impl Resolver<'_> {
    pub fn resolve(&mut self, text: &Text, action: &Spanned<ActionRef>) -> Result<ActionId> {
        let line = text.line(action);
        match action.get_ref() {
            ActionRef::Name(name) => self.named(name, &line),
            ActionRef::Table(table) => self.table(text, table, &line),
        }
    }

    pub fn named(&mut self, name: &str, line: &Line) -> Result<ActionId> {
        if let Some(&id) = self.actions.names.get(name) {
            return Ok(id);
        }
        let Some((&name, &(text, action))) = self.written.get_key_value(name) else {
            let known = self.actions.names.keys().map(String::as_str);
            let mut known: Vec<_> = known.chain(self.written.keys().copied()).collect();
            known.sort_unstable();
            known.dedup();
            return Err(line.unknown("action", name, known));
        };
        if let Some(first) = self.open.iter().position(|&open| open == name) {
            let circle = self.open[first..].join(" has ");
            return Err(line.mistake(format!("`{name}` includes itself: {circle} has {name}")));
        }
        if self.open.len() == MAX_DEPTH {
            return Err(line.mistake(format!("actions are nested over {MAX_DEPTH} deep")));
        }
        self.open.push(name);
        let id = self.resolve(text, action)?;
        self.open.pop();
        self.actions.names.insert(name.into(), id);
        Ok(id)
    }

    fn table(&mut self, text: &Text, table: &ActionTable, line: &Line) -> Result<ActionId> {
        check_keys(table, line)?;
        let kind = self.kind(text, table, line)?;
        let members: Vec<_> = kind.members().iter().map(|&member| &self.actions[member]).collect();
        let is_loop = table.looped.unwrap_or(match &kind {
            &Kind::Animation(number, None) => loops(self.animations, number),
            Kind::Animation(..) | Kind::Recording(..) | Kind::Sequence(_) => false,
            Kind::Poses(keys, _) => keys.len() == 1,
            _ => members.iter().all(|member| member.is_loop),
        });
        let mut part = match (&table.part, &kind) {
            (Some(tops), _) => Some(self.rig.part(tops, line)?),
            (None, Kind::Animation(..) | Kind::Recording(..)) => None,
            (None, Kind::Poses(keys, _)) => Some(keys.concat().iter().map(|it| it.0).collect()),
            (None, _) => {
                let parts = members.iter().map(|member| member.part.clone());
                parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
            }
        };
        if let Some(bones) = &mut part {
            bones.sort_unstable();
            bones.dedup();
        }
        let inherited = members.last().and_then(|member| member.rest.clone());

        let (id, action) = self.actions.add(kind, is_loop);
        action.part = part;
        action.rest = table.rest.clone().map(|name| (name, line.clone())).or(inherited);
        if action.size > MAX_SIZE || action.depth > MAX_DEPTH {
            let limits = format!("over {MAX_SIZE} others, or nests them over {MAX_DEPTH} deep");
            return Err(line.mistake(format!("this action is made of {limits}")));
        }
        Ok(id)
    }

    fn kind(&mut self, text: &Text, table: &ActionTable, line: &Line) -> Result<Kind> {
        if let Some(number) = table.animation {
            return Ok(Kind::Animation(number, table.frames));
        }
        if let Some(source) = source(text, table) {
            return Ok(Kind::Recording(source, table.frames));
        }
        if let Some(keys) = &table.poses {
            return self.poses(keys, table, line);
        }
        let lists =
            [&table.choice, &table.blend, &table.sequence, &table.by_speed, &table.by_angle];
        let members = lists.into_iter().flatten().flatten().map(|it| self.resolve(text, it));
        let members = members.collect::<Result<Vec<_>>>()?;
        if members.is_empty() {
            return Err(line.mistake("the list of actions is empty"));
        }
        Ok(match table {
            ActionTable { choice: Some(_), .. } => Kind::Choice(weigh(members, table, line)?),
            ActionTable { blend: Some(_), .. } => Kind::Blend(weigh(members, table, line)?),
            ActionTable { sequence: Some(_), .. } => Kind::Sequence(members),
            ActionTable { by_speed: Some(_), .. } => Kind::BySpeed(members),
            _ => {
                let angles = table.angles.as_deref().unwrap_or_default();
                let rising = angles.is_sorted_by(|a, b| a.0 < b.0);
                if angles.len() != members.len() || !rising {
                    return Err(line.mistake("give `angles`, one for each action and rising"));
                }
                Kind::ByAngle(
                    members.into_iter().zip(angles.iter().map(|it| it.radians())).collect(),
                )
            }
        })
    }

    fn poses(
        &self,
        keys: &[BTreeMap<String, Point>],
        table: &ActionTable,
        line: &Line,
    ) -> Result<Kind> {
        let turn = |(bone, &Point(degrees)): (&String, &Point)| {
            let [x, y, z] = degrees.to_array().map(f32::to_radians);
            Ok((self.rig.find_named(bone, line)?, Quat::from_euler(EulerRot::YXZ, y, x, z)))
        };
        let keys = keys.iter().map(|key| key.iter().map(turn).collect());
        let keys = keys.collect::<Result<Vec<_>>>()?;
        if keys.is_empty() {
            return Err(line.mistake("the list of poses is empty"));
        }
        let frames = table.seconds.map_or(FRAMES_PER_SECOND as usize, |it| it.frames);
        Ok(Kind::Poses(keys, frames.max(1)))
    }
}

fn source(text: &Text, table: &ActionTable) -> Option<Source> {
    let beside = |path: &Option<_>| path.as_ref().map(|path| text.folder().join(path));
    let scene = table.scene.map(|number| Source::Scene {
        archive: beside(&table.archive),
        number,
        actor: table.actor,
    });
    let (take, map) = (table.take.clone(), beside(&table.map));
    let file = beside(&table.file).map(|path| Source::File { path, take, map });
    scene.or(file)
}

fn weigh(members: Vec<ActionId>, table: &ActionTable, line: &Line) -> Result<Vec<(ActionId, f32)>> {
    let weights = table.weights.clone().unwrap_or(vec![Number(1.0); members.len()]);
    let total: f32 = weights.iter().map(|weight| weight.0).sum();
    if weights.len() != members.len() || total < 1e-6 || weights.iter().any(|it| it.0 < 0.0) {
        return Err(line.mistake("give one weight for each action: none under 0, and not all 0"));
    }
    let weighted = members.into_iter().zip(weights.iter().map(|weight| weight.0 / total));
    Ok(weighted.filter(|&(_, weight)| weight > 0.0).collect())
}

/// An action is of one kind, and has only the keys that mean something for that kind.
fn check_keys(table: &ActionTable, line: &Line) -> Result<()> {
    let kinds = [
        ("animation", table.animation.is_some()),
        ("scene", table.scene.is_some()),
        ("file", table.file.is_some()),
        ("poses", table.poses.is_some()),
        ("choice", table.choice.is_some()),
        ("sequence", table.sequence.is_some()),
        ("blend", table.blend.is_some()),
        ("by_speed", table.by_speed.is_some()),
        ("by_angle", table.by_angle.is_some()),
    ];
    let kind = line.one_of("an action", &kinds)?;
    line.only_with(
        kind,
        &[
            ("frames", table.frames.is_some(), &["animation", "scene", "file"]),
            ("archive", table.archive.is_some(), &["scene"]),
            ("actor", table.actor.is_some(), &["scene"]),
            ("take", table.take.is_some(), &["file"]),
            ("map", table.map.is_some(), &["file"]),
            ("seconds", table.seconds.is_some(), &["poses"]),
            ("weights", table.weights.is_some(), &["choice", "blend"]),
            ("angles", table.angles.is_some(), &["by_angle"]),
        ],
    )
}
