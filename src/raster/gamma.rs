//! Brightens or darkens a finished picture.

/// What each level of a channel becomes.
pub struct Curve([u8; 256]);

impl Curve {
    /// `None` if it would change nothing.
    pub fn new(gamma: f32) -> Option<Self> {
        let power = f64::from(gamma).recip();
        let level = |level: usize| ((level as f64 / 255.0).powf(power) * 255.0).round() as u8;
        (gamma > 0.0 && gamma.is_finite() && gamma != 1.0).then(|| Self(std::array::from_fn(level)))
    }

    pub fn apply(&self, pixels: &mut [u32]) {
        for channel in bytemuck::cast_slice_mut::<u32, u8>(pixels) {
            *channel = self.0[usize::from(*channel)];
        }
    }
}
