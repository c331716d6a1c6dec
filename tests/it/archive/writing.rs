//! What is written reads back exactly, and keeps to what the games need.

use cutseq::internals::archive::{Field, Map, Value};
use cutseq::{
    Actor, ActorKey, ArchiveBuilder, Keyframe, Lens, Motion, MotionBuilder, Wrapper, WriteError,
};
use proptest::prelude::*;

use super::fixture::{self, ORIGIN, key, motion_of, open, pack, patched, sample};
use super::reference;
use crate::support::seeded;

const FRAMES: usize = 400;

/// Stretches of rest, steady motion and noise, with steps of any size, within `-reach..=reach`.
fn path(reach: i32) -> impl Strategy<Value = Vec<i32>> {
    let step = prop_oneof![Just(0), -3..4, -200..200, -2 * reach..=2 * reach];
    let stretch = (step, prop_oneof![4 => 1..3_usize, 2 => 3..20_usize, 1 => 200..300_usize]);
    (-reach..=reach, prop::collection::vec(stretch, 0..40)).prop_map(
        move |(mut value, stretches)| {
            let steps = stretches.into_iter().flat_map(|(step, length)| vec![step; length]);
            let values = steps.chain(std::iter::repeat(0)).map(|step| {
                value = (value + step).clamp(-reach, reach);
                value
            });
            values.take(FRAMES).collect()
        },
    )
}

fn keys(cast: &[Actor], paths: &[Vec<i32>], frames: usize, has_lens: bool) -> Vec<Keyframe> {
    let key = |frame: usize| {
        let mut values = paths.iter().cycle().map(|path| path[frame]);
        let mut next = || [(); 3].map(|()| values.next().unwrap());
        let world = |values: [i32; 3], grid: i32| {
            std::array::from_fn(|axis| f64::from(ORIGIN[axis] + grid * values[axis]))
        };
        let (eye, target, [roll, fov, _]) = (world(next(), 2), world(next(), 2), next());
        let actors = cast.iter().map(|actor| ActorKey {
            position: world(next(), 3),
            rotations: (0..actor.meshes)
                .map(|_| next().map(|angle| (angle & 1023) as u16))
                .collect(),
        });
        let lens = has_lens.then_some(Lens { roll: roll as i16, fov: fov as i16 });
        Keyframe { eye, target, lens, actors: actors.collect() }
    };
    (0..frames).map(key).collect()
}

fn casts() -> impl Strategy<Value = Vec<Actor>> {
    prop::collection::btree_map(0..20_usize, (0..500_u16, 0..4_usize), 0..13).prop_map(|actors| {
        actors.into_iter().map(|(index, (slot, meshes))| Actor::new(index, slot, meshes)).collect()
    })
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn write_then_read_is_exact(
        cast in casts(),
        paths in prop::collection::vec(path(8191), 7),
        frames in 1..=FRAMES,
        has_lens: bool,
        number in 1..=255_usize,
    ) {
        let keys = keys(&cast, &paths, frames, has_lens);
        let archive = open(&pack(&[(number, motion_of(&cast, keys.clone()))], Wrapper::Pak));
        let scene = archive.scene(number).unwrap();
        let motion = Motion::decode(&scene);
        let header = (motion.cast(), motion.origin(), motion.audio_track());
        prop_assert_eq!(header, (&cast[..], ORIGIN, Some(7)));
        prop_assert_eq!(motion.frames().map(Keyframe::from).collect::<Vec<_>>(), keys);
        prop_assert_eq!(motion.stored_values(), reference::scene(scene.bytes()).concat());

        // The games need words of 6 bits or more, and stillness while they fade out.
        for region in Map::of_scene(&archive, number).unwrap().regions {
            if let (Field::Stream, Value::Stream(stream)) = (region.field, region.value) {
                let (width, words) = (stream.width, stream.word_count);
                let values = reference::stream(stream.bytes, 0, width, words, frames + 32);
                prop_assert!(width >= 6 && stream.frames_driven() >= frames + 32);
                prop_assert_eq!(&values[frames..], [values[frames - 1]; 32]);
            }
        }
    }
}

fn prop() -> Vec<Actor> {
    vec![Actor::new(4, 50, 1)]
}

/// Pushes frames in which the prop is at these distances along X from the origin.
fn slide(offsets: &[f64]) -> Result<MotionBuilder, WriteError> {
    let mut builder = MotionBuilder::new(ORIGIN, None, prop())?;
    for offset in offsets {
        let mut key = key(&prop(), 0);
        key.actors[0].position[0] += offset;
        builder.push(&key)?;
    }
    Ok(builder)
}

fn offsets(builder: MotionBuilder) -> Vec<i32> {
    let archive = open(&pack(&[(1, builder.finish().unwrap())], Wrapper::Bin));
    let motion = Motion::decode(&archive.scene(1).unwrap());
    motion.frames().map(|frame| frame.actor(0).position()[0] - ORIGIN[0]).collect()
}

#[test]
fn positions_are_rounded_to_the_grid_without_drift() {
    let builder = slide(&[1.0, 2.0, 3.0, 4.25, -1.0]).unwrap();
    assert_eq!(builder.largest_error(), 1.25);
    assert_eq!(offsets(builder), [0, 3, 3, 3, 0]);
}

#[test]
fn an_actor_who_wraps_at_sixteen_bits_is_kept_exactly() {
    let path = [32_763, 32_766, -32_767, -32_764, 32_766];
    assert_eq!(offsets(slide(&path.map(f64::from)).unwrap()), path);
}

#[test]
fn what_the_format_cannot_hold_is_refused() {
    let refusal = |path: &[f64]| slide(path).unwrap_err().to_string();
    assert_eq!(offsets(slide(&[-24_000.0, 25_149.0]).unwrap()), [-24_000, 25_149]);
    assert_eq!(
        refusal(&[-24_000.0, 25_152.0]),
        "frame 1, actor 4: a jump of 49152 units is too large; the limit is 49149"
    );
    assert_eq!(
        refusal(&[0.0, 40_000.0]),
        "frame 1, actor 4: 40000 units from the origin is too far; the limit is 32767"
    );
    assert!(refusal(&[f64::NAN]).starts_with("frame 0, actor 4: NaN units"));
    assert_eq!(refusal(&[0.0; 32_768]), "a scene has 1 to 32767 frames, not 32768");
    assert_eq!(slide(&[]).unwrap().finish().unwrap_err(), WriteError::FrameCount(0));

    let restless: Vec<_> = (0..32_000).map(|frame| f64::from(frame % 2 * 3)).collect();
    let error = slide(&restless).unwrap().finish().unwrap().encode().unwrap_err().to_string();
    assert!(error.starts_with("actor 4, node 0, axis x: the stream needs 34"), "{error}");
}

#[test]
fn a_refused_frame_leaves_the_builder_as_it_was() {
    let mut builder = slide(&[3.0]).unwrap();
    let mut far = key(&prop(), 0);
    (far.eye[0], far.actors[0].position[2]) = (far.eye[0] + 1.0, 1e9);
    assert!(builder.push(&far).is_err());
    builder.push(&key(&prop(), 1)).unwrap();
    assert_eq!((builder.largest_error(), offsets(builder)), (0.0, vec![3, 9]));
}

#[test]
fn a_copy_keeps_every_byte_until_a_scene_changes_size() {
    let original = open(&patched(1000, &[0xaa, 0xbb]));
    let mut builder = ArchiveBuilder::from_archive(&original).unwrap();
    assert_eq!(builder.clone().finish(Wrapper::Bin).unwrap(), original.inflated());

    builder.set_scene(1, fixture::walk(&prop()).encode().unwrap()).unwrap();
    let changed = open(&builder.finish(Wrapper::Pak).unwrap());
    assert_eq!(changed.scene(1).unwrap().cast(), prop());
    assert_eq!(changed.scene_bytes(3).unwrap(), original.scene_bytes(3).unwrap());
    assert_eq!(changed.note(), original.note());
}

#[test]
fn scenes_that_share_bytes_are_parted_when_one_changes() {
    let shared = open(&patched(16, &sample(Wrapper::Bin)[8..16]));
    let mut louder = shared.scene_bytes(2).unwrap().to_vec();
    louder[16] = 99;
    let mut builder = ArchiveBuilder::from_archive(&shared).unwrap();
    builder.set_scene(2, louder).unwrap();
    let parted = open(&builder.finish(Wrapper::Bin).unwrap());
    assert_eq!(
        [1, 2].map(|number| parted.scene(number).unwrap().audio_track()),
        [Some(7), Some(99)]
    );
}

#[test]
fn no_note_is_mistaken_for_a_scene() {
    for (note, expected) in [("short", "short   "), ("né\0e à Paris", "n??e ? Paris")] {
        let mut builder = ArchiveBuilder::from_archive(&open(&sample(Wrapper::Bin))).unwrap();
        builder.set_note(note);
        let archive = open(&builder.finish(Wrapper::Bin).unwrap());
        assert_eq!((archive.slot_count(), archive.note()), (3, Some(expected)));
    }
}
