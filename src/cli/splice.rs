//! What `import` and `compose` share: a new scene in a copy of an archive.

use std::fmt;
use std::path::Path;

use anyhow::{Context, Result};

use super::message::count;
use super::output;
use crate::archive::{Archive, ArchiveBuilder, MAX_SLOTS, Wrapper};
use crate::exchange::whole;
use crate::motion::Motion;

/// It displays as what has been done.
pub struct Splice<'a> {
    pub archive: &'a Archive,
    pub number: usize,
    pub motion: &'a Motion,
}

impl Splice<'_> {
    /// The motion was made from `source`.
    pub fn write(&self, source: &Path, out: &Path, force: bool) -> Result<()> {
        let bytes = self.motion.encode().with_context(|| source.display().to_string())?;
        let mut copy = ArchiveBuilder::from_archive(self.archive)?;
        copy.set_scene(self.number, bytes)?;
        let wrapper = Wrapper::for_path(out).unwrap_or(self.archive.wrapper());
        output::write_file(out, force, &copy.finish(wrapper)?)
    }
}

impl fmt::Display for Splice<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let &Self { archive, number, motion } = self;
        let verb = if archive.scene_numbers().contains(&number) { "replaced" } else { "added" };
        let frames = count(motion.frame_count(), "frame");
        write!(f, "{verb} scene {number}: {frames}, {}", count(motion.cast().len(), "actor"))
    }
}

pub fn parse_scene(text: &str) -> Result<usize, String> {
    let number = whole(text).filter(|number| (1..=MAX_SLOTS).contains(number));
    number.ok_or_else(|| format!("give a number from 1 to {MAX_SLOTS}"))
}
