//! Telling whether a scene is one that the catalogues know.

use super::catalogue::{ArchiveShape, Correction, Entry, Fingerprint, KnownScene, Release};
use crate::archive::{Archive, Scene};

/// How many headers must agree with their clues. By chance, hardly one would.
const LEAST_AGREEMENT: usize = 10;

/// Recognises the scenes of one archive.
///
/// TR4's and the demo's have fingerprints. Those of Chronicles are known only by their numbers, so
/// it takes the whole archive to tell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recogniser {
    has_chronicles_shape: bool,
    has_chronicles_headers: bool,
}

impl Recogniser {
    pub fn of(archive: &Archive) -> Self {
        let chronicles = Release::Tr5.catalogue();
        let shape =
            ArchiveShape { size: archive.inflated().len(), slot_count: archive.slot_count() };
        let agreeing = chronicles.scene.iter().filter(|entry| {
            archive.scene(entry.number).is_ok_and(|scene| {
                has_track(entry, &scene)
                    || (!entry.clues.slots.is_empty() && has_slots(entry, &scene))
            })
        });
        Self {
            has_chronicles_shape: chronicles.archive == Some(shape),
            has_chronicles_headers: agreeing.count() >= LEAST_AGREEMENT,
        }
    }

    pub fn identify(self, scene: &Scene<'_>) -> Option<KnownScene> {
        let Some(entry) = self.chronicles_entry(scene) else { return by_fingerprint(scene) };
        let known = KnownScene { release: Release::Tr5, entry };
        let lost_its_track = entry.clues.track.is_some() && scene.audio_track().is_none();
        if lost_its_track && self.has_chronicles_headers {
            return by_fingerprint(scene);
        }
        if self.has_chronicles_shape || has_track(entry, scene) {
            return Some(known);
        }
        // Either a builder replaced it or the clue is wrong.
        let is_plausible = scene.frame_count() >= entry.clues.last_cue && has_slots(entry, scene);
        by_fingerprint(scene).or(is_plausible.then_some(known))
    }

    /// Nothing for a header that a builder seems to have rewritten.
    pub fn correction(self, scene: &Scene<'_>) -> Correction {
        let Some(KnownScene { entry, .. }) = self.identify(scene) else {
            return Correction::default();
        };
        let is_a_little_short =
            |true_count| (true_count * 4 / 5..true_count).contains(&scene.frame_count());
        let is_as_shipped =
            has_track(entry, scene) && entry.correction.frame_count.is_none_or(is_a_little_short);
        if self.has_chronicles_shape || is_as_shipped {
            entry.correction
        } else {
            Correction::default()
        }
    }

    fn chronicles_entry(self, scene: &Scene<'_>) -> Option<&'static Entry> {
        let mut entries = Release::Tr5.catalogue().scene.iter();
        let entry = entries.find(|entry| entry.number == scene.number());
        entry.filter(|_| self.has_chronicles_shape || self.has_chronicles_headers)
    }
}

/// Whether it has the track as shipped or as corrected.
fn has_track(entry: &Entry, scene: &Scene<'_>) -> bool {
    let tracks = [entry.clues.track, entry.correction.audio_track];
    scene.audio_track().is_some() && tracks.contains(&scene.audio_track())
}

fn has_slots(entry: &Entry, scene: &Scene<'_>) -> bool {
    let slot_of = |index| scene.actor(index).map(|actor| actor.slot);
    entry.clues.slots.iter().all(|&(index, slot)| slot_of(index) == Some(slot))
}

fn by_fingerprint(scene: &Scene<'_>) -> Option<KnownScene> {
    let fingerprint = Some(Fingerprint {
        frame_count: scene.frame_count(),
        origin: scene.origin(),
        slots: scene.cast().iter().map(|actor| actor.slot).collect(),
    });
    [Release::Tr4, Release::Demo].into_iter().find_map(|release| {
        let mut entries = release.catalogue().scene.iter();
        Some(KnownScene { release, entry: entries.find(|entry| entry.fingerprint == fingerprint)? })
    })
}
