//! An archive, with the levels and tracks around it.

use std::path::{Path, PathBuf};

use super::asset::Folder;
use super::catalogue::Correction;
use super::levels::LevelFolder;
use super::{Asset, FoundLevel, KnownScene, LevelChoice, NoTrack, tracks};
use crate::archive::{Archive, ArchiveError, Scene};
use crate::motion::Motion;

const ARCHIVE_STEM: &str = "cutseq";
const ARCHIVE_EXTENSIONS: [&str; 3] = ["pak", "bin", "jiz"];

/// Why an [`Install`] could not be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InstallError {
    /// The folder holds no archive.
    #[error("{0}: there is no cutseq.pak or cutseq.bin in this folder or in its data folder")]
    NoArchive(PathBuf),
    /// The archive could not be read.
    #[error(transparent)]
    Archive(#[from] ArchiveError),
}

/// An archive, with the levels and tracks around it. Names are matched in any letter case.
#[derive(Debug)]
pub struct Install {
    archive: Archive,
    is_demo: bool,
    folder: Folder,
    levels: LevelFolder,
}

impl Install {
    /// Opens an archive or a game's folder. With `None` it looks in `.` and `./data`, and then
    /// takes the demo. A damaged archive opens as far as it can: see [`Archive::damage`].
    pub fn open(path: Option<&Path>) -> Result<Self, InstallError> {
        let file = match path {
            Some(folder) if folder.is_dir() => find_archive(&Folder::on_disk(folder))
                .ok_or_else(|| InstallError::NoArchive(folder.into()))?,
            Some(file) => Asset::on_disk(file),
            None => find_archive(&Folder::on_disk("")).unwrap_or_else(demo_archive),
        };
        Ok(Self::around(&file)?)
    }

    /// The demo that is built into the binary.
    pub fn demo() -> Self {
        Self::around(&demo_archive()).expect("the demo's archive is valid")
    }

    fn around(file: &Asset) -> Result<Self, ArchiveError> {
        let archive = match file.built_in() {
            Some(bytes) => Archive::from_bytes(file.path(), bytes)?,
            None => Archive::salvage(file.path())?,
        };
        let folder = Folder::around(file);
        let levels = LevelFolder::new(folder.clone());
        Ok(Self { archive, is_demo: file.built_in().is_some(), folder, levels })
    }

    /// The scenes.
    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Whether it is the built-in demo, whose files are not on disk.
    pub fn is_demo(&self) -> bool {
        self.is_demo
    }

    /// What the catalogues say of a scene, if it is one of the games' or the demo's own.
    #[doc(hidden)]
    pub fn identify(&self, scene: &Scene<'_>) -> Option<KnownScene> {
        KnownScene::recognise(&self.archive, scene)
    }

    /// The motion to play. Unlike [`Motion::decode`] it corrects the headers that retail
    /// Chronicles has wrong.
    pub fn motion(&self, scene: &Scene<'_>) -> Motion {
        let Correction { frame_count, audio_track } = self.correction(scene);
        Motion::decode(&scene.clone().corrected(frame_count, audio_track))
    }

    /// The file of the track to play with a scene. `audio` is a file to play instead, or a folder
    /// to look in.
    #[doc(hidden)]
    pub fn find_track(&self, scene: &Scene<'_>, audio: Option<&Path>) -> Result<Asset, NoTrack> {
        let track = self.correction(scene).audio_track.or(scene.audio_track());
        let track = track.ok_or(NoTrack::Silent { scene: scene.number() });
        match audio {
            Some(folder) if folder.is_dir() => tracks::find_in(track?, &Folder::on_disk(folder)),
            Some(file) if file.exists() => Ok(Asset::on_disk(file)),
            Some(path) => Err(NoTrack::NoSuchPath(path.into())),
            None => tracks::find_beside(track?, &self.folder),
        }
    }

    /// Chooses and loads a scene's level. Whatever goes wrong is a notice, because a scene can do
    /// without one.
    #[doc(hidden)]
    pub fn find_level(&self, scene: &Scene<'_>, choice: &LevelChoice) -> FoundLevel {
        let known = self.identify(scene);
        match choice {
            LevelChoice::None => FoundLevel::default(),
            LevelChoice::Find => self.levels.load(scene, known),
            LevelChoice::Path(folder) if folder.is_dir() => {
                let folder = Folder::on_disk(folder);
                LevelFolder::new(folder.child("data").unwrap_or(folder)).load(scene, known)
            }
            LevelChoice::Path(file) => FoundLevel::load(Asset::on_disk(file), scene, None),
        }
    }

    /// The file that [`find_level`](Self::find_level) would choose, without loading it.
    #[doc(hidden)]
    pub fn locate_level(&self, scene: &Scene<'_>) -> Option<Asset> {
        self.levels.choose(scene, self.identify(scene)).ok().map(|chosen| chosen.file)
    }

    /// The level that a scene was probably made for, even if it lacks some of the actors and so
    /// would not be chosen. `None` for a scene whose level the catalogue names.
    #[doc(hidden)]
    pub fn level_around(&self, scene: &Scene<'_>) -> Option<Asset> {
        match self.identify(scene).and_then(KnownScene::level) {
            Some(_) => None,
            None => self.levels.around(scene).cloned(),
        }
    }

    fn correction(&self, scene: &Scene<'_>) -> Correction {
        self.identify(scene).map(KnownScene::correction).unwrap_or_default()
    }
}

fn find_archive(game: &Folder) -> Option<Asset> {
    let archive_in = |folder: &Folder| {
        let named = folder
            .files()
            .into_iter()
            .filter(|file| file.stem().eq_ignore_ascii_case(ARCHIVE_STEM));
        let ranked =
            named.filter_map(|file| Some((file.extension_rank(&ARCHIVE_EXTENSIONS)?, file)));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, file)| file)
    };
    archive_in(game).or_else(|| archive_in(&game.child("data")?))
}

fn demo_archive() -> Asset {
    find_archive(&Folder::demo()).expect("the demo has an archive")
}
