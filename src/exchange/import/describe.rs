//! What is in a clip, and which of its nodes would drive which mesh.

use std::fmt;
use std::path::Path;

use serde::Serialize;

use super::labelled::Labels;
use super::{Options, foreign};
use crate::clip::Clip;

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
    let labels = Labels::new(clip);
    let rigs = if labels.are_present() && options.map.is_none() {
        labels.rigs().map_err(|fault| fault.in_file(path))
    } else {
        foreign::cast(clip, path, options, &mut Vec::new()).map(|(rigs, _)| rigs)
    };
    let mut nodes: Vec<_> = (clip.nodes.iter())
        .map(|node| NodeDescription {
            name: node.name.clone(),
            parent: node.parent,
            drives: vec![],
        })
        .collect();
    for rig in rigs.iter().flatten() {
        for (mesh, (bone, link)) in rig.skeleton.bones().iter().zip(&rig.links).enumerate() {
            let Some(link) = link else { continue };
            let driven = Driven { actor: rig.actor.index, mesh, name: bone.name.clone() };
            nodes[link.node].drives.push(driven);
        }
    }
    Description { nodes, problem: rigs.err().map(|error| error.fault.to_string()) }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const DEEPEST_INDENT: usize = 32;
        let mut depths = Vec::<usize>::new();
        for node in &self.nodes {
            let depth = node.parent.map_or(0, |parent| depths[parent] + 1);
            depths.push(depth);
            write!(f, "{}{}", "  ".repeat(depth.min(DEEPEST_INDENT)), node.name.escape_debug())?;
            for Driven { actor, name, .. } in &node.drives {
                write!(f, "  -> {name} of actor {actor}")?;
            }
            writeln!(f)?;
        }
        self.problem.iter().try_for_each(|problem| writeln!(f, "{problem}"))
    }
}
