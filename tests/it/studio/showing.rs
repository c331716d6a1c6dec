//! What `render` draws of a file.

use std::fs;

use image::{Rgb, RgbImage};
use tempfile::TempDir;

use super::writer::*;
use crate::support::cutseq;

/// From four units in front, with a view that is four units high there: 16 pixels to a unit.
fn front() -> Chunk {
    let across = 2.0 * (0.5_f32 * 4.0 / 3.0).atan().to_degrees();
    camera("c", [0., -4., 0.], [0.; 3], 0., 2400. / across)
}

/// The picture of a frame, 64 pixels square. Beside the file is `quarters.png`: red and green
/// above blue and black.
fn render(file: &[u8], frame: usize) -> RgbImage {
    let desk = TempDir::new().unwrap();
    let quarter = |x, y| Rgb([0, 1, 2].map(|channel| 255 * u8::from(channel == x / 8 + y / 8 * 2)));
    RgbImage::from_fn(16, 16, quarter).save(desk.path().join("quarters.png")).unwrap();
    fs::write(desk.path().join("model.3ds"), file).unwrap();
    let arguments = format!("render model.3ds --size 64x64 --frames {frame} -o shot.png");
    cutseq().current_dir(&desk).args(arguments.split(' ')).assert().success();
    image::open(desk.path().join("shot.png")).unwrap().into_rgb8()
}

/// The first letter of the colour that a pixel plainly has.
fn hue(picture: &RgbImage, x: u32, y: u32) -> char {
    let pixel = picture.get_pixel(x, y).0.map(i32::from);
    let stands_out = |&channel: &usize| pixel[channel] > 40 + pixel[(channel + 1) % 3];
    (0..3).find(stands_out).map_or('-', |channel| ['r', 'g', 'b'][channel])
}

fn row(picture: &RgbImage, y: u32) -> String {
    (4..64).step_by(8).map(|x| hue(picture, x, y)).collect()
}

#[test]
fn an_image_is_upright_and_repeats() {
    let editor =
        [material("m", [0; 3], &[map("QUARTERS.PNG")]), painted_square("a", "m", 2.), front()];
    let picture = render(&file(&editor, 0, &[]), 0);
    let rows = [12, 20, 28, 36, 44, 52].map(|y| row(&picture, y));
    assert_eq!(rows, ["--------", "--rgrg--", "--b-b---", "--rgrg--", "--b-b---", "--------"]);
}

#[test]
fn a_mesh_may_be_stretched_mirrored_and_hidden() {
    let editor = [material("m", [255, 0, 0], &[]), painted_square("a", "m", 1.), front()];
    let scale = track(SCALE, &[(0, [0.5; 3]), (1, [1.5, 1., 1.]), (2, [-1., 1., 1.])]);
    let file = file(&editor, 3, &[node(OBJECT, "a", None, &[scale, track(HIDE, &[(3, [])])])]);
    let rows = [0, 1, 2, 3].map(|frame| row(&render(&file, frame), 28));
    assert_eq!(rows, ["---rr---", "-rrrrrr-", "--rrrr--", "--------"]);
}

#[test]
fn a_face_is_seen_from_behind_only_if_it_is_two_sided() {
    for (sides, expected) in [(vec![], '-'), (vec![chunk(0xA081, &[])], 'r')] {
        let behind = camera("c", [0., 4., 0.], [0.; 3], 0., 50.);
        let editor = [material("m", [255, 0, 0], &sides), painted_square("a", "m", 1.), behind];
        assert_eq!(hue(&render(&file(&editor, 0, &[]), 0), 32, 32), expected);
    }
}

#[test]
fn without_a_camera_a_model_of_any_size_is_framed() {
    for size in [0.001, 1e6] {
        let place = [at([40. * size, 0., 0.]), track(SCALE, &[(0, [size; 3])])];
        let editor = [material("m", [0, 255, 0], &[]), painted_square("a", "m", 1.)];
        let picture = render(&file(&editor, 0, &[node(OBJECT, "a", None, &place)]), 0);
        let middle = row(&picture, 32);
        assert!(
            middle.starts_with('-') && middle.contains("gggg") && middle.ends_with('-'),
            "{middle}"
        );
    }
}
