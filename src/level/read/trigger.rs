//! The triggers in the floor data.

use super::values::activation;
use crate::bytes::{Reader, Result};
use crate::level::trigger::{Action, Trigger, TriggerKind};

const FIELD: &str = "trigger";
const LAST: u16 = 0x8000;
const ONE_SHOT: u16 = 0x100;
const MAX_ACTIONS: usize = 128;

const CAMERA: u16 = 1;
const FLIP_EFFECT: u16 = 9;
const PATCHED_ACTION: u16 = 11;
const FLYBY: u16 = 12;

/// Reads the words after `header`. Levels for the patched engine, TRNG, have `has_long_actions`.
pub fn read_trigger(header: u16, mut words: Reader, has_long_actions: bool) -> Result<Trigger> {
    let kind = kind(header >> 8 & 0x3F);
    let flags = words.u16(FIELD)?;
    let timer = flags.to_le_bytes()[0];
    let mut word = 0;
    if matches!(kind, TriggerKind::Switch | TriggerKind::Key | TriggerKind::Pickup) {
        // The item that sets it off.
        word = words.u16(FIELD)?;
    }
    let mut actions = Vec::new();
    for _ in 0..MAX_ACTIONS {
        if word & LAST != 0 {
            break;
        }
        word = words.u16(FIELD)?;
        let (action, value, mut timer) = (word >> 10 & 15, word & 0x3FF, timer);
        let is_long = has_long_actions && matches!(action, FLIP_EFFECT | PATCHED_ACTION);
        if is_long || matches!(action, CAMERA | FLYBY) {
            word = words.u16(FIELD)?;
            timer = word.to_le_bytes()[0];
        }
        let group = u8::try_from(value).ok();
        actions.extend(match action {
            0 => Some(Action::Item(value.into())),
            3 => group.map(Action::FlipMap),
            4 => group.map(Action::FlipOn),
            5 => group.map(Action::FlipOff),
            FLIP_EFFECT => Some(Action::FlipEffect { effect: value, timer }),
            13 => Some(Action::Scene(value)),
            _ => None,
        });
    }
    let is_one_shot = flags & ONE_SHOT != 0;
    Ok(Trigger { kind, timer, activation: activation(flags), is_one_shot, actions })
}

fn kind(number: u16) -> TriggerKind {
    use TriggerKind::*;
    let kinds = [
        Trigger,
        Pad,
        Switch,
        Key,
        Pickup,
        Heavy,
        AntiPad,
        Combat,
        Dummy,
        AntiTrigger,
        HeavySwitch,
        HeavyAntiTrigger,
    ];
    kinds.get(usize::from(number)).copied().unwrap_or(Other)
}
