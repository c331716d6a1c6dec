//! Draws the scene as well as time allows.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::time::{Governor, Quality};
use crate::raster::{Look, Picture};
use crate::render::{Renderer, View};

#[derive(Default)]
pub struct Projector {
    governor: Governor,
    /// How long the last picture took, if it was a moving one.
    cost: Option<Duration>,
    small: Picture,
}

impl Projector {
    /// A picture that is not `moving` is always the best.
    pub fn draw(
        &mut self,
        renderer: &mut Renderer,
        time: f64,
        mut view: View,
        moving: bool,
        picture: &mut Picture,
    ) {
        let began = Instant::now();
        let quality = if moving { self.governor.quality() } else { Quality::Best };
        if quality > Quality::Best {
            view.look = Look::Game;
        }
        match quality.coarseness() {
            1 => renderer.draw(time, &view, picture),
            times => {
                self.small
                    .resize(picture.width().div_ceil(times), picture.height().div_ceil(times));
                view.shown_height = Some(picture.height());
                renderer.draw(time, &view, &mut self.small);
                enlarge(&self.small, times as usize, picture);
            }
        }
        self.cost = moving.then(|| began.elapsed());
    }

    /// Notes how long the last picture took, with its overlay and its way to the screen.
    pub fn shown(&mut self, total: Duration, blending: bool) {
        if let Some(drawing) = self.cost.take() {
            self.governor.record(drawing, total, blending);
        }
    }
}

fn enlarge(small: &Picture, times: usize, picture: &mut Picture) {
    let width = picture.width() as usize;
    let rows = small.pixels().par_chunks(small.width() as usize);
    picture.pixels_mut().par_chunks_mut(width * times).zip(rows).for_each(|(band, row)| {
        let (first, others) = band.split_at_mut(width);
        first.chunks_mut(times).zip(row).for_each(|(block, &pixel)| block.fill(pixel));
        others.chunks_mut(width).for_each(|other| other.copy_from_slice(first));
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn enlarging_covers_a_window_of_an_odd_size() {
        let (mut small, mut picture) = (Picture::new(2, 2), Picture::new(3, 3));
        small.pixels_mut().copy_from_slice(&[1, 2, 3, 4]);
        enlarge(&small, 2, &mut picture);
        assert_eq!(picture.pixels(), [1, 1, 2, 1, 1, 2, 3, 3, 4]);
    }
}
