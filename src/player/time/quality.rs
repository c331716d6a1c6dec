//! How well a moving picture can be drawn and still come on time.

use std::time::Duration;

use super::pacer::PICTURE;

/// Pictures are judged a spell at a time, and by the quickest quarter. On a busy machine many are
/// late at any quality, and a worse one would not cure that.
const SPELL: Duration = Duration::from_millis(250);
const FEWEST_IN_A_SPELL: usize = 5;
/// How many pictures in a row must leave room for the next quality up. It doubles with each try,
/// so that a machine on the edge does not flicker between two.
const FIRST_PATIENCE: u32 = 60;
const MOST_PATIENCE: u32 = 60 * 32;

/// From the best down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    #[default]
    Best,
    /// The game's look, whichever was asked for.
    Plain,
    /// The same, with half as many pixels each way.
    Half,
    Third,
}

impl Quality {
    /// How many pixels of the window, each way, share one of the picture's.
    pub fn coarseness(self) -> u32 {
        match self {
            Self::Best | Self::Plain => 1,
            Self::Half => 2,
            Self::Third => 3,
        }
    }

    fn worse(self) -> Self {
        match self {
            Self::Best => Self::Plain,
            Self::Plain => Self::Half,
            Self::Half | Self::Third => Self::Third,
        }
    }

    /// With about how many times as long it takes to draw.
    fn better(self) -> Option<(Self, u32)> {
        match self {
            Self::Best => None,
            Self::Plain => Some((Self::Best, 2)),
            Self::Half => Some((Self::Plain, 3)),
            Self::Third => Some((Self::Half, 2)),
        }
    }
}

/// Lowers the quality when pictures come late, and raises it when there is time to spare.
pub struct Governor {
    quality: Quality,
    /// How long each picture of this spell took: in all, and for its scene.
    spell: Vec<(Duration, Duration)>,
    roomy_pictures: u32,
    patience: u32,
}

impl Default for Governor {
    fn default() -> Self {
        Self {
            quality: Quality::Best,
            spell: Vec::new(),
            roomy_pictures: 0,
            patience: FIRST_PATIENCE,
        }
    }
}

impl Governor {
    pub fn quality(&self) -> Quality {
        self.quality
    }

    /// Takes account of a picture whose scene took `drawing`, out of `total`. Without `blending`
    /// there are half as many.
    pub fn record(&mut self, drawing: Duration, total: Duration, blending: bool) {
        let allowed = if blending { PICTURE } else { PICTURE * 2 };
        self.spell.push((total, drawing));
        let count = self.spell.len();
        let length: Duration = self.spell.iter().map(|&(total, _)| total.max(allowed)).sum();
        if count < FEWEST_IN_A_SPELL || length < SPELL {
            return;
        }
        let (total, drawing) = *self.spell.select_nth_unstable(count / 4).1;
        self.spell.clear();
        // Where the time goes on showing the picture, a worse one is no quicker.
        if total > allowed && drawing > total / 4 {
            return self.change(self.quality.worse());
        }

        let Some((better, factor)) = self.quality.better() else { return };
        let has_room = total + drawing * (factor - 1) < allowed.mul_f32(0.9);
        self.roomy_pictures = if has_room { self.roomy_pictures + count as u32 } else { 0 };
        if self.roomy_pictures >= self.patience {
            self.patience = (self.patience * 2).min(MOST_PATIENCE);
            self.change(better);
        }
    }

    fn change(&mut self, quality: Quality) {
        (self.quality, self.roomy_pictures) = (quality, 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The qualities of `count` pictures whose scene takes these many milliseconds at each, and
    /// which take `showing` more.
    fn play(governor: &mut Governor, costs: [u64; 4], showing: u64, count: usize) -> Vec<Quality> {
        let picture = |_| {
            let quality = governor.quality();
            let drawing = Duration::from_millis(costs[quality as usize]);
            governor.record(drawing, drawing + Duration::from_millis(showing), true);
            quality
        };
        (0..count).map(picture).collect()
    }

    #[test]
    fn the_look_goes_first_and_then_pixels_until_pictures_are_on_time() {
        let settled = |costs| {
            let mut qualities = play(&mut Governor::default(), costs, 3, 600);
            qualities.dedup();
            qualities
        };
        assert_eq!(settled([12, 6, 2, 1]), [Quality::Best]);
        assert_eq!(settled([22, 11, 4, 2]), [Quality::Best, Quality::Plain]);
        assert_eq!(settled([60, 30, 9, 5]), [Quality::Best, Quality::Plain, Quality::Half]);
    }

    #[test]
    fn neither_a_stall_nor_a_slow_display_lowers_it() {
        let mut governor = Governor::default();
        play(&mut governor, [500; 4], 3, 2);
        play(&mut governor, [2; 4], 30, 600);
        assert_eq!(governor.quality(), Quality::Best);
    }

    #[test]
    fn frequent_stalls_neither_lower_it_nor_keep_it_low() {
        let mut governor = Governor::default();
        play(&mut governor, [90; 4], 3, 20);
        for _ in 0..400 {
            play(&mut governor, [8, 4, 2, 1], 3, 1);
            play(&mut governor, [40; 4], 3, 1);
        }
        assert_eq!(governor.quality(), Quality::Best);
    }

    #[test]
    fn it_recovers_when_the_load_has_passed() {
        let mut governor = Governor::default();
        assert_eq!(play(&mut governor, [90; 4], 3, 20).last(), Some(&Quality::Third));
        assert_eq!(play(&mut governor, [8, 4, 2, 1], 3, 600).last(), Some(&Quality::Best));
    }

    #[test]
    fn on_the_edge_it_tries_less_and_less_often() {
        let qualities = play(&mut Governor::default(), [20, 5, 2, 1], 3, 3600);
        let changes = qualities.windows(2).filter(|pair| pair[0] != pair[1]).count();
        assert!(changes <= 12, "{changes} changes in a minute");
    }
}
