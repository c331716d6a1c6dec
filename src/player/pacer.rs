//! When to draw, and how long to sleep.

use std::time::{Duration, Instant};

const PICTURE: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// minifb gives the state of the mouse and not its events, so a click between two polls is lost.
const LIVELY_POLL: Duration = Duration::from_millis(2);
const IDLE_POLL: Duration = Duration::from_millis(25);
/// minifb does not tell when the window is uncovered, so a still picture is sent again now and
/// then: at most this often, and for at most this share of the time.
const REFRESH: Duration = Duration::from_millis(500);
const REFRESH_SHARE: f64 = 0.004;

pub struct Pacer {
    due: Instant,
    presented_at: Instant,
    /// How long the last picture took to draw and present, and how long one usually does.
    last_cost: Duration,
    usual_cost: Duration,
}

impl Pacer {
    pub fn new(now: Instant) -> Self {
        Self { due: now, presented_at: now, last_cost: Duration::ZERO, usual_cost: Duration::ZERO }
    }

    pub fn is_due(&self, now: Instant) -> bool {
        now >= self.due
    }

    pub fn needs_refresh(&self, now: Instant) -> bool {
        let cost = self.last_cost.min(self.usual_cost);
        now >= self.presented_at + REFRESH.max(cost.div_f64(REFRESH_SHARE))
    }

    /// How long from now until a picture that is begun now is halfway through its stay on screen.
    pub fn lead(&self) -> Duration {
        self.usual_cost + self.usual_cost.max(PICTURE) / 2
    }

    pub fn presented(&mut self, began: Instant, now: Instant) {
        self.last_cost = now - began;
        // One stall says little about the next picture.
        let cost = self.last_cost.min(self.usual_cost + PICTURE);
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
