//! Notices when files change. Their metadata is polled, which works alike on every system and
//! sees a file that an editor replaces by renaming.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

const INTERVAL: Duration = Duration::from_millis(200);

/// `None` for a file that is not there.
pub type Stamp = Option<(u64, SystemTime)>;

pub struct Watch {
    files: Vec<(PathBuf, Stamp)>,
    polled_at: Instant,
    changed: bool,
}

impl Watch {
    pub fn new(now: Instant) -> Self {
        Self { files: Vec::new(), polled_at: now, changed: false }
    }

    /// Watches these files from now on. A change to one that was watched already is not lost.
    pub fn set_files(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        let known = |path: &Path| self.files.iter().find(|(known, _)| known == path).cloned();
        let files = paths
            .into_iter()
            .map(|path| known(&path).unwrap_or_else(|| (path.clone(), stamp(&path))));
        self.files = files.collect();
    }

    /// Has the last change reported again.
    pub fn remind(&mut self) {
        self.changed = true;
    }

    /// Whether a file has changed and then been left alone for a moment.
    pub fn poll(&mut self, now: Instant) -> bool {
        if now < self.polled_at + INTERVAL {
            return false;
        }
        self.polled_at = now;
        let mut settled = true;
        for (path, known) in &mut self.files {
            let stamp = stamp(path);
            settled &= std::mem::replace(known, stamp) == stamp;
        }
        std::mem::replace(&mut self.changed, !settled) && settled
    }
}

pub fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_reported_once_when_the_writing_has_stopped() {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut now) = (folder.path().join("cues.toml"), Instant::now());
        let mut watch = Watch::new(now);
        watch.set_files([path.clone()]);
        let reports = [None, Some("half"), Some("half and half"), None, None].map(|text| {
            text.inspect(|text| fs::write(&path, text).unwrap());
            now += INTERVAL;
            watch.poll(now)
        });
        assert_eq!(reports, [false, false, false, true, false]);
    }
}
