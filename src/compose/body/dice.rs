//! Choices that come out the same on every run.

/// SplitMix64.
#[derive(Clone, Copy)]
pub struct Dice(u64);

impl Dice {
    /// Each `purpose` has its own run of throws, so one actor's choices do not move another's.
    pub fn new(seed: u32, purpose: usize) -> Self {
        Self(u64::from(seed) << 32 | purpose as u64)
    }

    /// One of the things, by weights that add up to 1.
    pub fn pick<T: Copy>(&mut self, weighted: &[(T, f32)]) -> T {
        let mut left = self.throw();
        let picked = weighted.iter().find(|(_, weight)| {
            left -= weight;
            left < 0.0
        });
        picked.unwrap_or(&weighted[0]).0
    }

    fn throw(&mut self) -> f32 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (bits >> 48) as f32 / 65_536.0
    }
}
