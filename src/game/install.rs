//! An archive, with the levels and tracks around it.

use std::path::{Path, PathBuf};

use super::asset::Asset;
use super::catalogue::{Correction, KnownScene, Release};
use super::cues::{CueFile, built_in_turn};
use super::error::InstallError;
use super::extras::{Extras, OwnLevel};
use super::folder::Folder;
use super::found_level::FoundLevel;
use super::levels::{LevelChoice, Levels};
use super::recognise::Recogniser;
use super::search::Found;
use super::seeker::Seeker;
use super::surroundings::Surroundings;
use super::tracks::{self, FoundTrack, NoTrack};
use crate::archive::{Archive, ArchiveError, Scene};
use crate::level::{Level, Outline};
use crate::motion::Motion;

/// An archive, with the levels and tracks around it. Names are matched in any letter case.
#[derive(Debug)]
pub struct Install {
    archive: Archive,
    is_demo: bool,
    recogniser: Recogniser,
    surroundings: Surroundings,
    levels: Levels,
    extras: Extras,
    language: Option<String>,
    scenes: Vec<usize>,
    notices: Vec<String>,
}

impl Install {
    /// Opens an archive, a game's folder, a folder with one game in it, or the archive beside a
    /// level. With `None` it looks in `.` and `./data`, and then takes the demo. A damaged archive
    /// opens as far as it can: see [`Archive::damage`].
    pub fn open(path: Option<&Path>) -> Result<Self, InstallError> {
        Ok(match path.map(Asset::on_disk) {
            None => Self::read(Found::here())?,
            Some(folder) if folder.path().is_dir() => Self::read(Found::in_folder(folder.path())?)?,
            Some(level) if level.seems_a_level() => {
                Self::read(Found::beside_level(&level)?)?.narrowed_to(level)
            }
            Some(file) => Self::read(Found::given(file))?,
        })
    }

    /// The demo that is built into the binary.
    pub fn demo() -> Self {
        Self::read(Found::demo()).expect("the demo's archive is valid")
    }

    /// For an archive that was made in memory from the file at its path. Levels and tracks are
    /// looked for around that file, around its own level, and in the current folder's game.
    #[doc(hidden)]
    pub fn made(archive: Archive, extras: Extras) -> Self {
        let mut surroundings = Surroundings::of_file(&Asset::on_disk(archive.path()));
        if let Some(level) = extras.level_file() {
            surroundings = surroundings.and(Surroundings::of_file(level));
        }
        let known = archive.scene(1).ok().and_then(|it| Recogniser::of(&archive).identify(&it));
        let is_demos = known.is_some_and(|known| known.release() == Release::Demo);
        let game = if is_demos { Found::demo() } else { Found::here() };
        if is_demos || game.file.built_in().is_none() {
            surroundings = surroundings.and(game.surroundings);
        }
        Self { extras, ..Self::new(archive, surroundings) }
    }

    /// Sets the language of the speech.
    #[doc(hidden)]
    pub fn in_language(mut self, language: Option<String>) -> Self {
        self.language = language;
        self
    }

    fn read(Found { file, surroundings, notices }: Found) -> Result<Self, ArchiveError> {
        let archive = match file.built_in() {
            Some(bytes) => Archive::from_bytes(file.path(), bytes)?,
            None => Archive::salvage(file.path())?,
        };
        Ok(Self { is_demo: file.built_in().is_some(), notices, ..Self::new(archive, surroundings) })
    }

    fn new(archive: Archive, surroundings: Surroundings) -> Self {
        Self {
            is_demo: false,
            recogniser: Recogniser::of(&archive),
            levels: Levels::new(surroundings.level_folders()),
            surroundings,
            extras: Extras::default(),
            language: None,
            scenes: archive.scene_numbers(),
            notices: Vec::new(),
            archive,
        }
    }

    /// Offers only the scenes that fit `level`, or all if none does or it cannot be told.
    fn narrowed_to(mut self, level: Asset) -> Self {
        let outline = Outline::open(level.path());
        let fits = |&number: &usize| {
            let scene = self.archive.scene(number);
            scene.is_ok_and(|it| self.seeker(&it, None).belongs_in(&level, outline.as_ref().ok()))
        };
        let fitting: Vec<_> = self.scenes.iter().copied().filter(fits).collect();
        let (archive, name) = (self.archive.path().display(), level.name());
        let numbers: Vec<_> = fitting.iter().map(usize::to_string).collect();
        self.notices.push(match (&numbers[..], &outline) {
            ([], Err(error)) => {
                format!("{error}, so it is not known which scenes of {archive} fit")
            }
            ([], Ok(_)) => format!("no scene of {archive} fits {name}"),
            _ => format!("the scenes of {archive} that fit {name}: {}", numbers.join(", ")),
        });
        if outline.is_ok() || !fitting.is_empty() {
            self.scenes = fitting;
        }
        self.extras.level = Some(OwnLevel::File(level));
        self
    }

    /// The scenes.
    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// Whether it is the built-in demo, whose files are not on disk.
    pub fn is_demo(&self) -> bool {
        self.is_demo
    }

    /// The scenes to offer: the archive's, or if it was opened by a level, those that fit it.
    #[doc(hidden)]
    pub fn scenes(&self) -> &[usize] {
        &self.scenes
    }

    /// Lines for the user: which game was found, and what was passed over.
    #[doc(hidden)]
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The files that every scene depends on: the archive, its own level and the script.
    #[doc(hidden)]
    pub fn files(&self) -> Vec<PathBuf> {
        let archive = (!self.is_demo).then(|| Asset::on_disk(self.archive.path()));
        let files = [archive, self.extras.level_file().cloned(), self.surroundings.script()];
        let on_disk = files.into_iter().flatten().filter(|file| file.built_in().is_none());
        on_disk.map(|file| file.path().into()).collect()
    }

    /// The cues that came with the scenes. They go before the built-in ones.
    #[doc(hidden)]
    pub fn cues(&self) -> Option<&CueFile> {
        self.extras.cues.as_ref()
    }

    /// What the catalogues say of a scene, if it is one of the games' or the demo's own.
    #[doc(hidden)]
    pub fn identify(&self, scene: &Scene<'_>) -> Option<KnownScene> {
        self.recogniser.identify(scene)
    }

    /// A scene's title, if the catalogues or its own file give it one.
    #[doc(hidden)]
    pub fn title(&self, scene: &Scene<'_>) -> Option<&str> {
        self.identify(scene).and_then(KnownScene::title).or(self.extras.title.as_deref())
    }

    /// The motion to play. Unlike [`Motion::decode`] it corrects the headers that retail
    /// Chronicles has wrong.
    pub fn motion(&self, scene: &Scene<'_>) -> Motion {
        Motion::decode(&self.corrected(scene))
    }

    /// The scene with its header as it is played.
    #[doc(hidden)]
    pub fn corrected<'a>(&self, scene: &Scene<'a>) -> Scene<'a> {
        let Correction { frame_count, audio_track } = self.recogniser.correction(scene);
        scene.clone().corrected(frame_count, audio_track)
    }

    /// The file of the track to play with a scene. `audio` is a file to play instead, or a folder
    /// to look in.
    #[doc(hidden)]
    pub fn choose_track(
        &self,
        scene: &Scene<'_>,
        audio: Option<&Path>,
    ) -> Result<FoundTrack, NoTrack> {
        let (folders, loose) = match audio.or(self.extras.track.as_deref()) {
            None => (self.surroundings.track_folders(), self.surroundings.homes()),
            Some(path) if path.is_dir() => {
                let folder = Folder::on_disk(path);
                let inside = [folder.children("audio"), folder.children("tracks"), vec![folder]];
                (inside.concat(), Vec::new())
            }
            Some(file) if file.exists() => {
                return Ok(FoundTrack { file: Asset::on_disk(file), notices: Vec::new() });
            }
            Some(path) => return Err(NoTrack::NoSuchPath(path.into())),
        };
        let silent = NoTrack::Silent { scene: scene.number() };
        let track = self.corrected(scene).audio_track().ok_or(silent)?;
        tracks::find(track, folders, loose, self.language.as_deref())
    }

    /// Chooses and loads a scene's level. Whatever goes wrong is a notice, because a scene can do
    /// without one.
    #[doc(hidden)]
    pub fn find_level(&self, scene: &Scene<'_>, choice: &LevelChoice) -> FoundLevel {
        self.load_level(self.seeker(scene, None), choice)
    }

    /// Like [`find_level`](Self::find_level), for a scene that cues turn otherwise than the game.
    #[doc(hidden)]
    pub fn find_level_turned(
        &self,
        scene: &Scene<'_>,
        choice: &LevelChoice,
        quarter_turns: i32,
    ) -> FoundLevel {
        self.load_level(self.seeker(scene, Some(quarter_turns)), choice)
    }

    /// The file that [`find_level`](Self::find_level) would choose, without loading it.
    #[doc(hidden)]
    pub fn locate_level(&self, scene: &Scene<'_>) -> Option<Asset> {
        match self.extras.level {
            Some(_) => self.extras.level_file().cloned(),
            None => self.levels.choose(self.seeker(scene, None)).ok().map(|chosen| chosen.file),
        }
    }

    /// The level that a scene was probably made for, even if it lacks some of the actors and so
    /// would not be chosen. `None` for a scene whose level the catalogue names.
    #[doc(hidden)]
    pub fn level_around(&self, scene: &Scene<'_>) -> Option<Asset> {
        match self.identify(scene).and_then(KnownScene::level) {
            Some(_) => None,
            None => self.levels.around(self.seeker(scene, None)).cloned(),
        }
    }

    fn load_level(&self, seeker: Seeker<'_>, choice: &LevelChoice) -> FoundLevel {
        let load =
            |file, notices| FoundLevel::load(file, &seeker.cast(), &self.surroundings, notices);
        let load_from = |levels: &Levels| match levels.choose(seeker) {
            Ok(chosen) => load(chosen.file, chosen.notices),
            Err(reason) => FoundLevel::none(reason),
        };
        match (choice, &self.extras.level) {
            (LevelChoice::None, _) => FoundLevel::default(),
            (LevelChoice::Path(_), _) if let Some(file) = &self.extras.fitted_level => {
                load(file.clone(), vec![format!("level: {}", file.path().display())])
            }
            (LevelChoice::Path(folder), _) if folder.is_dir() => {
                let folders = Surroundings::of_folder(Folder::on_disk(folder)).level_folders();
                load_from(&Levels::new(folders))
            }
            (LevelChoice::Path(file), _) => load(Asset::on_disk(file), Vec::new()),
            (LevelChoice::Find, Some(OwnLevel::File(file))) => load(file.clone(), Vec::new()),
            (LevelChoice::Find, Some(OwnLevel::Made(level))) => {
                FoundLevel { level: Some(Level::clone(level)), ..FoundLevel::default() }
            }
            (LevelChoice::Find, None) => load_from(&self.levels),
        }
    }

    fn seeker<'a>(&self, scene: &'a Scene<'a>, quarter_turns: Option<i32>) -> Seeker<'a> {
        let known = self.identify(scene);
        Seeker {
            scene,
            known,
            quarter_turns: quarter_turns.unwrap_or_else(|| built_in_turn(known)),
        }
    }
}
