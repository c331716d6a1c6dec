//! Animations, shared out among the slots. Retail has links that lead nowhere and counts that are
//! negative, so those are dropped without a warning.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use glam::Vec3;

use super::model::ModelRecord;
use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::values::short_vector;
use crate::bytes::{Reader, Result};
use crate::level::animation::{Animation, Animations, Command, Link, Speed, StateChange};
use crate::level::format::Game;
use crate::level::keys::Keys;
use crate::level::model::Model;

/// Animations may share their state changes and commands, and slots their animations, so the size
/// of the file does not bound how many records are read.
const MAX_RECORDS: usize = 1 << 18;
/// Of one animation: these are searched on every frame.
const MAX_CHANGES: usize = 256;
const MAX_COMMANDS: usize = 1024;

pub fn read_all(
    sections: &Sections,
    models: &BTreeMap<u16, Model>,
    omissions: &mut Omissions,
) -> Result<BTreeMap<u16, Animations>> {
    let count = sections.animations.len().min(u16::MAX.into());
    let records = (0..count).map(|index| Record::read(sections.animations.at(index)?));
    let records = records.collect::<Result<Vec<_>>>()?;
    let owners = sections.models.map(ModelRecord::read)?;
    let firsts: BTreeSet<usize> = owners.iter().map(|owner| owner.animation).collect();

    let keys = sections.frames.rest().into();
    let mut reader = AnimationReader { sections, records: &records, keys, budget: MAX_RECORDS };
    let mut by_slot = BTreeMap::new();
    for owner in owners.iter().filter(|owner| owner.animation < count) {
        let Ok(number) = u16::try_from(owner.slot) else { continue };
        let Some(model) = models.get(&number) else { continue };
        let end = firsts.range(owner.animation + 1..count).next().copied().unwrap_or(count);
        let slot = Slot {
            first: owner.animation,
            records: &records[owner.animation..end],
            bones: model.bones.len(),
            is_lara: number == 0,
        };
        let animations =
            omissions.note(reader.read_slot(&slot), Omission::Animations, owner.offset);
        by_slot.extend(animations.map(|animations| (number, animations)));
    }
    Ok(by_slot)
}

struct Record {
    keys_start: usize,
    rate: usize,
    key_bytes: usize,
    state: u16,
    forward: Speed,
    sideways: Speed,
    /// Stored frame numbers count from here.
    first_frame: u16,
    frames: usize,
    next: [u16; 2],
    changes: Run,
    commands: Run,
}

/// Records in one of the tables.
struct Run {
    count: usize,
    first: usize,
}

impl Run {
    fn read(record: &mut Reader, field: &'static str) -> Result<Self> {
        let count = usize::try_from(record.i16(field)?).unwrap_or(0);
        Ok(Self { count, first: record.u16(field)?.into() })
    }
}

impl Record {
    fn read(mut record: Reader) -> Result<Self> {
        let record = &mut record;
        let speed = |record: &mut Reader| -> Result<Speed> {
            Ok(Speed { start: record.i32("speed")?, acceleration: record.i32("acceleration")? })
        };
        let keys_start = record.u32("animation keys")? as usize;
        let rate = record.u8("animation rate")?.max(1).into();
        let key_bytes = 2 * usize::from(record.u8("key size")?);
        let state = record.u16("animation state")?;
        let (forward, sideways) = (speed(record)?, speed(record)?);
        let first_frame = record.u16("first frame")?;
        let last_frame = record.u16("last frame")?;
        Ok(Self {
            keys_start,
            rate,
            key_bytes,
            state,
            forward,
            sideways,
            first_frame,
            frames: frames_between(first_frame, last_frame).unwrap_or(0) + 1,
            next: [record.u16("next animation")?, record.u16("next frame")?],
            changes: Run::read(record, "state changes")?,
            commands: Run::read(record, "commands")?,
        })
    }

    /// `None` for a frame before the first.
    fn frame(&self, stored: u16) -> Option<usize> {
        frames_between(self.first_frame, stored)
    }
}

/// Frame numbers run on through the level, and wrap in a large one.
fn frames_between(first: u16, last: u16) -> Option<usize> {
    usize::try_from(last.wrapping_sub(first).cast_signed()).ok()
}

struct Slot<'a> {
    /// The number in the level of its first animation.
    first: usize,
    records: &'a [Record],
    bones: usize,
    is_lara: bool,
}

impl Slot<'_> {
    fn link(&self, [animation, frame]: [u16; 2]) -> Option<Link> {
        let animation = usize::from(animation).checked_sub(self.first)?;
        let target = self.records.get(animation)?;
        Some(Link { animation, frame: target.frame(frame).unwrap_or(0).min(target.frames - 1) })
    }
}

struct AnimationReader<'a> {
    sections: &'a Sections<'a>,
    records: &'a [Record],
    keys: Arc<[u8]>,
    /// How many more records may be read.
    budget: usize,
}

impl AnimationReader<'_> {
    /// `None` once the budget is spent.
    fn read_slot(&mut self, slot: &Slot) -> Option<Animations> {
        let all = (0..slot.records.len()).map(|number| self.read(slot, number));
        Some(Animations { all: all.collect::<Option<_>>()?, are_laras: slot.is_lara })
    }

    fn spend(&mut self, records: usize) -> Option<usize> {
        self.budget = self.budget.saturating_sub(records);
        (self.budget > 0).then_some(records)
    }

    fn read(&mut self, slot: &Slot, number: usize) -> Option<Animation> {
        self.spend(1)?;
        let record = &slot.records[number];
        let ignores_side_speed = slot.is_lara && self.sections.format.game() == Game::Tr4;
        let mut animation = Animation {
            state: record.state,
            frames: record.frames,
            rate: record.rate,
            next: slot.link(record.next),
            changes: self.changes(slot, record)?,
            commands: self.commands(record)?,
            forward: record.forward,
            sideways: if ignores_side_speed { Speed::default() } else { record.sideways },
            direction: if slot.is_lara { laras_direction(record.state) } else { Vec3::Z },
            keys: None,
        };
        animation.keys = self.keys(slot, number, animation.last_key());
        Some(animation)
    }

    /// An animation that was left out has no key size, or shares the next one's offset.
    fn keys(&self, slot: &Slot, number: usize, last_key: usize) -> Option<Keys> {
        let Record { keys_start: start, key_bytes, .. } = slot.records[number];
        let following = self.records.get(slot.first + number + 1);
        if key_bytes == 0 || following.is_some_and(|next| next.keys_start == start) {
            return None;
        }
        let end = start.checked_add((last_key + 1) * key_bytes)?;
        let keys = Keys { all: Arc::clone(&self.keys), start, key_bytes, bones: slot.bones };
        (end <= self.keys.len()).then_some(keys)
    }

    fn changes(&mut self, slot: &Slot, record: &Record) -> Option<Vec<StateChange>> {
        let Sections { state_changes, dispatches, .. } = self.sections;
        let mut changes = Vec::new();
        for index in 0..self.spend(record.changes.count.min(MAX_CHANGES))? {
            let change = state_changes.at(record.changes.first + index).and_then(|mut change| {
                Ok((change.u16("goal state")?, Run::read(&mut change, "dispatches")?))
            });
            let Ok((goal, run)) = change else { break };
            for index in 0..self.spend(run.count.min(MAX_CHANGES - changes.len()))? {
                let dispatch = dispatches.at(run.first + index).ok();
                changes.extend(dispatch.and_then(|at| read_dispatch(at, goal, slot, record)));
            }
        }
        Some(changes)
    }

    fn commands(&mut self, record: &Record) -> Option<Vec<Command>> {
        let count = self.spend(record.commands.count.min(MAX_COMMANDS))?;
        let Ok(mut words) = self.sections.commands.at(record.commands.first) else {
            return Some(Vec::new());
        };
        Some((0..count).map_while(|_| read_command(&mut words, record).ok()).flatten().collect())
    }
}

fn read_dispatch(
    mut words: Reader,
    goal: u16,
    slot: &Slot,
    record: &Record,
) -> Option<StateChange> {
    let mut word = || words.u16("dispatch").ok();
    let frames = record.frame(word()?).unwrap_or(0)..=record.frame(word()?)?;
    Some(StateChange { goal, frames, to: slot.link([word()?, word()?])? })
}

fn read_command(words: &mut Reader, record: &Record) -> Result<Option<Command>> {
    const FIELD: &str = "command";
    /// The other two bits say on what ground it applies.
    const ID: u16 = 0x3FFF;
    Ok(match words.u16(FIELD)? {
        1 => Some(Command::Move(short_vector(words, FIELD)?)),
        2 => {
            let (fall_speed, speed) = (words.i16(FIELD)?.into(), words.i16(FIELD)?.into());
            Some(Command::Jump { fall_speed, speed })
        }
        3 => Some(Command::FreeHands),
        4 => Some(Command::Deactivate),
        kind @ (5 | 6) => {
            let (frame, id) = (record.frame(words.u16(FIELD)?), words.u16(FIELD)? & ID);
            frame.map(|frame| match kind {
                5 => Command::Sound { frame, id },
                _ => Command::Effect { frame, id },
            })
        }
        _ => None,
    })
}

fn laras_direction(state: u16) -> Vec3 {
    match state {
        5 | 16 | 23 | 25 | 29 | 32 => Vec3::NEG_Z,
        21 | 26 => Vec3::X,
        22 | 27 => Vec3::NEG_X,
        _ => Vec3::Z,
    }
}
