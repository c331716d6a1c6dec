//! Files from the first release keep opening, whole.
//!
//! That release wrote everything in `v1`, from two scenes cut out of the demo's, and read the cue
//! file and the bone map. Never make them again: a new version of a format gets a new folder.

mod archives;
mod cues;
mod desk;
mod exports;
mod library;
