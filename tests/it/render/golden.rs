//! Pictures of the demo against those in `tests/golden`. After a change that is meant to alter
//! them, run the tests with `CUTSEQ_BLESS=1` and look at the new ones.

use std::fs::File;
use std::path::Path;

use cutseq::internals::motion::Camera;
use cutseq::{Install, LevelChoice, StageOptions, View};
use glam::Vec3;

use super::{bare, draw, read_png, renderer, share_differing, view};

fn assert_golden(name: &str, scene: usize, time: f64, view: &View, options: &StageOptions) {
    let picture = draw(&mut renderer(&Install::demo(), scene, options), time, view, [320, 180]);
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/golden/{name}.png"));
    if std::env::var_os("CUTSEQ_BLESS").is_some() {
        picture.write_png(File::create(&path).unwrap()).unwrap();
    }
    // Sines and cosines differ in the last bit between systems, which can move an edge's pixel.
    let share = share_differing(&picture.to_rgb(), &read_png(&path), 3);
    assert!(share < 0.001, "{:.2}% of {name}.png differs", share * 100.0);
}

#[test]
fn two_rooms_through_a_portal_between_bars() {
    assert_golden("gate", 1, 60.0, &View::default(), &StageOptions::default());
}

#[test]
fn skin_hair_and_light_between_two_frames() {
    assert_golden("explorer", 1, 190.5, &bare(), &StageOptions::default());
}

#[test]
fn flipped_rooms_with_fire_and_lightning() {
    assert_golden("awake", 1, 516.0, &bare(), &StageOptions::default());
}

#[test]
fn a_lens_with_roll() {
    assert_golden("lens", 2, 80.0, &View::default(), &StageOptions::default());
}

#[test]
fn mannequin_markers_and_grid_without_a_level() {
    let mut options = StageOptions::default();
    options.level = LevelChoice::None;
    assert_golden("mannequin", 1, 300.0, &bare(), &options);
}

#[test]
fn the_set_in_wireframe_from_outside_every_room() {
    let origin = Vec3::new(20480.0, 0.0, 20480.0);
    let camera = Camera::new(origin + Vec3::new(-7000.0, -5000.0, -6000.0), origin);
    let outside = view(|view| (view.camera, view.wireframe) = (Some(camera), true));
    assert_golden("outside", 1, 100.0, &outside, &StageOptions::default());
}
