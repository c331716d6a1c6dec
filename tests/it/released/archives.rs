//! Archives, extracted folders and dumps.

use std::fs;

use cutseq::Archive;

use super::desk::{Desk, assert_holds, sample, scene_in};

#[track_caller]
fn assert_has_both_scenes(desk: &Desk, archive: &str) {
    for number in [1, 2] {
        let released = scene_in(&format!("extracted/scene-00{number}.json"));
        assert_holds(&desk.dump(&format!("{archive} {number}")), &released, archive);
    }
}

#[test]
fn archives_keep_every_value() {
    for archive in ["v1/scenes.pak", "v1/scenes.bin"] {
        assert_has_both_scenes(&Desk::new(), archive);
    }
}

#[test]
fn an_extracted_folder_packs_with_its_table_and_note() {
    let desk = Desk::new();
    desk.run("pack v1/extracted -o new.pak");
    assert_has_both_scenes(&desk, "new.pak");
    let archive = Archive::open(desk.path("new.pak")).unwrap();
    assert_eq!((archive.slot_count(), archive.note()), (4, Some("Cut from the demo")));
}

#[test]
fn a_raw_folder_packs_to_the_same_bytes() {
    let desk = Desk::new();
    desk.run("pack v1/raw -o new.bin");
    assert!(fs::read(desk.path("new.bin")).unwrap() == fs::read(sample("scenes.bin")).unwrap());
}

#[test]
fn a_dump_packs_and_is_dumped_again_with_every_key() {
    let desk = Desk::new();
    fs::copy(sample("dump.json"), desk.path("dump.json")).unwrap();
    let manifest = r#"{"version": 1, "scenes": [{"number": 2, "file": "dump.json"}]}"#;
    fs::write(desk.path("manifest.json"), manifest).unwrap();
    desk.run("pack . -o new.pak");
    assert_holds(&desk.dump("new.pak 2 --joints --level LEVEL"), &scene_in("dump.json"), "dump");
}
