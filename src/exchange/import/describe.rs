//! What is in a clip, and which of its nodes would drive which mesh.

use std::fmt;
use std::path::Path;

use serde::Serialize;

use super::casting;
use super::labelled::Labels;
use super::options::Options;
use crate::archive::Actor;
use crate::clip::{Clip, Node};
use crate::level::Skeleton;

/// A clip's whole tree, with its pairing.
#[derive(Serialize)]
pub struct Description {
    /// Parents come before their children.
    pub nodes: Vec<NodeDescription>,
    /// Why nothing could be paired.
    pub problem: Option<String>,
}

#[derive(Serialize)]
pub struct NodeDescription {
    pub name: String,
    pub parent: Option<usize>,
    pub drives: Vec<Driven>,
}

#[derive(Serialize)]
pub struct Driven {
    pub actor: usize,
    pub mesh: usize,
    pub name: String,
}

/// Describes `clip`, which was read from `path`, as `import` would take it.
pub fn describe(clip: &Clip, path: &Path, options: &Options) -> Description {
    let node = |node: &Node| NodeDescription {
        name: node.name.clone(),
        parent: node.parent,
        drives: Vec::new(),
    };
    let mut nodes: Vec<_> = clip.nodes.iter().map(node).collect();
    let mut pair = |actor: Actor, skeleton: &Skeleton, node: &dyn Fn(usize) -> Option<usize>| {
        for (mesh, bone) in skeleton.bones().iter().enumerate() {
            let driven = Driven { actor: actor.index, mesh, name: bone.name.clone() };
            if let Some(node) = node(mesh) {
                nodes[node].drives.push(driven);
            }
        }
    };
    let labels = Labels::new(clip);
    let paired = if labels.are_followed(options) {
        labels.rigs().map(|rigs| {
            for (actor, rig) in rigs {
                pair(actor, &rig.skeleton, &|mesh| Some(rig.links[mesh].as_ref()?.node));
            }
        })
    } else {
        casting::cast(clip, path, options, &mut Vec::new()).map_err(|it| it.fault).map(|roles| {
            for (actor, role) in roles {
                pair(actor, &role.skeleton, &|mesh| role.casting.node(mesh));
            }
        })
    };
    Description { nodes, problem: paired.err().map(|fault| fault.to_string()) }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const DEEPEST_INDENT: usize = 32;
        let (mut children, mut waiting) = (vec![Vec::new(); self.nodes.len()], Vec::new());
        for (index, node) in self.nodes.iter().enumerate().rev() {
            match node.parent {
                Some(parent) => children[parent].push(index),
                None => waiting.push((index, 0)),
            }
        }
        while let Some((index, depth)) = waiting.pop() {
            let NodeDescription { name, drives, .. } = &self.nodes[index];
            write!(f, "{}{}", "  ".repeat(DEEPEST_INDENT.min(depth)), name.escape_debug())?;
            for Driven { actor, name, .. } in drives {
                write!(f, "  -> {name} of actor {actor}")?;
            }
            writeln!(f)?;
            waiting.extend(children[index].iter().map(|&child| (child, depth + 1)));
        }
        self.problem.iter().try_for_each(|problem| writeln!(f, "{problem}"))
    }
}
