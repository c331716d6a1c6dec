//! What a user does with a picture.

use std::io::{self, Cursor};

use cutseq::Picture;

fn two_pixels() -> Picture {
    let mut picture = Picture::new(1, 2);
    picture.pixels_mut().copy_from_slice(&[0x010203, 0x040506]);
    picture
}

#[test]
fn channels_come_red_first() {
    let picture = two_pixels();
    assert_eq!(picture.to_rgb(), [1, 2, 3, 4, 5, 6]);
    assert_eq!(picture.to_rgba(), [1, 2, 3, 255, 4, 5, 6, 255]);
    assert_eq!((picture.pixel(0, 1), picture.pixel(1, 0)), (Some([4, 5, 6]), None));
}

#[test]
fn a_png_reads_back() {
    let mut file = Vec::new();
    two_pixels().write_png(&mut file).unwrap();
    let mut bytes = [0; 6];
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let header = reader.next_frame(&mut bytes).unwrap();
    assert_eq!((header.width, header.height, bytes), (1, 2, [1, 2, 3, 4, 5, 6]));
}

#[test]
fn a_failed_write_keeps_its_cause() {
    let error = two_pixels().write_png([0; 40].as_mut_slice()).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
    assert!(Picture::new(0, 0).write_png(io::sink()).is_err());
}

#[test]
fn only_a_change_of_size_clears() {
    let mut picture = two_pixels();
    picture.resize(1, 2);
    assert_eq!(picture, two_pixels());
    picture.resize(3, 1);
    assert_eq!(picture, Picture::new(3, 1));
}
