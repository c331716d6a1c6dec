//! What `export` does around a scene's file: its WAV, and several scenes.

use cutseq::internals::audio::Track;

use super::{Desk, assert_contains};
use crate::archive::fixture::{FIRST_SCENE, patched};
use crate::support::demo;

#[test]
fn an_export_has_its_track_beside_it_as_a_plain_wav() {
    let desk = Desk::new();
    desk.succeed("export --all -o out/{scene}.bvh");
    let wav = desk.read("out/1.wav");
    assert_eq!((&wav[..4], &wav[20..22]), (&b"RIFF"[..], &[1, 0][..]));
    let original = std::fs::read(demo("audio/000_demo.wav")).unwrap();
    assert!(Track::decode(wav).unwrap() == Track::decode(original).unwrap());
    assert!(desk.path("out/2.bvh").exists() && !desk.path("out/2.wav").exists());

    desk.succeed("export out/1.bvh -o again.vue");
    assert!(desk.read("again.wav") == desk.read("out/1.wav"));

    desk.succeed("export 1 --mute -o quiet.bvh");
    assert!(!desk.path("quiet.wav").exists());
}

#[test]
fn even_force_replaces_only_a_wav_that_an_export_left() {
    let desk = Desk::new();
    desk.write("mine.wav", "mine");
    assert_contains(&desk.succeed("export 1 --force -o mine.bvh").messages, "kept mine.wav");
    assert_eq!(desk.read("mine.wav"), b"mine");

    desk.succeed("export 1 -o scene.bvh");
    let wav = desk.read("scene.wav");
    let stale = [&wav[..50], &wav[90..]].concat();
    desk.write("scene.wav", &stale);
    assert_contains(&desk.succeed("export 1 -o scene.vue").messages, "kept scene.wav");
    assert!(desk.read("scene.wav") == stale);
    desk.succeed("export 1 --force -o scene.vue");
    assert!(desk.read("scene.wav") == wav);
}

#[test]
fn an_ending_that_is_no_formats_stays_in_the_name_of_the_wav() {
    let desk = Desk::new();
    desk.succeed("export 1 --format bvh -o take.{scene}");
    assert!(desk.path("take.1.wav").exists());
}

#[test]
fn a_damaged_scene_does_not_stop_the_export_of_the_others() {
    let desk = Desk::with(&patched(FIRST_SCENE + 2, &[0, 0]));
    let outcome = desk.fail("export a.bin --all -o {title}.vue", 1, "1 of 2 scenes failed: 1");
    assert_contains(&outcome.messages, "frame count at offset 0x802");
    assert!(desk.path("Scene 3.vue").exists() && !desk.path("Scene 1.vue").exists());
}
