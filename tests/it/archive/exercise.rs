//! What must hold for any bytes at all. The mutation tests and the fuzz targets share it.

use std::io;

use cutseq::internals::archive::{Map, Severity, check};
use cutseq::internals::cli::HexQuery;
use cutseq::internals::exchange::json::{Manifest, read_scene};
use cutseq::{Archive, ArchiveBuilder, Keyframe, Motion, Wrapper};

/// Larger scenes are valid, but would only slow the search.
const VALUES_PER_INPUT: usize = 200_000;

/// Whatever the reader accepts decodes and can be written again, and `check` knows what it refuses.
pub fn reader(bytes: &[u8]) {
    let Ok(archive) = Archive::salvage_bytes("input", bytes) else { return };
    let errors: Vec<_> =
        check(&archive).filter(|found| found.severity == Severity::Error).collect();
    let mut budget = VALUES_PER_INPUT;
    for number in archive.scene_numbers() {
        let Ok(scene) = archive.scene(number) else {
            assert!(errors.iter().any(|error| error.place.scene == Some(number)));
            continue;
        };
        let nodes = 2 + scene.cast().iter().map(|actor| actor.meshes + 1).sum::<usize>();
        if let Some(left) = budget.checked_sub(nodes * 3 * scene.frame_count()) {
            budget = left;
            use_motion(&Motion::decode(&scene));
        }
    }
    if let Ok(builder) = ArchiveBuilder::from_archive(&archive) {
        assert!(builder.finish(Wrapper::Bin).unwrap() == archive.inflated());
    }
}

/// The maps cover every byte once, and any byte can be explained.
pub fn map(bytes: &[u8]) {
    let Ok(archive) = Archive::salvage_bytes("input", bytes) else { return };
    assert_tiles(&Map::of_archive(&archive));
    for number in archive.scene_numbers().into_iter().take(4) {
        assert_tiles(&Map::of_scene(&archive, number).unwrap());
    }
    let choice =
        bytes.iter().fold(0_usize, |hash, &byte| hash.wrapping_mul(31) ^ usize::from(byte));
    let at = Some(choice / 2 % archive.inflated().len());
    let query = HexQuery { scene: None, at, length: Some(300), json: choice % 2 == 0 };
    query.answer(&archive, &mut io::sink()).unwrap();
}

/// Whatever JSON is accepted packs into a scene that gives the same frames.
pub fn json(bytes: &[u8]) {
    let _ = Manifest::parse(bytes);
    if let Ok(scene) = read_scene(bytes) {
        assert!(scene.largest_error <= 1.5);
        use_motion(&scene.motion);
    }
}

fn use_motion(motion: &Motion) {
    let camera = motion.moment(motion.frame_count() as f64 / 3.0).camera;
    assert!(camera.eye.is_finite() && camera.fov > 0.0);
    let Ok(bytes) = motion.encode() else { return };
    let mut builder = ArchiveBuilder::new();
    builder.set_scene(1, bytes).unwrap();
    let archive = Archive::from_bytes("copy", &builder.finish(Wrapper::Bin).unwrap()).unwrap();
    let copy = Motion::decode(&archive.scene(1).unwrap());
    assert_eq!((copy.cast(), copy.warning()), (motion.cast(), None));
    assert!(copy.frames().map(Keyframe::from).eq(motion.frames().map(Keyframe::from)));
}

fn assert_tiles(map: &Map<'_>) {
    let end = map.regions.iter().fold(map.span.start, |covered, region| {
        assert!(region.span.start == covered && region.span.end > covered, "{region:?}");
        region.span.end
    });
    assert_eq!(end, map.span.end);
}
