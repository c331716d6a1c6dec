//! The file that pairs an actor's meshes with another skeleton's bones.

use std::path::{Path, PathBuf};

use crate::bytes::text;
use crate::clip::{ImportError, Place, Result, quoted};
use crate::exchange::numbers::whole;
use crate::exchange::words;
use crate::level::Skeleton;

const MAX_BYTES: u64 = 1 << 20;

/// Lines of `mesh = bone`, for any slot or under a heading such as `[slot 39]`.
pub struct BoneMap {
    path: PathBuf,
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

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// The first line of a section that is for none of these slots, and its slot.
    pub(super) fn unused_section(&self, slots: &[u16]) -> Option<(&Place, u16)> {
        let mut lines = self.entries.iter().filter_map(|entry| Some((&entry.place, entry.slot?)));
        lines.find(|(_, slot)| !slots.contains(slot))
    }

    /// The line for each of the skeleton's meshes, where it has one.
    pub(super) fn for_slot(&self, slot: u16, skeleton: &Skeleton) -> Result<Vec<Option<&Entry>>> {
        let section = self.entries.iter().find_map(|entry| entry.slot.filter(|&own| own == slot));
        let mut by_mesh = vec![None; skeleton.bones().len()];
        for entry in self.entries.iter().filter(|entry| entry.slot == section) {
            if by_mesh[entry.mesh_number(slot, skeleton)?].replace(entry).is_some() {
                return Err(entry
                    .place
                    .invalid(format!("{} is paired twice", quoted(&entry.mesh))));
            }
        }
        Ok(by_mesh)
    }
}

impl Entry {
    fn mesh_number(&self, slot: u16, skeleton: &Skeleton) -> Result<usize> {
        let (bones, wanted) = (skeleton.bones(), key(&self.mesh));
        let by_name = bones.iter().position(|bone| key(&bone.name) == wanted);
        let number = by_name.or(whole(&self.mesh)).filter(|&mesh| mesh < bones.len());
        number.ok_or_else(|| {
            let names: Vec<_> = bones.iter().map(|bone| bone.name.as_str()).collect();
            let (mesh, names) = (quoted(&self.mesh), names.join(", "));
            self.place.invalid(format!("slot {slot} has no mesh {mesh}; from 0, it has {names}"))
        })
    }
}

/// A bone's name without what exporters add to it: a namespace, capitals and punctuation.
pub fn key(name: &str) -> String {
    let name = name.rsplit([':', '|']).next().unwrap_or(name).to_lowercase();
    let letters: String = name.chars().filter(|c| c.is_alphanumeric()).collect();
    match letters.strip_prefix("mixamorig") {
        Some(bone) => bone.trim_start_matches(|c: char| c.is_ascii_digit()).into(),
        None => letters,
    }
}

fn entries(text: &str) -> Result<Vec<Entry>> {
    let (mut entries, mut slot) = (Vec::new(), None);
    for (place, line) in words::lines(text) {
        let line = without_comment(line);
        if let Some(heading) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let number =
                heading.trim().to_lowercase().strip_prefix("slot").and_then(|it| whole(it.trim()));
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
