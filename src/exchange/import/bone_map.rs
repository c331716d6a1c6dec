//! The file that pairs an actor's meshes with another skeleton's bones.

use std::path::{Path, PathBuf};

use super::names;
use crate::bytes::text;
use crate::clip::{ImportError, Place, Result, quoted};
use crate::exchange::words;
use crate::stage::Skeleton;

const MAX_BYTES: u64 = 1 << 20;

/// Lines of `mesh = bone`, for any slot or under a heading such as `[slot 39]`.
pub struct BoneMap {
    pub(super) path: PathBuf,
    entries: Vec<Entry>,
}

pub(super) struct Entry {
    pub place: Place,
    slot: Option<u16>,
    mesh: String,
    /// `None` keeps the mesh straight on its parent.
    pub bone: Option<String>,
}

impl BoneMap {
    /// Reads one. Its names are checked when it is used.
    pub fn open(path: &Path) -> std::result::Result<Self, ImportError> {
        let text = text::read(path, MAX_BYTES).map_err(|error| Place::File.invalid(error));
        let entries = text.and_then(|text| entries(&text));
        Ok(Self { path: path.into(), entries: entries.map_err(|fault| fault.in_file(path))? })
    }

    /// The line for each of the skeleton's meshes, or `None` if the map leaves the slot alone.
    pub(super) fn for_slot(&self, slot: u16, skeleton: &Skeleton) -> Result<Option<Vec<&Entry>>> {
        let section = self.entries.iter().find_map(|entry| entry.slot.filter(|&own| own == slot));
        let mut by_mesh = vec![None; skeleton.bones().len()];
        for entry in self.entries.iter().filter(|entry| entry.slot == section) {
            if by_mesh[entry.mesh_number(slot, skeleton)?].replace(entry).is_some() {
                return Err(entry
                    .place
                    .invalid(format!("{} is paired twice", quoted(&entry.mesh))));
            }
        }
        if by_mesh.iter().all(Option::is_none) {
            return Ok(None);
        }
        let paired = skeleton.bones().iter().zip(by_mesh).map(|(bone, entry)| {
            let name = &bone.name;
            let hint = format!("add `{name} = BONE`, or `{name} = -` to keep it straight");
            entry.ok_or_else(|| {
                Place::File.invalid(format!("slot {slot}'s {name} is unmatched; {hint}"))
            })
        });
        paired.collect::<Result<_>>().map(Some)
    }
}

impl Entry {
    fn mesh_number(&self, slot: u16, skeleton: &Skeleton) -> Result<usize> {
        let (bones, key) = (skeleton.bones(), names::key(&self.mesh));
        let by_name = bones.iter().position(|bone| names::key(&bone.name) == key);
        let number = by_name.or(self.mesh.parse().ok()).filter(|&mesh| mesh < bones.len());
        number.ok_or_else(|| {
            let names: Vec<_> = bones.iter().map(|bone| bone.name.as_str()).collect();
            let (mesh, names) = (quoted(&self.mesh), names.join(", "));
            self.place.invalid(format!("slot {slot} has no mesh {mesh}; from 0, it has {names}"))
        })
    }
}

fn entries(text: &str) -> Result<Vec<Entry>> {
    let (mut entries, mut slot) = (Vec::new(), None);
    for (place, line) in words::lines(text) {
        let line = without_comment(line);
        if let Some(heading) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let number = heading
                .trim()
                .to_lowercase()
                .strip_prefix("slot")
                .and_then(|it| it.trim().parse().ok());
            slot = Some(number.ok_or_else(|| place.invalid("a heading looks like [slot 39]"))?);
        } else if !line.is_empty() {
            let sides = line.split_once('=').map(|(mesh, bone)| [mesh, bone].map(unquoted));
            let Some([mesh, bone]) = sides.filter(|sides| !sides.contains(&"")) else {
                return Err(
                    place.invalid(format!("expected `mesh = bone`, found {}", quoted(line)))
                );
            };
            let bone = (bone != "-").then(|| bone.into());
            entries.push(Entry { place, slot, mesh: mesh.into(), bone });
        }
    }
    if entries.is_empty() {
        return Err(Place::File.invalid("it pairs no bones; write lines such as `hips = Pelvis`"));
    }
    Ok(entries)
}

/// A `#` inside a word is part of a bone's name.
fn without_comment(line: &str) -> &str {
    let starts_word = |at: usize| line[..at].chars().next_back().is_none_or(char::is_whitespace);
    let comment = line.match_indices('#').map(|(at, _)| at).find(|&at| starts_word(at));
    line[..comment.unwrap_or(line.len())].trim_end()
}

fn unquoted(word: &str) -> &str {
    word.trim().trim_matches(['"', '\'', '“', '”'])
}
