//! When to draw, and how long to sleep.

use std::time::{Duration, Instant};

pub const PICTURE: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// How long an event may wait while something is going on, and while nothing is.
const LIVELY_POLL: Duration = Duration::from_millis(2);
const IDLE_POLL: Duration = Duration::from_millis(25);

pub struct Pacer {
    due: Instant,
    presented_at: Instant,
    /// How long a picture usually takes to draw and present.
    usual_cost: Duration,
}

impl Pacer {
    pub fn new(now: Instant) -> Self {
        Self { due: now, presented_at: now, usual_cost: Duration::ZERO }
    }

    pub fn is_due(&self, now: Instant) -> bool {
        now >= self.due
    }

    /// How long from now until a picture that is begun now is halfway through its stay on screen.
    pub fn lead(&self) -> Duration {
        self.usual_cost + self.usual_cost.max(PICTURE) / 2
    }

    pub fn presented(&mut self, began: Instant, now: Instant) {
        // One stall says little about the next picture.
        let cost = (now - began).min(self.usual_cost + PICTURE);
        self.usual_cost = (self.usual_cost * 7 + cost) / 8;
        self.presented_at = now;
        // Pictures keep to a steady beat, unless one was missed.
        self.due =
            if began < self.due + PICTURE / 2 { self.due.min(began) } else { began } + PICTURE;
    }

    pub fn rest(&self, now: Instant, lively: bool) -> Duration {
        match self.due.checked_duration_since(now) {
            _ if !lively => IDLE_POLL,
            Some(until_due) => until_due.min(LIVELY_POLL),
            None if now < self.presented_at + LIVELY_POLL => Duration::ZERO,
            None => LIVELY_POLL,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays for ten seconds with pictures that take `cost`, and gives how many there were.
    fn play(pacer: &mut Pacer, cost: Duration) -> usize {
        let (mut now, mut pictures) = (pacer.presented_at, 0);
        let end = now + Duration::from_secs(10);
        while now < end {
            if pacer.is_due(now) {
                pacer.presented(now, now + cost);
                (now, pictures) = (now + cost, pictures + 1);
            }
            now += pacer.rest(now, true) + Duration::from_micros(100);
        }
        pictures
    }

    #[test]
    fn it_keeps_to_sixty_a_second_or_as_many_as_there_is_time_for() {
        let mut pacer = Pacer::new(Instant::now());
        assert_eq!(play(&mut pacer, Duration::from_millis(5)) / 10, 60);
        assert_eq!(play(&mut pacer, Duration::from_millis(49)) / 10, 20);
        assert_eq!(pacer.lead().as_millis(), 73);
    }

    #[test]
    fn a_stall_does_not_throw_the_next_picture_ahead() {
        let mut pacer = Pacer::new(Instant::now());
        play(&mut pacer, Duration::from_millis(5));
        let (before, now) = (pacer.lead(), pacer.due);
        pacer.presented(now, now + Duration::from_millis(500));
        assert!(pacer.lead() - before < Duration::from_millis(3));
    }
}
