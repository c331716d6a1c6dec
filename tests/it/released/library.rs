//! A program written against the first release, which calls every function that it documented.
//! It must build and pass as it stands.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use cutseq::{Actor, ActorKey, Archive, ArchiveBuilder, ArchiveError, Axis, Cause, CueError};
use cutseq::{FRAMES_PER_SECOND, Install, InstallError, Keyframe, Lens, LevelChoice, Motion};
use cutseq::{MotionBuilder, Owner, Picture, Place, ReadError, Renderer, Stage, StageError};
use cutseq::{StageOptions, View, Wrapper, WriteError};
use tempfile::TempDir;

use super::desk::sample;
use crate::support::demo;

fn key(x: f64) -> Keyframe {
    Keyframe {
        eye: [x, -512.0, 0.0],
        target: [x, 0.0, 1024.0],
        lens: Some(Lens { roll: 3, fov: 9000 }),
        actors: vec![ActorKey { position: [x, 0.0, 300.0], rotations: vec![[1, 2, 1023]] }],
    }
}

fn builder() -> MotionBuilder {
    MotionBuilder::new([0; 3], Some(7), vec![Actor::new(0, 39, 1)]).unwrap()
}

#[test]
fn it_reads_an_archive() {
    let path = sample("scenes.pak");
    let archive = Archive::open(&path).unwrap();
    assert_eq!((archive.path(), archive.wrapper()), (path.as_path(), Wrapper::Pak));
    assert_eq!((archive.scene_numbers(), archive.slot_count()), (vec![1, 2], 4));
    assert_eq!(archive.note(), Some("Cut from the demo"));
    assert!(Archive::salvage(&path).unwrap().damage().is_none());

    let scene = archive.scene(1).unwrap();
    assert_eq!((scene.number(), scene.offset(), scene.frame_count()), (1, 0x800, 12));
    assert_eq!((scene.origin(), scene.audio_track()), ([20480, 0, 20480], Some(0)));
    assert_eq!((scene.cast()[1], scene.has_lens()), (Actor::new(1, 427, 26), false));
    assert!(scene.bytes() == archive.scene_bytes(1).unwrap());
    assert!(archive.inflated()[0x800..].starts_with(scene.bytes()));

    let motion = Motion::decode(&scene);
    assert_eq!((motion.cuts(), motion.is_cut(9), motion.warning()), (vec![1, 9], true, None));
    assert_eq!((motion.frames().len(), FRAMES_PER_SECOND), (motion.frame_count(), 30));
}

#[test]
fn it_makes_a_scene_and_reads_it_back() {
    let mut made = builder();
    for x in [0.0, 6.0, 12.5] {
        made.push(&key(x)).unwrap();
    }
    assert_eq!(made.largest_error(), 0.5);
    let bytes = made.finish().unwrap().encode().unwrap();

    let released = Archive::open(sample("scenes.pak")).unwrap();
    let mut copy = ArchiveBuilder::from_archive(&released).unwrap();
    copy.remove_scene(1);
    copy.reserve_slots(9).unwrap();
    copy.set_note("Mine, all mine");
    copy.set_scene(5, bytes).unwrap();
    let wrapper = Wrapper::for_path(Path::new("new.bin")).unwrap();
    let copy = Archive::from_bytes("new.bin", &copy.finish(wrapper).unwrap()).unwrap();
    assert_eq!((copy.wrapper(), copy.scene_numbers()), (Wrapper::Bin, vec![2, 5]));

    let motion = Motion::decode(&copy.scene(5).unwrap());
    assert_eq!((motion.origin(), motion.audio_track(), motion.has_lens()), ([0; 3], Some(7), true));
    assert!(!motion.teleports(0, 1));
    let frame = motion.frame(1);
    assert_eq!((frame.number(), frame.eye(), frame.target()), (1, [6, -512, 0], [6, 0, 1024]));
    assert_eq!((frame.lens(), frame.actors().len()), (key(6.0).lens, motion.cast().len()));
    let actor = frame.actor(0);
    let Actor { index, slot, meshes, .. } = actor.actor();
    assert_eq!((index, slot, meshes, actor.position()), (0, 39, 1, [6, 0, 300]));
    assert!(actor.rotations().eq([[1, 2, 1023]]));
    assert_eq!(Keyframe::from(frame), key(6.0));
}

#[test]
fn it_stages_and_draws() {
    assert!(Install::demo().is_demo());
    let install = Install::open(Some(&sample("scenes.pak"))).unwrap();
    let mut options = StageOptions::default();
    options.level = LevelChoice::Path(demo("data/demo.tr4"));
    let (stage, _notices) = Stage::load(&install, 1, &options).unwrap();
    assert_eq!(stage.level_file(), Some(demo("data/demo.tr4").as_path()));
    assert_eq!((stage.last_frame(), stage.followed_by(), stage.is_visible(0, 5)), (11, None, true));
    let hips = install.motion(&install.archive().scene(1).unwrap()).frame(5).actor(0).position();
    assert_eq!(stage.motion().frame(5).actor(0).position(), hips);
    assert_eq!(stage.joints(0, 5.0).unwrap()[0], hips.map(|it| it as f32));

    let mut renderer = Renderer::new(Arc::new(stage));
    let mut picture = Picture::new(1, 1);
    picture.resize(32, 18);
    let mut view = View::default();
    (view.bare, view.hidden_actors, view.set, view.wireframe) = (true, true, true, false);
    renderer.draw(5.0, &view, &mut picture);
    assert_eq!((picture.width(), picture.height(), picture.pixel(32, 0)), (32, 18, None));
    assert!(picture.pixels().iter().any(|&it| it != picture.pixels()[0]));

    picture.pixels_mut()[0] = 0x10_20_30;
    assert_eq!(picture.pixel(0, 0), Some([0x10, 0x20, 0x30]));
    assert!(picture.to_rgb().starts_with(&[0x10, 0x20, 0x30]));
    assert!(picture.to_rgba().starts_with(&[0x10, 0x20, 0x30, 0xff]));
    let mut png = Vec::new();
    picture.write_png(&mut png).unwrap();
    assert!(png.starts_with(b"\x89PNG"));
}

#[test]
fn it_tells_errors_apart() {
    let folder = TempDir::new().unwrap();
    let open = |path: &Path| Install::open(Some(path)).unwrap_err();
    assert!(matches!(open(folder.path()), InstallError::NoArchive(_)));
    let missing = open(&folder.path().join("cutseq.pak"));
    assert!(matches!(missing, InstallError::Archive(ArchiveError::Io { .. })));
    fs::write(folder.path().join("cutseq.pak"), "This is no archive.").unwrap();
    let wrong = open(folder.path());
    assert!(matches!(wrong, InstallError::Archive(ArchiveError::NotAnArchive { .. })));

    let bytes = fs::read(sample("scenes.bin")).unwrap();
    let cut = Archive::salvage_bytes("cut.bin", &bytes[..0x900]).unwrap();
    let Err(ArchiveError::Damaged { path: _, place, error }) = cut.scene(1) else { panic!() };
    let Place { scene, owner, node, axis, .. } = place;
    assert_eq!((scene, owner.and_then(Owner::actor), node, axis), (Some(1), None, None, None));
    let ReadError { field, offset, cause, .. } = *error;
    assert!(matches!((field, offset, cause), ("scene size", 0xc, Cause::Malformed(_))));
    assert_eq!(Axis::ALL, [Axis::X, Axis::Y, Axis::Z]);

    let far = builder().push(&key(1e6));
    assert!(matches!(far, Err(WriteError::TooFar { frame: 0, owner: Owner::Camera, .. })));
    let unnumbered = ArchiveBuilder::new().set_scene(0, Vec::new());
    assert!(matches!(unnumbered, Err(WriteError::SceneNumber(0))));

    let (install, cues) = (Install::demo(), folder.path().join("cues.toml"));
    let mut options = StageOptions::default();
    (options.level, options.cues) = (LevelChoice::None, Some(cues.clone()));
    let load = |number| Stage::load(&install, number, &options).map(drop).unwrap_err();
    assert!(matches!(load(1), StageError::CueFile(..)));
    fs::write(&cues, "[scene.1]\nunheard_of = 1").unwrap();
    assert!(matches!(load(1), StageError::Cue(CueError { line: 2, .. })));
    assert!(matches!(load(9), StageError::Scene(ArchiveError::NoSuchScene { number: 9, .. })));
}
