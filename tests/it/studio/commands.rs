//! `export` and `import`, run as a user runs them.

use std::fs;

use cutseq::{Archive, Motion};
use tempfile::TempDir;

use super::converted::Converted;
use super::writer::*;
use crate::support::{corpus, cutseq, demo};

/// What the command says, once it has exited with `code`.
fn run(desk: &TempDir, line: &str, code: i32) -> String {
    let done = cutseq().current_dir(desk).args(line.split(' ')).assert().code(code);
    String::from_utf8(done.get_output().stderr.clone()).unwrap()
}

#[test]
fn export_converts_a_file_and_says_what_is_missing() {
    let desk = TempDir::new().unwrap();
    let editor = [material("m", [9; 3], &[map("GONE.JPG")]), painted_square("a", "m", 1.)];
    let model = file(&editor, 0, &[node(OBJECT, "a", None, &[at([1., 2., 3.])])]);
    fs::write(desk.path().join("MODEL.3DS"), &model).unwrap();
    let said = run(&desk, "export MODEL.3DS -o model.glb", 0);
    assert!(said.contains("material \"m\" has no texture: cannot read \"GONE.JPG\""), "{said}");
    let converted = Converted::new(&fs::read(desk.path().join("model.glb")).unwrap());
    assert_near(converted.node("a").transform().decomposed().0, [1., 3., -2.]);

    fs::write(desk.path().join("cut.3ds"), &model[..100]).unwrap();
    let said = run(&desk, "export cut.3ds -o cut.glb", 1);
    assert!(said.contains("cut.3ds: chunk at offset 0x0"), "{said}");
    assert!(!desk.path().join("cut.glb").exists());
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_biped_is_imported_as_lara() {
    let desk = TempDir::new().unwrap();
    fs::copy(corpus("3ds/mak_running.3DS"), desk.path().join("run.3ds")).unwrap();
    fs::copy(demo("data/cutseq.pak"), desk.path().join("old.pak")).unwrap();
    let said = run(&desk, "import run.3ds --into old.pak --scene 3 -o new.pak", 0);
    for bone in ["bone L Thi", "bone R Cal", "bone L Foo", "bone Head"] {
        assert!(said.contains(bone), "{said}");
    }
    let archive = Archive::open(desk.path().join("new.pak")).unwrap();
    let motion = Motion::decode(&archive.scene(3).unwrap());
    assert_eq!((motion.frame_count(), motion.cast()[0].meshes), (24, 15));
}
