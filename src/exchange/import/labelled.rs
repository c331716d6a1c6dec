//! Files that `export` wrote, whose labels say which node is which mesh of which actor.

use std::collections::BTreeMap;

use glam::{IVec3, Quat, Vec3};

use super::accuracy::loose_bone;
use super::options::Options;
use super::original::Original;
use super::resample::Resampler;
use super::sketch::{Member, Sketch, kept_frames};
use crate::archive::Actor;
use crate::clip::{Clip, Link, Place, Placement, Result, Rig};
use crate::exchange::label::{Header, Label};
use crate::level::{LARA_BONES, Skeleton};

pub struct Labels<'a> {
    clip: &'a Clip,
    labels: Vec<Label>,
    first: Vec<Placement>,
}

/// The nodes of one actor.
struct Found {
    slot: u16,
    /// The node whose label names the actor: the one that holds its bones, or the first of them.
    holder: usize,
    by_mesh: BTreeMap<usize, usize>,
}

impl<'a> Labels<'a> {
    pub fn new(clip: &'a Clip) -> Self {
        let labels = clip.nodes.iter().map(|node| Label::new(&node.name)).collect();
        Self { clip, labels, first: clip.at(0.0).nodes }
    }

    pub fn are_followed(&self, options: &Options) -> bool {
        self.are_present() && options.map.is_none()
    }

    /// For options that are meant for another program's file.
    pub fn warning(&self, options: &Options) -> Option<&'static str> {
        match options {
            _ if !self.are_present() => None,
            Options { map: Some(_), .. } => Some(
                "with --map a file that `export` wrote is fitted like another program's, and its \
                 cast, origin and track are not used",
            ),
            Options { facing: None, up: None, .. } => None,
            _ => Some("--facing and --up do nothing to a file that `export` wrote"),
        }
    }

    /// Whether the file came from `export`.
    fn are_present(&self) -> bool {
        self.labels.iter().any(|label| label.actor().is_some()) || self.header().is_some()
    }

    fn header(&self) -> Option<Header> {
        self.labels.iter().find_map(Label::header)
    }

    /// A rig for each actor, by rising index.
    pub fn rigs(&self) -> Result<Vec<(Actor, Rig)>> {
        self.actors()?.iter().map(|(&index, found)| self.rig(index, found)).collect()
    }

    pub fn sketch(&self, options: &Options) -> Result<Sketch> {
        let (clip, header) = (self.clip, self.header());
        let (mut cast, rigs): (Vec<_>, Vec<_>) = self.rigs()?.into_iter().unzip();
        let mut links = rigs.iter().flat_map(|rig| rig.links.iter().flatten());
        if let Some(mirror) = links.find_map(|link| clip.mirror_of(link.node)) {
            return Err(mirror.place.unsupported("a mirrored skeleton"));
        }
        let original = (options.archive.zip(header))
            .and_then(|(archive, header)| Original::find(archive, header, cast.clone()));
        let kept = kept_frames(frame_count(clip, header), options)?;
        let (mut frames, gaps) = Resampler { clip, rigs: &rigs, original }.frames(kept);
        let notices =
            gaps.notice(frames.len()).into_iter().chain(loose_bone(clip, &rigs)).collect();
        recast(&mut cast, options.slots)?;

        let start = frames[0].poses.first().map_or(frames[0].camera.target, |pose| pose.position);
        let anchor = header.map_or(start.round().as_ivec3().into(), |header| header.origin);
        frames.iter_mut().for_each(|moment| moment.shift(-IVec3::from(anchor).as_vec3()));
        let member = |(actor, Rig { skeleton, .. })| Member { actor, skeleton, limbs: Vec::new() };
        Ok(Sketch {
            cast: cast.into_iter().zip(rigs).map(member).collect(),
            frames,
            origin: options
                .origin
                .or(header.and_then(|it| stored_origin(it, options)))
                .unwrap_or(anchor),
            quarter_turns: header.map_or(0, |header| header.quarter_turns),
            track: header.and_then(|header| header.track),
            notices,
            warnings: Vec::new(),
        })
    }

    fn actors(&self) -> Result<BTreeMap<usize, Found>> {
        let mut actors = BTreeMap::new();
        let mut holders = Vec::<Option<(usize, (usize, u16))>>::new();
        for (node, label) in self.labels.iter().enumerate() {
            let inherited = self.clip.nodes[node].parent.and_then(|parent| holders[parent]);
            holders.push(label.actor().map(|actor| (node, actor)).or(inherited));
            let Some((holder, (index, slot))) = holders[node] else { continue };
            let found = actors.entry(index).or_insert(Found { slot, holder, by_mesh: [].into() });
            let Some(mesh) = mesh_number(label.stem()) else { continue };
            if found.by_mesh.insert(mesh, node).is_some() {
                return Err(self.clip.nodes[holder].place.invalid(format!(
                    "actor {index} has mesh {mesh} twice; give a copy an actor number of its own"
                )));
            }
        }
        Ok(actors)
    }

    fn rig(&self, index: usize, found: &Found) -> Result<(Actor, Rig)> {
        let nodes: Vec<usize> = found.by_mesh.values().copied().collect();
        let meshes =
            if found.slot == 0 && self.is_named_for_lara(&nodes) { LARA_BONES.len() } else { 1 };
        if let Some(mesh) =
            (0..nodes.len().max(meshes)).find(|mesh| !found.by_mesh.contains_key(mesh))
        {
            let place = &self.clip.nodes[found.holder].place;
            return Err(place.invalid(format!("actor {index} has no bone for mesh {mesh}")));
        }
        // Blender counts a turn of the whole armature as part of the rest pose. Here it is motion.
        let correction = |node: usize| match &self.clip.rest {
            Some(rest) => rest[node].rotation.inverse() * rest[found.holder].rotation,
            None => Quat::IDENTITY,
        };
        let pose = self.clip.rest.as_ref().unwrap_or(&self.first);

        let mut skeleton = Skeleton::default();
        for (mesh, &node) in nodes.iter().enumerate() {
            let parent = self.parent(node, &nodes[..mesh])?;
            let offset = parent.map_or(Vec3::ZERO, |parent| {
                let Placement { position, rotation } = pose[nodes[parent]];
                (rotation * correction(nodes[parent])).inverse() * (pose[node].position - position)
            });
            skeleton.add(self.labels[node].stem().into(), parent, offset);
        }
        let link = |&node| Some(Link { node, correction: correction(node), aim: None });
        let links = nodes.iter().map(link).collect();
        Ok((Actor::new(index, found.slot, nodes.len()), Rig { skeleton, root: nodes[0], links }))
    }

    fn is_named_for_lara(&self, nodes: &[usize]) -> bool {
        nodes.iter().any(|&node| LARA_BONES.contains(&self.labels[node].stem()))
    }

    /// Which of the `earlier` meshes `node` hangs from.
    fn parent(&self, node: usize, earlier: &[usize]) -> Result<Option<usize>> {
        let mesh_of = |ancestor| earlier.iter().position(|&node| node == ancestor);
        let parent =
            self.labels[node].parent().or_else(|| self.clip.ancestors(node).find_map(mesh_of));
        match parent.filter(|&parent| parent < earlier.len()) {
            None if !earlier.is_empty() => Err(self.clip.nodes[node]
                .place
                .invalid("it does not hang from an earlier mesh of its actor")),
            parent => Ok(parent),
        }
    }
}

/// Where a file that `export` wrote says that its scene is stored.
pub fn own_origin(clip: &Clip) -> Option<[i32; 3]> {
    Labels::new(clip).header().filter(|header| !header.is_moved).map(|header| header.origin)
}

/// At another rate the last sample may miss the scene's last frame, which is not an edit.
fn frame_count(clip: &Clip, header: Option<Header>) -> usize {
    let step = clip.samples_around(1).map_or(0.0, |[before, after]| after - before);
    let stated = header.and_then(|header| header.scene).map(|(_, frames)| frames);
    let is_near = |&frames: &usize| frames > 0 && (clip.length + 1.0 - frames as f64).abs() < step;
    stated.filter(is_near).unwrap_or(clip.frame_count())
}

/// The origin that the archive has for a scene that the game moves.
fn stored_origin(header: Header, options: &Options) -> Option<[i32; 3]> {
    let exported =
        options.archive.zip(header.scene).and_then(|(it, (number, _))| it.scene(number).ok());
    exported.map(|scene| scene.origin()).or(options.default_origin).filter(|_| header.is_moved)
}

fn recast(cast: &mut [Actor], slots: &[u16]) -> Result<()> {
    if !slots.is_empty() && slots.len() != cast.len() {
        let (actors, slots) = (cast.len(), slots.len());
        return Err(
            Place::File.invalid(format!("it has {actors} actors, but --slots gives {slots}"))
        );
    }
    cast.iter_mut().zip(slots).for_each(|(actor, &slot)| actor.slot = slot);
    Ok(())
}

fn mesh_number(bone: &str) -> Option<usize> {
    let of_lara = LARA_BONES.iter().position(|&name| name == bone);
    of_lara.or_else(|| bone.strip_prefix("mesh_")?.parse().ok())
}
