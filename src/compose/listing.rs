//! A slot's animations, for choosing among.

use std::collections::BTreeMap;

use super::body::{Body, Kind};
use super::mistake::{Line, Mistake, Result};
use super::screenplay::Bodies;
use crate::game::Asset;
use crate::level::{Animation, Level};

/// One of a level's animations.
#[derive(serde::Serialize)]
pub struct Entry {
    pub slot: u16,
    /// From the slot's first.
    pub animation: usize,
    /// The action that plays it, or else what it is known or seen to be.
    pub name: Option<String>,
    pub state: u16,
    pub frames: usize,
    /// In units a frame, on average.
    pub speed: f32,
    pub next: Option<usize>,
    /// Whether the level has left out its keys.
    pub omitted: bool,
}

/// The animations of a slot, which may have none.
pub fn list(level: &Level, file: &Asset, slot: u16) -> Result<Vec<Entry>> {
    let (bodies, line) = (Bodies::built_in(), Line { path: file.path().into(), number: 0 });
    let body = Body::new(slot, &bodies, (level, file), &line);
    let body = body.map_err(|mistake| Mistake::in_file(file.path(), mistake.message))?;
    let (actions, animations) = (&body.stock.actions, body.stock.animations);

    let labels = bodies.tables(slot).flat_map(|(_, table)| &table.labels);
    let mut names: BTreeMap<_, _> =
        labels.map(|(label, &number)| (number, label.as_str())).collect();
    for (name, &action) in &actions.names {
        if let Kind::Animation(number, None) = actions[action].kind {
            names.insert(number, name);
        }
    }
    let entries = animations.iter().enumerate().map(|(number, animation)| {
        let travel: f32 = (0..animation.frames).map(|at| animation.travel(at).length()).sum();
        let name = names.get(&number).map(ToString::to_string);
        Entry {
            slot,
            animation: number,
            name: name.or_else(|| passage(number, animations, &names)),
            state: animation.state,
            frames: animation.frames,
            speed: (travel / animation.frames as f32 * 10.0).round() / 10.0,
            next: animation.next.map(|link| link.animation),
            omitted: animation.is_absent(),
        }
    });
    Ok(entries.collect())
}

/// Names an animation by the named ones that it comes from and leads into.
fn passage(
    number: usize,
    animations: &[Animation],
    names: &BTreeMap<usize, &str>,
) -> Option<String> {
    const LONGEST: usize = 4;
    let onward = |start: usize| {
        std::iter::successors(Some(start), |&at| Some(animations[at].next?.animation)).take(LONGEST)
    };
    let to = onward(number).find_map(|at| names.get(&at))?.trim_matches(['(', ')']);
    let leads_here = |&(&from, _): &(&usize, _)| {
        let mut changes = animations.get(from).into_iter().flat_map(|it| &it.changes);
        changes.any(|change| {
            onward(change.to.animation)
                .take_while(|at| !names.contains_key(at))
                .any(|at| at == number)
        })
    };
    let mut sources = names.iter().filter(leads_here);
    Some(match (sources.next(), sources.next()) {
        (Some((_, from)), None) => format!("({} to {to})", from.trim_matches(['(', ')'])),
        _ => format!("(into {to})"),
    })
}
