//! Finding the node that each of an actor's meshes should follow.

use super::bone_map::Entry;
use super::names::{self, CONVENTIONS};
use crate::clip::{Clip, Place, Result, quoted};
use crate::exchange::label::Label;
use crate::stage::{LARA_BONES, Skeleton};

/// The node for each mesh. The first mesh always has one.
pub type Pairs = Vec<Option<usize>>;

/// Gives each actor in turn the first skeleton in the file that no other has taken.
pub struct Pairing<'a> {
    clip: &'a Clip,
    keys: Vec<String>,
    is_taken: Vec<bool>,
}

impl<'a> Pairing<'a> {
    pub fn new(clip: &'a Clip) -> Self {
        let keys = clip.nodes.iter().map(|node| names::key(&node.name)).collect();
        Self { clip, keys, is_taken: vec![false; clip.nodes.len()] }
    }

    /// Faults are in the map.
    pub fn by_map(&mut self, entries: &[&Entry]) -> Result<Pairs> {
        let mut pairs = Pairs::new();
        for entry in entries {
            let root = pairs.first().copied().flatten();
            pairs.push(match &entry.bone {
                None if root.is_none() => {
                    return Err(entry.place.invalid("the first mesh needs a bone"));
                }
                None => None,
                Some(bone) => Some(self.find(bone, root).ok_or_else(|| {
                    let (bone, known) = (quoted(bone), self.free_names());
                    entry.place.invalid(format!("the animation has no bone {bone}; {known}"))
                })?),
            });
        }
        Ok(self.take(pairs))
    }

    /// By the meshes' own names or, for a skeleton built like Lara's, by well-known ones.
    pub fn by_name(&mut self, slot: u16, skeleton: &Skeleton, is_like_lara: bool) -> Result<Pairs> {
        let own: Vec<_> = skeleton.bones().iter().map(|bone| bone.name.as_str()).collect();
        let known = CONVENTIONS.iter().chain([&LARA_BONES]).filter(|_| is_like_lara);
        let attempts = known.map(|names| self.by_convention(names));
        let unmatched = |pairs: &Pairs| pairs.iter().filter(|node| node.is_none()).count();
        let best =
            attempts.fold(self.by_convention(&own), |a, b| std::cmp::min_by_key(a, b, unmatched));
        if unmatched(&best) == 0 {
            return Ok(self.take(best));
        }
        let missing =
            own.iter().zip(&best).filter(|(_, node)| node.is_none()).map(|(&name, _)| name);
        let (missing, known) = (missing.collect::<Vec<_>>().join(", "), self.free_names());
        let root = best[0].or(self.is_taken.iter().position(|taken| !taken));
        Err(root.map_or(&Place::File, |node| &self.clip.nodes[node].place).invalid(format!(
            "no bone is known to match slot {slot}'s {missing}; pair them with --map FILE; {known}"
        )))
    }

    fn by_convention(&self, names: &[&str]) -> Pairs {
        let find = |names: &str, root| names.split('|').find_map(|name| self.find(name, root));
        let root = find(names[0], None);
        [root].into_iter().chain(names[1..].iter().map(|names| find(names, root))).collect()
    }

    /// The free node with the most similar name, and under `root` if any is.
    fn find(&self, name: &str, root: Option<usize>) -> Option<usize> {
        let key = names::key(name);
        let difference = |node: usize| {
            let (own_name, own_key) = (&self.clip.nodes[node].name, &self.keys[node]);
            let is_labelled = || names::key(Label::new(own_name).stem()) == key;
            let is_numbered = names::is_numbered(own_key, &key);
            let likenesses = [
                own_name == name,
                *own_key == key,
                is_numbered || own_key.starts_with(&key) && is_labelled(),
            ];
            likenesses.iter().position(|&is_alike| is_alike)
        };
        let is_stranger = |node| !self.clip.ancestors(node).any(|ancestor| Some(ancestor) == root);
        let free = (0..self.keys.len()).filter(|&node| !self.is_taken[node]);
        let ranked =
            free.filter_map(|node| difference(node).map(|rank| (is_stranger(node), rank, node)));
        ranked.min().map(|(_, _, node)| node)
    }

    fn take(&mut self, pairs: Pairs) -> Pairs {
        pairs.iter().flatten().for_each(|&node| self.is_taken[node] = true);
        pairs
    }

    fn free_names(&self) -> String {
        const SHOWN: usize = 40;
        let free = self.clip.nodes.iter().zip(&self.is_taken).filter(|(_, taken)| !**taken);
        let mut names: Vec<_> = free.map(|(node, _)| quoted(&node.name)).take(SHOWN + 1).collect();
        if let Some(more) = names.get_mut(SHOWN) {
            *more = "and more".into();
        }
        if names.is_empty() {
            "it has none left".into()
        } else {
            format!("it has {}", names.join(", "))
        }
    }
}
