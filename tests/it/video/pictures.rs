//! Single pictures, sequences and raw frames.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use cutseq::internals::level::Game;
use tempfile::TempDir;

use super::{fails_with, names_in, render};
use crate::game::{GameFolder, Tableau};
use crate::level::fixture::Fixture;
use crate::support::corpus;

type Pixels = Vec<[u8; 3]>;

fn read_png(path: &Path) -> ((u32, u32), Pixels) {
    let mut png = png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
    let mut bytes = vec![0; png.output_buffer_size().unwrap()];
    let frame = png.next_frame(&mut bytes).unwrap();
    ((frame.width, frame.height), bytes.as_chunks().0.to_vec())
}

/// The frames that `-o -` writes at 64x36.
fn raw(folder: &Path, arguments: &str) -> Vec<Pixels> {
    let outcome = render(folder, &format!("{arguments} --size 64x36 -o -")).assert().success();
    let (frames, rest) = outcome.get_output().stdout.as_chunks::<{ 64 * 36 * 4 }>();
    assert!(rest.is_empty());
    let opaque =
        |&[red, green, blue, alpha]: &[u8; 4]| (alpha == 255).then_some([red, green, blue]);
    frames
        .iter()
        .map(|frame| frame.as_chunks().0.iter().map(opaque).collect::<Option<_>>().unwrap())
        .collect()
}

fn light(pixels: &[[u8; 3]]) -> u32 {
    pixels.as_flattened().iter().map(|&level| u32::from(level)).sum()
}

fn is_black(pixels: &[[u8; 3]]) -> bool {
    pixels.iter().all(|&pixel| pixel == [0; 3])
}

#[test]
fn a_picture_a_sequence_and_raw_frames_show_the_same() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    render(folder, "2 --frames 41 --size 64x36 -o -shot.PNG").assert().success();
    render(folder, "2 --frames 40..42 --size 64x36 -o new/frames/").assert().success();
    assert_eq!(names_in(&folder.join("new/frames")), ["000040.png", "000041.png", "000042.png"]);

    let frames = raw(folder, "2 --frames 40..42");
    assert_ne!(frames[0], frames[1]);
    assert_eq!(read_png(&folder.join("-shot.PNG")), ((64, 36), frames[1].clone()));
    assert_eq!(read_png(&folder.join("new/frames/000042.png")).1, frames[2]);
}

#[test]
fn a_picture_is_of_the_middle_frame_unless_one_is_given() {
    let folder = TempDir::new().unwrap();
    render(folder.path(), "2 --size 64x36 -o shot.png").assert().success();
    assert_eq!(read_png(&folder.path().join("shot.png")).1, raw(folder.path(), "2 --frames 59")[0]);
}

#[test]
fn other_rates_keep_the_duration_and_blend_between_frames() {
    let folder = TempDir::new().unwrap();
    let at = |fps| raw(folder.path(), &format!("2 --frames 40..43 --fps {fps}"));
    let (slow, own, fast) = (at(15), at(30), at(60));
    assert_eq!((slow.len(), own.len(), fast.len()), (2, 4, 8));
    assert!(slow[1] == own[2] && fast[2] == own[1]);
    assert!(fast[1] != own[0] && fast[1] != own[1]);
}

#[test]
fn bare_leaves_out_the_bars_and_the_fade() {
    let folder = TempDir::new().unwrap();
    let frame = |arguments| raw(folder.path(), arguments).remove(0);
    assert!(light(&frame("1 --frames 0")) * 12 < light(&frame("1 --frames 0 --bare")));
    let top = ..64 * 3;
    assert!(
        is_black(&frame("1 --frames 60")[top]) && !is_black(&frame("1 --frames 60 --bare")[top])
    );
}

#[test]
fn the_smooth_look_is_the_default_and_gamma_brightens() {
    let folder = TempDir::new().unwrap();
    let frame = |option| raw(folder.path(), &format!("2 --frames 60{option}")).remove(0);
    let usual = frame("");
    assert!(usual == frame(" --look smooth") && usual != frame(" --look game"));
    assert!(light(&frame(" --gamma 2")) > light(&usual));
}

#[test]
fn nothing_is_replaced_without_force() {
    let folder = TempDir::new().unwrap();
    let existing = folder.path().join("000002.png");
    fs::write(&existing, "mine").unwrap();
    for arguments in ["2 --size 5x3 --frames 2 -o 000002.png", "2 --size 5x3 --frames 0..2 -o ."] {
        fails_with(&mut render(folder.path(), arguments), 1, "--force");
        assert_eq!(names_in(folder.path()), ["000002.png"]);
        assert_eq!(fs::read(&existing).unwrap(), b"mine");
    }
    render(folder.path(), "2 --size 5x3 --frames 0..2 -o . --force").assert().success();
    assert_eq!(read_png(&existing).0, (5, 3));
}

#[test]
fn a_wrong_call_says_what_would_be_right() {
    let folder = TempDir::new().unwrap();
    for (arguments, hint) in [
        ("2 -o shot.jpg", ".png, .mp4 or .webm"),
        ("2 --frames 1..2 -o shot.png", "holds one frame"),
        ("2 --fps 0 -o -", "such as 60"),
        ("2 --gamma 0 -o -", "such as 1.5"),
        ("2 --fps NaN -o -", "such as 60"),
    ] {
        fails_with(&mut render(folder.path(), arguments), 2, hint);
    }
    assert!(names_in(folder.path()).is_empty());
}

#[test]
fn a_custom_scene_is_drawn_in_the_level_that_fits_it() {
    for game in [Game::Tr4, Game::Tr5] {
        let folder = GameFolder::with_scene(&Tableau::default());
        let frame = |option| raw(folder.path(), &format!("1 --frames 0 --bare{option}"));
        folder.write("data/tomb.tr4", b"TR4c");
        let without = frame("");
        assert!(without == frame(" --no-level"));
        folder.write("data/tomb.tr4", Fixture::new(game).file());
        let found = frame("");
        assert!(found != without && found == frame(" --level data/tomb.tr4"));
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn a_scene_inside_a_tr5_level_shows_its_rooms_and_lara() {
    let frame = |cast: &[(u16, usize)], level_option: &str| {
        let scene =
            Tableau { origin: [4608, -450, 16896], cast: cast.into(), ..Tableau::default() };
        let folder = GameFolder::with_scene(&scene);
        folder.write("data/TEST1.TRC", fs::read(corpus("levels/TEST1.TRC")).unwrap());
        raw(folder.path(), &format!("1 --frames 0 --bare{level_option}")).remove(0)
    };
    let (rooms, with_lara) = (frame(&[], ""), frame(&[(0, 15)], ""));
    let share_changed = |other: &Pixels| {
        with_lara.iter().zip(other).filter(|(a, b)| a != b).count() as f32 / other.len() as f32
    };
    assert!(share_changed(&vec![[0; 3]; rooms.len()]) > 0.95);
    assert!(share_changed(&frame(&[(0, 15)], " --no-level")) > 0.95);
    assert!((0.02..0.2).contains(&share_changed(&rooms)), "{}", share_changed(&rooms));
}
