//! `export` and `import`.

mod dancer;
mod exported;
mod fbx_input;
mod gltf_input;
mod humanoid;
mod placing;
mod retarget;
mod round_trip;
mod text_input;
mod walker;

use std::fs;
use std::path::{Path, PathBuf};

use cutseq::{Archive, Motion};
use tempfile::TempDir;

use crate::support::{cutseq, demo};

/// The scene number that imports go to.
const NEW: usize = 9;

/// A folder to export to and import from.
struct Desk {
    folder: TempDir,
    archive: PathBuf,
}

impl Desk {
    fn new() -> Self {
        Self::with(demo("data/cutseq.pak"))
    }

    fn with(archive: PathBuf) -> Self {
        Self { folder: TempDir::new().unwrap(), archive }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn original(&self, scene: usize) -> Motion {
        motion(&self.archive, scene)
    }

    fn export(&self, scene: usize, name: &str, options: &[&str]) -> Vec<u8> {
        let mut command = cutseq();
        command.arg("export").arg(&self.archive).arg(scene.to_string()).args(options);
        command.arg("--force").arg("-o").arg(self.path(name)).assert().success();
        fs::read(self.path(name)).unwrap()
    }

    /// What `import` says, once it has exited with `code`.
    fn run_import(&self, name: &str, options: &[&str], code: i32) -> String {
        let mut command = cutseq();
        command.current_dir(self.folder.path()).args(["import", name, "--into"]).arg(&self.archive);
        command.args(["--scene", &NEW.to_string(), "--force", "-o", "copy.pak"]).args(options);
        String::from_utf8(command.assert().code(code).get_output().stderr.clone()).unwrap()
    }

    fn import(&self, name: &str, options: &[&str]) -> Motion {
        self.import_saying(name, options, "largest error")
    }

    fn import_saying(&self, name: &str, options: &[&str], expected: &str) -> Motion {
        let said = self.run_import(name, options, 0);
        assert!(said.contains(expected), "{said}");
        motion(&self.path("copy.pak"), NEW)
    }

    #[track_caller]
    fn assert_refused(&self, name: &str, options: &[&str], expected: &str) {
        let _ = fs::remove_file(self.path("copy.pak"));
        let said = self.run_import(name, options, 1);
        assert!(said.contains(expected), "expected {expected:?} in {said}");
        assert!(!self.path("copy.pak").exists());
    }
}

fn motion(archive: &Path, scene: usize) -> Motion {
    Motion::decode(&Archive::open(archive).unwrap().scene(scene).unwrap())
}

/// The sine of half the angle between two rotations, which is exact for small ones.
fn turn_between(a: glam::Quat, b: glam::Quat) -> f32 {
    (a.inverse() * b).xyz().length()
}
