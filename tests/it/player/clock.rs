//! The clock, against a simulated sound device.

use std::time::{Duration, Instant};

use cutseq::internals::audio::{Progress, Run};
use cutseq::internals::player::{Clock, Pace};

const BUFFER: f64 = 0.02;
const PICTURE: f64 = 1.0 / 60.0;

/// A device that takes a buffer every 20 ms, and a clock that is read for each picture.
struct Bench {
    epoch: Instant,
    now: f64,
    clock: Clock,
    run: Run,
    latency: f64,
    /// How fast the device's crystal is, against the computer's.
    crystal: f64,
    /// The most by which a timestamp is wrong.
    jitter: f64,
    next_buffer_at: f64,
    progress: Option<Progress>,
}

impl Bench {
    fn new(latency: f64) -> Self {
        let epoch = Instant::now();
        Self {
            epoch,
            now: 0.0,
            clock: Clock::new(epoch),
            run: Run { serial: 1, from: 0.0, speed: 1.0 },
            latency,
            crystal: 1.0,
            jitter: 0.0,
            next_buffer_at: 0.0,
            progress: None,
        }
    }

    fn instant(&self, seconds: f64) -> Instant {
        self.epoch + Duration::from_secs_f64(seconds)
    }

    fn start_run(&mut self, from: f64, speed: f64) {
        self.run = Run { serial: self.run.serial + 1, from, speed };
    }

    /// Lets time pass, and then reads the clock.
    fn after(&mut self, seconds: f64) -> f64 {
        self.now += seconds;
        while self.next_buffer_at <= self.now {
            let same_run = self.progress.filter(|progress| progress.run == self.run);
            let from = same_run.map_or(self.run.from, |progress| progress.until);
            let error = self.jitter * (self.next_buffer_at * 1e5).sin();
            let heard_at = self.instant(self.next_buffer_at + self.latency + error);
            let until = from + BUFFER * self.run.speed;
            self.progress = Some(Progress { run: self.run, from, until, heard_at });
            self.next_buffer_at += BUFFER / self.crystal;
        }
        self.read(self.progress.map_or(Pace::Waiting, Pace::Device))
    }

    fn read(&mut self, pace: Pace) -> f64 {
        self.clock.read(self.instant(self.now), self.run, pace)
    }

    fn play(&mut self, seconds: f64) -> Vec<f64> {
        (0..(seconds / PICTURE) as usize).map(|_| self.after(PICTURE)).collect()
    }

    /// Asserts that the clock shows what is leaving the speakers.
    #[track_caller]
    fn assert_in_step(&mut self) {
        let shown = self.after(0.0);
        let queued = (self.next_buffer_at + self.latency - self.now) * self.crystal;
        let heard = self.progress.unwrap().until - queued * self.run.speed;
        assert!((shown - heard).abs() < 0.003, "{shown} is shown while {heard} is heard");
    }
}

#[test]
fn the_picture_waits_for_the_first_sound_to_be_heard() {
    let mut bench = Bench::new(0.2);
    assert!(bench.play(0.19).iter().all(|&position| position == 0.0));
    bench.play(0.05);
    bench.assert_in_step();
}

#[test]
fn a_fast_or_slow_device_does_not_drift_away() {
    for crystal in [0.995, 1.005] {
        let mut bench = Bench { crystal, ..Bench::new(0.03) };
        bench.play(120.0);
        bench.assert_in_step();
    }
}

#[test]
fn uneven_timestamps_give_even_motion() {
    let mut bench = Bench { jitter: 0.008, ..Bench::new(0.03) };
    bench.play(1.0);
    for pair in bench.play(10.0).windows(2) {
        assert!((pair[1] - pair[0] - PICTURE).abs() < 0.002, "a step of {}", pair[1] - pair[0]);
    }
}

#[test]
fn a_stalled_renderer_drops_frames() {
    let mut bench = Bench::new(0.03);
    bench.play(1.0);
    let before = bench.after(0.0);
    assert!((bench.after(0.5) - before - 0.5).abs() < 1e-6);
    bench.assert_in_step();
}

#[test]
fn a_stalled_device_holds_the_picture_back() {
    let mut bench = Bench::new(0.03);
    bench.play(1.0);
    bench.next_buffer_at += 0.5;
    let positions = bench.play(1.0);
    assert!(positions.is_sorted() && positions[25] < 1.03);
    bench.assert_in_step();
}

#[test]
fn a_seek_ignores_reports_from_before_it() {
    let mut bench = Bench::new(0.03);
    bench.play(5.0);
    bench.start_run(2.0, 1.0);
    assert_eq!(bench.after(0.0), 2.0);
    bench.play(0.1);
    bench.assert_in_step();
}

#[test]
fn a_pause_stands_still_and_resumes_in_step() {
    let mut bench = Bench::new(0.03);
    bench.play(1.0);
    bench.start_run(1.0, 0.0);
    assert!(bench.play(3.0).iter().all(|&position| position == 1.0));
    bench.start_run(1.0, 1.0);
    bench.play(0.1);
    bench.assert_in_step();
}

#[test]
fn other_speeds_stay_in_step() {
    let mut bench = Bench::new(0.03);
    for speed in [0.25, 2.0, 4.0] {
        bench.start_run(10.0, speed);
        bench.play(2.0);
        bench.assert_in_step();
    }
}

#[test]
fn the_wall_clock_takes_over_where_a_dead_device_left_off() {
    let mut bench = Bench::new(0.03);
    bench.start_run(0.0, 2.0);
    let last_heard = *bench.play(1.0).last().unwrap();
    bench.now += 3.0;
    assert!((bench.read(Pace::Wall) - last_heard - 6.0).abs() < 1e-6);
}
