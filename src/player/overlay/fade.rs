//! Something that shows for a while and then fades away.

use std::time::{Duration, Instant};

const STAY: Duration = Duration::from_millis(1500);
const FADE: Duration = Duration::from_millis(300);

#[derive(Default)]
pub struct Fade {
    fades_at: Option<Instant>,
    held: bool,
    /// The opacity at the last call of `has_changed`.
    seen: f32,
}

impl Fade {
    pub fn show(&mut self, now: Instant) {
        self.show_for(STAY, now);
    }

    pub fn show_for(&mut self, stay: Duration, now: Instant) {
        self.fades_at = Some(now + stay);
    }

    /// Keeps it showing for as long as `held` is true.
    pub fn hold(&mut self, held: bool, now: Instant) {
        if std::mem::replace(&mut self.held, held) && !held {
            self.fades_at = self.fades_at.max(Some(now));
        }
    }

    /// Whether it was shown so lately that it would be visible even if not held.
    pub fn is_fresh(&self, now: Instant) -> bool {
        self.fades_at.is_some_and(|start| now < start + FADE)
    }

    pub fn opacity(&self, now: Instant) -> f32 {
        let fading = |start| 1.0 - now.saturating_duration_since(start).div_duration_f32(FADE);
        if self.held { 1.0 } else { self.fades_at.map_or(0.0, fading).max(0.0) }
    }

    pub fn has_changed(&mut self, now: Instant) -> bool {
        let opacity = self.opacity(now);
        std::mem::replace(&mut self.seen, opacity) != opacity
    }
}
