//! What an exported file says about its scene, kept in the names of its nodes.
//!
//! BVH and VUE have nowhere else for it, and Blender drops glTF's `extras` unless asked to keep
//! them. A label is a name and then tags such as `_slot39`, within Blender's 63 bytes.

use crate::archive::Actor;
use crate::stage::Stage;

const LONGEST_STEM: usize = 32;

/// The tags of an actor, or of one of its meshes.
pub fn actor_tags(actor: Actor) -> String {
    format!("_actor{}_slot{}", actor.index, actor.slot)
}

/// The tag of a mesh in a format that has no hierarchy.
pub fn parent_tag(parent: usize) -> String {
    format!("_parent{parent}")
}

/// The tags that hold a scene's origin and track, and how the game places it.
pub fn header_tags(stage: &Stage) -> String {
    let (motion, placement) = (stage.motion(), stage.placement());
    let [x, y, z] = placement.origin;
    let turns = Some(placement.quarter_turns.rem_euclid(4)).filter(|&turns| turns > 0);
    let turns = turns.map(|turns| format!("_q{turns}")).unwrap_or_default();
    let moved = if placement.is_moved { "_m" } else { "" };
    let track = motion.audio_track().map(|track| format!("_track{track}"));
    format!("_x{x}_y{y}_z{z}{}{turns}{moved}", track.unwrap_or_default())
}

/// The name of a node that stands for the whole scene.
pub fn scene(number: usize, stage: &Stage) -> String {
    format!("scene{number}{}_frames{}", header_tags(stage), stage.motion().frame_count())
}

/// `name` as the start of a label.
pub fn stem(name: &str) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    name.chars().map(plain).take(LONGEST_STEM).collect()
}

/// What the labels say of the scene as a whole.
#[derive(Clone, Copy)]
pub struct Header {
    /// Where the scene stood when it was exported.
    pub origin: [i32; 3],
    pub track: Option<u32>,
    /// Its number and frame count.
    pub scene: Option<(usize, usize)>,
    /// How far the game turns it from the way that it is stored.
    pub quarter_turns: i32,
    /// Whether the game takes its origin from the level, and not from the archive.
    pub is_moved: bool,
}

/// The name of any node, read as a label.
pub struct Label(String);

impl Label {
    /// Blender makes a name unique with an ending such as `.001`.
    pub fn new(name: &str) -> Self {
        Self(name.split_once('.').map_or(name, |(name, _)| name).trim().to_ascii_lowercase())
    }

    /// What comes before the tags, in lower case.
    pub fn stem(&self) -> &str {
        self.0.split_once("_actor").map_or(&self.0, |(stem, _)| stem)
    }

    /// The actor's index and slot.
    pub fn actor(&self) -> Option<(usize, u16)> {
        self.tag("actor").zip(self.tag("slot"))
    }

    pub fn parent(&self) -> Option<usize> {
        self.tag("parent")
    }

    /// What it says of the scene, if it is an actor's or the scene's own.
    pub fn header(&self) -> Option<Header> {
        let scene = self.tag("scene").zip(self.tag("frames"));
        let origin = [self.tag("x")?, self.tag("y")?, self.tag("z")?];
        (scene.is_some() || self.actor().is_some()).then(|| Header {
            origin,
            track: self.tag("track"),
            scene,
            quarter_turns: self.tag::<u8>("q").map_or(0, i32::from),
            is_moved: self.0.split('_').any(|word| word == "m"),
        })
    }

    fn tag<T: std::str::FromStr>(&self, key: &str) -> Option<T> {
        self.0.rsplit('_').find_map(|word| word.strip_prefix(key)?.parse().ok())
    }
}
