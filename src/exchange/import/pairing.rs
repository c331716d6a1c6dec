//! Finding nodes by their names.

use super::bone_map::{Entry, key};
use crate::clip::{Clip, Place, Result, quoted};
use crate::exchange::label::Label;
use crate::level::Skeleton;

/// The node for each mesh, where it has one.
pub type Pairs = Vec<Option<usize>>;

pub struct Pairing<'a> {
    clip: &'a Clip,
    keys: Vec<String>,
    is_taken: Vec<bool>,
}

impl<'a> Pairing<'a> {
    pub fn new(clip: &'a Clip) -> Self {
        let keys = clip.nodes.iter().map(|node| key(&node.name)).collect();
        Self { clip, keys, is_taken: vec![false; clip.nodes.len()] }
    }

    /// The nodes that a map's lines name. Faults are in the map.
    pub fn by_map(&self, entries: &[Option<&Entry>]) -> Result<Pairs> {
        let mut pairs = Pairs::new();
        for entry in entries {
            let root = pairs.first().copied().flatten();
            pairs.push(match entry.map(|entry| (&entry.bone, &entry.place)) {
                Some((None, place)) if pairs.is_empty() => {
                    return Err(place.invalid("the first mesh needs a bone"));
                }
                Some((Some(bone), place)) => Some(self.find(bone, root).ok_or_else(|| {
                    let (bone, nearest) = (quoted(bone), self.nearest(bone));
                    place.invalid(format!("the animation has no bone {bone}; {nearest}"))
                })?),
                _ => None,
            });
        }
        Ok(pairs)
    }

    /// The `mapped` nodes, and for every mesh that the map is silent on, the node of its own name.
    pub fn completed(
        &self,
        slot: u16,
        skeleton: &Skeleton,
        entries: &[Option<&Entry>],
        mapped: &[Option<usize>],
    ) -> Result<Pairs> {
        let (mut pairs, mut missing) = (mapped.to_vec(), Vec::new());
        for (mesh, bone) in skeleton.bones().iter().enumerate().filter(|it| entries[it.0].is_none())
        {
            pairs[mesh] = self.find(&bone.name, pairs[0]);
            missing.extend(pairs[mesh].is_none().then_some(bone.name.as_str()));
        }
        let Some(first) = missing.first() else { return Ok(pairs) };
        Err(Place::File.invalid(format!(
            "no bone is known to match slot {slot}'s {}; give --map a file with lines such as \
             `{first} = BONE`, or `{first} = -` to keep it straight",
            missing.join(", ")
        )))
    }

    pub fn take(&mut self, nodes: &[usize]) {
        nodes.iter().for_each(|&node| self.is_taken[node] = true);
    }

    /// The free node with the most similar name, and under `root` if any is.
    fn find(&self, name: &str, root: Option<usize>) -> Option<usize> {
        let wanted = key(name);
        let difference = |node: usize| {
            let own = &self.clip.nodes[node].name;
            // What follows may be a serial number, as in `pelvis00` or `Hips.001`, or our tags.
            let ending = self.keys[node].strip_prefix(&wanted)?;
            let is_serial = ending.len() >= 2 && ending.bytes().all(|byte| byte.is_ascii_digit());
            let is_extended = is_serial || key(Label::new(own).stem()) == wanted;
            [own == name, ending.is_empty(), is_extended].iter().position(|&is_alike| is_alike)
        };
        let is_stranger = |node| !self.clip.ancestors(node).any(|ancestor| Some(ancestor) == root);
        let ranked =
            self.free().filter_map(|it| difference(it).map(|rank| (is_stranger(it), rank, it)));
        ranked.min().map(|(_, _, node)| node)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.keys.len()).filter(|&node| !self.is_taken[node])
    }

    fn nearest(&self, name: &str) -> String {
        const SHOWN: usize = 3;
        let start = |key: &str| key.chars().take(64).collect::<String>();
        let (wanted, mut nodes) = (start(&key(name)), self.free().collect::<Vec<_>>());
        nodes.sort_by_cached_key(|&node| strsim::levenshtein(&start(&self.keys[node]), &wanted));
        let names: Vec<_> =
            nodes.iter().take(SHOWN).map(|&it| quoted(&self.clip.nodes[it].name)).collect();
        if names.is_empty() {
            return "it has none left".into();
        }
        format!("the nearest are {}, and `cutseq info` shows them all", names.join(", "))
    }
}
