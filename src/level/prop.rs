//! Meshes that move by themselves.

use glam::{Affine3A, Mat3A, Vec3A};

/// A mesh of another program's scene. Unlike an actor it may be stretched, and go any distance.
#[derive(Clone, Debug)]
pub struct Prop {
    pub mesh: usize,
    /// Where it is in each frame, unless it is hidden. The last holds from then on.
    pub places: Vec<Option<Affine3A>>,
}

impl Prop {
    /// Where it is at `time`, which is in frames.
    pub fn place(&self, time: f64) -> Option<Affine3A> {
        let at = |frame: usize| *self.places.get(frame).or(self.places.last())?;
        let (from, share) = (at(time as usize)?, time.fract() as f32);
        let to = at((time as usize).saturating_add(1)).unwrap_or(from);
        // Lengths are blended apart from directions, so that what turns does not shrink.
        let axis = |index| {
            let [from, to]: [Vec3A; 2] = [from, to].map(|place| place.matrix3.col(index));
            let length = from.length() + (to.length() - from.length()) * share;
            from.lerp(to, share).normalize_or_zero() * length
        };
        let matrix3 = Mat3A::from_cols(axis(0), axis(1), axis(2));
        Some(Affine3A { matrix3, translation: from.translation.lerp(to.translation, share) })
    }
}
