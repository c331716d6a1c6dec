//! Small archives for tests.

use cutseq::{
    Actor, ActorKey, Archive, ArchiveBuilder, Keyframe, Lens, Motion, MotionBuilder, Wrapper,
};

pub const ORIGIN: [i32; 3] = [3000, -600, 9000];
pub const FRAMES: usize = 40;
pub const CUT: usize = 25;
pub const NOTE: &str = "Packed for a test.\r\n";

/// Where the first scene starts in an archive from the builder.
pub const FIRST_SCENE: usize = 2048;

/// The camera drifts and then cuts, and each actor walks along X and turns its meshes.
pub fn key(cast: &[Actor], frame: usize) -> Keyframe {
    let world = |offset: [usize; 3]| {
        std::array::from_fn(|axis| f64::from(ORIGIN[axis]) + offset[axis] as f64)
    };
    let actors = cast.iter().map(|actor| ActorKey {
        position: world([frame * 9, 0, actor.index * 300]),
        rotations: (0..actor.meshes)
            .map(|mesh| {
                [frame * frame, mesh * 100, 1000 + frame].map(|angle| (angle % 1024) as u16)
            })
            .collect(),
    });
    let eye = world([frame * 4, 0, if frame < CUT { 1000 } else { 3000 }]);
    Keyframe { eye, target: world([0; 3]), lens: None, actors: actors.collect() }
}

pub fn motion_of(cast: &[Actor], keys: impl IntoIterator<Item = Keyframe>) -> Motion {
    let mut builder = MotionBuilder::new(ORIGIN, Some(7), cast.to_vec()).unwrap();
    keys.into_iter().for_each(|key| builder.push(&key).unwrap());
    builder.finish().unwrap()
}

pub fn walk(cast: &[Actor]) -> Motion {
    motion_of(cast, (0..FRAMES).map(|frame| key(cast, frame)))
}

pub fn pack(scenes: &[(usize, Motion)], wrapper: Wrapper) -> Vec<u8> {
    let mut builder = ArchiveBuilder::new();
    builder.set_note(NOTE);
    for (number, motion) in scenes {
        builder.set_scene(*number, motion.encode().unwrap()).unwrap();
    }
    builder.finish(wrapper).unwrap()
}

/// Scene 1 has Lara and a prop. Scene 3 has a lens track, and one actor who is not Lara.
pub fn sample(wrapper: Wrapper) -> Vec<u8> {
    let first = walk(&[Actor::new(0, 0, 15), Actor::new(1, 50, 2)]);
    let cast = [Actor::new(2, 60, 1)];
    let lens = |frame| Some(Lens { roll: frame as i16, fov: 9100 });
    let third = motion_of(
        &cast,
        (0..FRAMES).map(|frame| Keyframe { lens: lens(frame), ..key(&cast, frame) }),
    );
    pack(&[(1, first), (3, third)], wrapper)
}

/// The uncompressed sample with some bytes replaced.
pub fn patched(offset: usize, bytes: &[u8]) -> Vec<u8> {
    let mut archive = sample(Wrapper::Bin);
    archive[offset..][..bytes.len()].copy_from_slice(bytes);
    archive
}

pub fn open(bytes: &[u8]) -> Archive {
    Archive::from_bytes("test.bin", bytes).unwrap()
}

/// An archive, put together without the writer, whose only stream is the X of the camera's target.
pub fn one_stream(start: i16, width: usize, words: &[i16], frames: u16) -> Vec<u8> {
    let mut scene = [0, frames].map(u16::to_le_bytes).concat();
    scene.extend([0, 0, 0, -1, 24].map(i32::to_le_bytes).concat());
    let node = [start as u16, 0, 0, (width as u16) << 10, words.len() as u16, 0, 0];
    scene.extend([node, [0; 7]].as_flattened().iter().flat_map(|field| field.to_le_bytes()));
    scene.extend(pack_words(width, words));
    scene.extend([0; 5 * 4]);
    let entry = [16, scene.len() as u32].map(u32::to_le_bytes).concat();
    [b"(C) DEL!".to_vec(), entry, scene].concat()
}

/// Where [`one_stream`] puts its stream.
pub const ONE_STREAM_OFFSET: usize = 16 + 24 + 2 * 14;

fn pack_words(width: usize, words: &[i16]) -> Vec<u8> {
    let mut bytes = vec![0; words.len() * width / 8 + 4];
    for bit in 0..words.len() * width {
        bytes[bit / 8] |= ((words[bit / width] >> (bit % width) & 1) as u8) << (bit % 8);
    }
    bytes
}
