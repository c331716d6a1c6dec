//! Bars, fades, and that a picture depends on its time alone.

use cutseq::{Install, Renderer, StageOptions, View};

use super::{bare, demo_with_cues, draw, mean_level, renderer};

const SIZE: [u32; 2] = [128, 72];

fn demo() -> Renderer {
    renderer(&Install::demo(), 1, &StageOptions::default())
}

fn brightness(renderer: &mut Renderer, time: f64) -> f64 {
    mean_level(&draw(renderer, time, &View::default(), SIZE))
        / mean_level(&draw(renderer, time, &bare(), SIZE))
}

#[test]
fn a_frame_drawn_alone_is_the_frame_reached_by_playing() {
    let mut playing = demo();
    for frame in 0..720 {
        let reached = draw(&mut playing, frame.into(), &View::default(), SIZE);
        // Walking, just after cuts, striking the gong, and speaking.
        if [1, 100, 141, 190, 345, 590, 603, 620, 719].contains(&frame) {
            assert!(
                reached == draw(&mut demo(), frame.into(), &View::default(), SIZE),
                "frame {frame}"
            );
        }
    }
    let rewound = draw(&mut playing, 190.5, &View::default(), SIZE);
    assert!(rewound == draw(&mut demo(), 190.5, &View::default(), SIZE));
}

#[test]
fn bars_are_the_games_and_have_closed_by_frame_10() {
    let mut renderer = demo();
    let mut lit_rows = |time, height| {
        let picture = draw(&mut renderer, time, &View::default(), [64, height]);
        let rows = picture.pixels().chunks(64).enumerate();
        let lit: Vec<_> =
            rows.filter(|(_, row)| row.iter().any(|&pixel| pixel != 0)).map(|(y, _)| y).collect();
        lit[0]..lit[lit.len() - 1] + 1
    };
    assert_eq!(lit_rows(60.0, 128), 14..114);
    assert_eq!(lit_rows(60.0, 480), 29..452);
    assert_eq!(lit_rows(10.0, 720), 57..664);
    assert_eq!(lit_rows(9.0, 720), 55..666);
}

#[test]
fn the_picture_fades_in_dips_on_cue_and_has_half_faded_at_the_end() {
    let mut renderer = demo_with_cues("letterbox = false\nfade_out_at = [100]");
    let expected = [
        (0, 1),
        (4, 5),
        (15, 16),
        (100, 16),
        (108, 8),
        (116, 0),
        (124, 8),
        (132, 16),
        (712, 16),
        (719, 9),
    ];
    for (frame, sixteenths) in expected {
        let found = brightness(&mut renderer, frame.into()) * 16.0;
        assert!((found - f64::from(sixteenths)).abs() < 0.4, "frame {frame}: {found}");
    }
}

#[test]
fn any_time_and_size_can_be_drawn() {
    let mut renderer = demo();
    for (odd, same) in [(f64::NAN, 0.0), (-5.0, 0.0), (f64::INFINITY, 719.0)] {
        assert!(
            draw(&mut renderer, odd, &bare(), SIZE) == draw(&mut renderer, same, &bare(), SIZE)
        );
    }
    for size in [[0, 0], [1, 1], [1, 300], [300, 1]] {
        assert_eq!(
            draw(&mut renderer, 60.0, &View::default(), size).pixels().len() as u32,
            size[0] * size[1]
        );
    }
}
