//! Choosing among a file's animations.

use super::numbers::whole;
use crate::clip::{Place, Result, quoted};

/// The animation with this name, in any letter case, or else this index.
pub fn find(names: &[&str], wanted: &str) -> Result<usize> {
    let lower = wanted.to_lowercase();
    // Blender puts the object before the action, as in `Armature|Walk`.
    let is_action = |name: &&str| name.split('|').any(|part| part.to_lowercase() == lower);
    let found = (names.iter().position(|&name| name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == lower))
        .or_else(|| whole(wanted).filter(|&index| index < names.len()))
        .or_else(|| names.iter().position(is_action));
    let unknown = || format!("there is no animation {}, only {}", quoted(wanted), listed(names));
    found.ok_or_else(|| Place::File.invalid(unknown()))
}

/// Says that one was taken for want of a choice.
pub fn notice(names: &[&str], taken: usize) -> String {
    let (taken, all) = (quoted(names[taken]), listed(names));
    format!("playing the animation {taken}; choose one with --animation: {all}")
}

pub fn listed(names: &[&str]) -> String {
    let entries = names.iter().enumerate().map(|(index, name)| format!("{index} {}", quoted(name)));
    entries.collect::<Vec<_>>().join(", ")
}
