//! Small files that ask for a great deal of memory.

use flate2::{Compress, Compression, FlushCompress};

/// What each is, its bytes, and words from the error that it must get.
pub fn files() -> [(&'static str, Vec<u8>, &'static str); 4] {
    [
        ("a deflate bomb", bomb(u32::MAX), "4294967295 is over the limit of 268435456"),
        ("a bomb that declares a small size", bomb(4096), "holds more than the 4096 bytes"),
        ("a scene of billions of values", crowd(1, 65_535), "is over the limit of 128000000"),
        ("a scene of millions of nodes", crowd(100, 1), "is over the limit of 65536"),
    ]
}

/// The signature and then 4 GiB of zeros. Each MiB is flushed, so one can be copied for the rest.
pub fn bomb(declared_size: u32) -> Vec<u8> {
    let mut zlib = Compress::new(Compression::best(), true);
    let mut deflate = |bytes: &[u8]| {
        let mut deflated = Vec::with_capacity(4096);
        zlib.compress_vec(bytes, &mut deflated, FlushCompress::Full).unwrap();
        deflated
    };
    let (signature, mebibyte) = (deflate(b"(C) DEL!"), deflate(&vec![0; 1 << 20]));
    [declared_size.to_le_bytes().to_vec(), signature, mebibyte.repeat(4096)].concat()
}

/// A scene that is only a header, whose actors each have 32,767 meshes.
fn crowd(actors: u16, frames: u16) -> Vec<u8> {
    let mut scene = [actors, frames].map(u16::to_le_bytes).concat();
    scene.extend([0; 20]);
    scene.extend([0, 0, 0, 0, 0, 0, 0xff, 0x7f].repeat(actors.into()));
    let entry = [16, scene.len() as u32].map(u32::to_le_bytes).concat();
    [b"(C) DEL!".to_vec(), entry, scene].concat()
}
