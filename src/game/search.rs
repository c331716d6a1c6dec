//! Finding the archive, given a folder, a level or nothing.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::asset::{ARCHIVE_EXTENSIONS, Asset};
use super::error::InstallError;
use super::folder::Folder;
use super::surroundings::{REMASTER_DEPTH, Surroundings, has_remaster_name, is_remaster};

const ARCHIVE_STEM: &str = "cutseq";
/// How far below the given folder a game may be. The remaster's `4` and `5` may be one further.
const GAME_DEPTH: usize = 2;
const MAX_FOLDERS: usize = 20_000;
const TIME_LIMIT: Duration = Duration::from_secs(3);
const MAX_REMARKS: usize = 12;
/// The remaster has thousands of these, and opening them all would use up the time.
const MEDIA_EXTENSIONS: [&str; 4] = ["dds", "ogg", "ogv", "trm"];

/// An archive's file, and where to look for the rest of its game.
pub(super) struct Found {
    pub file: Asset,
    pub surroundings: Surroundings,
    pub notices: Vec<String>,
}

impl Found {
    pub fn given(file: Asset) -> Self {
        Self { surroundings: Surroundings::of_file(&file), file, notices: Vec::new() }
    }

    pub fn demo() -> Self {
        let found = Search::new().in_game(&Surroundings::of_folder(Folder::demo()));
        found.expect("the demo has an archive")
    }

    /// The game in the current folder, or else the demo.
    pub fn here() -> Self {
        let mut search = Search::new();
        let found = search.in_game(&Surroundings::of_folder(Folder::on_disk("")));
        Self { notices: search.remarks(), ..found.unwrap_or_else(Self::demo) }
    }

    pub fn beside_level(level: &Asset) -> Result<Self, InstallError> {
        let (mut search, surroundings) = (Search::new(), Surroundings::of_file(level));
        if let Some(found) = search.in_game(&surroundings) {
            return Ok(Self { notices: search.remarks(), ..found });
        }
        search.remark_on_other_names(&surroundings);
        Err(InstallError::LevelAlone { level: level.path().into(), remarks: search.remarks() })
    }

    pub fn in_folder(path: &Path) -> Result<Self, InstallError> {
        let (mut search, top) = (Search::new(), Folder::on_disk(path));
        let mut games = search.games_under(top.clone());
        if games.len() > 1 {
            let games = games.into_iter().map(|(game, _)| game).collect();
            return Err(InstallError::SeveralGames { folder: path.into(), games });
        }
        if let Some((game, found)) = games.pop() {
            let which = (game != path).then(|| format!("game: {}", game.display()));
            return Ok(Self {
                notices: which.into_iter().chain(search.remarks()).collect(),
                ..found
            });
        }
        search.remarks.extend(top.obstacle().map(|error| format!("it cannot be listed: {error}")));
        search.remark_on_other_names(&Surroundings::of_folder(top));
        Err(match search.remarks() {
            remarks if remarks.is_empty() => InstallError::NoArchive(path.into()),
            remarks => InstallError::NoUsableArchive { folder: path.into(), remarks },
        })
    }
}

/// One search, which gives up once it has had its time or its share of folders.
struct Search {
    deadline: Instant,
    folders_seen: usize,
    gave_up: bool,
    remarks: Vec<String>,
}

impl Search {
    fn new() -> Self {
        let deadline = Instant::now() + TIME_LIMIT;
        Self { deadline, folders_seen: 0, gave_up: false, remarks: Vec::new() }
    }

    /// Each game's folder with its archive. What is inside a game, such as a backup, is not one.
    fn games_under(&mut self, top: Folder) -> Vec<(PathBuf, Found)> {
        let mut games = Vec::new();
        self.walk(top, |search, folder, depth| {
            let is_likely = depth == 0 || may_be_a_game(folder);
            let found = is_likely.then(|| search.in_game(&Surroundings::of_folder(folder.clone())));
            if let Some(found) = found.flatten() {
                games.push((folder.path().into(), found));
                return Vec::new();
            }
            let mut below = if depth <= GAME_DEPTH { folder.all_children() } else { Vec::new() };
            below
                .retain(|it| !it.is_named("data") && (depth < GAME_DEPTH || has_remaster_name(it)));
            below
        });
        games
    }

    /// Visits each folder once, the nearest first. `visit` gives those to go on to.
    fn walk(
        &mut self,
        top: Folder,
        mut visit: impl FnMut(&mut Self, &Folder, usize) -> Vec<Folder>,
    ) {
        let (mut queue, mut seen) = (VecDeque::from([(top, 0)]), HashSet::new());
        while let Some((folder, depth)) = queue.pop_front() {
            self.folders_seen += 1;
            if self.folders_seen > 1 && self.is_spent() {
                return;
            }
            if seen.insert(folder.resolved().path().to_owned()) {
                let mut children = visit(self, &folder, depth);
                // So that a game goes by its own path, and not by a link to it.
                children.sort_by_cached_key(|child| child.path().is_symlink());
                queue.extend(children.into_iter().map(|child| (child, depth + 1)));
                queue.truncate(MAX_FOLDERS);
            }
        }
    }

    fn is_spent(&mut self) -> bool {
        self.gave_up |= self.folders_seen > MAX_FOLDERS || Instant::now() > self.deadline;
        self.gave_up
    }

    fn in_game(&mut self, surroundings: &Surroundings) -> Option<Found> {
        let file = self.by_name(&surroundings.archive_folders()).or_else(|| {
            let mut remasters = surroundings.games().into_iter().filter(is_remaster);
            remasters.find_map(|game| self.by_content(game))
        })?;
        let found = Found::given(file);
        Some(Found { surroundings: found.surroundings.and(surroundings.clone()), ..found })
    }

    /// If no file of the name is an archive, the first is taken, to fail with its own error.
    fn by_name(&mut self, folders: &[Folder]) -> Option<Asset> {
        let mut files = Vec::new();
        for file in folders.iter().flat_map(named_as_archives) {
            match file.obstacle() {
                Some(obstacle) => self.remarks.push(file.passed_over(obstacle)),
                None => files.push(file),
            }
        }
        let intact = files.iter().position(|file| file.why_no_archive().is_none());
        let chosen = (!files.is_empty()).then(|| files.remove(intact.unwrap_or(0)))?;
        self.remark_on_rivals(&chosen, &files);
        Some(chosen)
    }

    /// The name and place of the remaster's archive are not known.
    fn by_content(&mut self, game: Folder) -> Option<Asset> {
        let (mut archives, mut opened) = (Vec::new(), 0);
        self.walk(game.clone(), |search, folder, depth| {
            for file in folder.entries() {
                let is_media = file.extension_rank(&MEDIA_EXTENSIONS).is_some();
                if !is_media && file.obstacle().is_none() && !search.is_spent() {
                    opened += 1;
                    archives.extend(file.why_no_archive().is_none().then_some(file));
                }
            }
            if depth < REMASTER_DEPTH { folder.all_children() } else { Vec::new() }
        });
        if archives.is_empty() {
            self.remarks.push(format!(
                "{} is the remaster's: searched it and {REMASTER_DEPTH} folders down by content, \
                 and no file of {opened} is an archive (.{} files were not opened)",
                game.path().display(),
                MEDIA_EXTENSIONS.join(", .")
            ));
            return None;
        }
        let chosen = archives.remove(0);
        self.remark_on_rivals(&chosen, &archives);
        Some(chosen)
    }

    fn remark_on_rivals(&mut self, chosen: &Asset, rivals: &[Asset]) {
        let target = |file: &Asset| file.path().canonicalize().ok();
        for rival in rivals.iter().filter(|rival| target(rival) != target(chosen)) {
            let second = || format!("{} comes first", chosen.path().display());
            self.remarks.push(rival.passed_over(rival.why_no_archive().unwrap_or_else(second)));
        }
    }

    fn remark_on_other_names(&mut self, surroundings: &Surroundings) {
        for file in surroundings.archive_folders().iter().flat_map(Folder::entries) {
            let is_likely = file.extension_rank(&ARCHIVE_EXTENSIONS).is_some()
                || file.name().to_ascii_lowercase().contains(ARCHIVE_STEM);
            if is_likely && Instant::now() < self.deadline && file.why_no_archive().is_none() {
                let why = "it is an archive, but not by the game's name for one; give it as FILE";
                self.remarks.push(file.passed_over(why));
            }
        }
    }

    fn remarks(mut self) -> Vec<String> {
        if self.remarks.len() > MAX_REMARKS {
            let more = self.remarks.drain(MAX_REMARKS..).count();
            self.remarks.push(format!("and {more} more"));
        }
        if self.gave_up {
            let folders = self.folders_seen - 1;
            self.remarks.push(format!(
                "the search stopped after {folders} folders; give one that is nearer to the game"
            ));
        }
        self.remarks
    }
}

/// A quick look, which spares nearly all of a disk's folders the thorough one.
fn may_be_a_game(folder: &Folder) -> bool {
    let is_telling = |entry: &Asset| {
        entry.name().eq_ignore_ascii_case("data") || entry.stem().eq_ignore_ascii_case(ARCHIVE_STEM)
    };
    has_remaster_name(folder) || folder.entries().iter().any(is_telling)
}

fn named_as_archives(folder: &Folder) -> Vec<Asset> {
    let mut files = folder.entries();
    let rank = |file: &Asset| file.extension_rank(&ARCHIVE_EXTENSIONS);
    files.retain(|file| file.stem().eq_ignore_ascii_case(ARCHIVE_STEM) && rank(file).is_some());
    files.sort_by_key(rank);
    files
}
