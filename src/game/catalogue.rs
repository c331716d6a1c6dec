//! Titles, levels and names, from the files in `data/catalogue`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::settings::LevelSettings;
use crate::archive::Actor;
use crate::level::Game;

/// A published set of scenes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Release {
    /// The Last Revelation.
    Tr4,
    /// Chronicles.
    Tr5,
    /// The demo that is built in.
    Demo,
}

impl Release {
    pub(super) const GAMES: [Self; 2] = [Self::Tr4, Self::Tr5];

    pub(super) fn catalogue(self) -> &'static Catalogue {
        macro_rules! parsed_once {
            ($file:literal) => {{
                static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
                    toml::from_str(include_str!(concat!("../../data/catalogue/", $file)))
                        .expect("the built-in catalogues are valid")
                });
                &CATALOGUE
            }};
        }
        match self {
            Self::Tr4 => parsed_once!("tr4.toml"),
            Self::Tr5 => parsed_once!("tr5.toml"),
            Self::Demo => parsed_once!("demo.toml"),
        }
    }

    /// The file names of its tracks, without their extension, by track number.
    pub(super) fn tracks(self) -> &'static [String] {
        &self.catalogue().tracks
    }
}

/// The settings of a retail level or the demo's, by its file's name without the extension.
pub(super) fn level_settings(stem: &str, game: Game) -> Option<&'static LevelSettings> {
    let (releases, extension): (&[Release], _) = if game == Game::Tr5 {
        (&[Release::Tr5], "trc")
    } else {
        (&[Release::Tr4, Release::Demo], "tr4")
    };
    let name = format!("{}.{extension}", stem.to_ascii_lowercase());
    releases.iter().find_map(|release| release.catalogue().level.get(&name))
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Catalogue {
    /// Of a release whose scenes have no fingerprints.
    pub archive: Option<ArchiveShape>,
    #[serde(default)]
    tracks: Vec<String>,
    #[serde(default)]
    slot_names: Vec<String>,
    pub scene: Vec<Entry>,
    /// By file name, in lower case.
    level: BTreeMap<String, LevelSettings>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ArchiveShape {
    pub size: usize,
    pub slot_count: usize,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub number: usize,
    title: Option<String>,
    level: Option<String>,
    pub fingerprint: Option<Fingerprint>,
    #[serde(default)]
    pub clues: Clues,
    /// Names by actor, which come before the names of slots.
    #[serde(default)]
    cast: Vec<String>,
    #[serde(default)]
    pub correction: Correction,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Fingerprint {
    pub frame_count: usize,
    pub origin: [i32; 3],
    pub slots: Vec<u16>,
}

/// What the game's code tells of a header that has not been seen. Any of it may be wrong.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Clues {
    pub track: Option<u32>,
    /// The last frame in which the game does something to the scene.
    pub last_cue: usize,
    /// Some actors' indices, each with its slot.
    pub slots: Vec<(usize, u16)>,
}

/// What a wrong header should have said.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Correction {
    pub frame_count: Option<usize>,
    pub audio_track: Option<u32>,
}

/// A scene that was recognised as one of a [`Release`].
#[derive(Clone, Copy, Debug)]
pub struct KnownScene {
    pub(super) release: Release,
    pub(super) entry: &'static Entry,
}

impl KnownScene {
    /// Where it is from.
    pub fn release(self) -> Release {
        self.release
    }

    /// Its number in that release. A builder's archive may hold it under another.
    pub fn number(self) -> usize {
        self.entry.number
    }

    /// A few words on what happens in it.
    pub fn title(self) -> Option<&'static str> {
        self.entry.title.as_deref()
    }

    /// The name of its level's file, unless the game plays it in many.
    pub fn level(self) -> Option<&'static str> {
        self.entry.level.as_deref()
    }

    /// The game's own name for an actor's slot, such as `JEAN_YVES`.
    pub fn slot_name(self, actor: &Actor) -> Option<&'static str> {
        let by_slot = || self.release.catalogue().slot_names.get(usize::from(actor.slot));
        self.entry.cast.get(actor.index).or_else(by_slot).map(String::as_str)
    }

    /// The file name of a track in the same release, without its extension.
    pub fn track_name(self, track: u32) -> Option<&'static str> {
        self.release.tracks().get(track as usize).map(String::as_str)
    }
}
