//! The default output, whichever device that is: a stream that fails is opened again.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::stream::{self, Fault, Link, Progress};
use super::voice::Order;

/// A stream that has asked for nothing in this long is dead. One that has never asked may be
/// waking up, and gets longer.
const PATIENCE: Duration = Duration::from_secs(1);
const FIRST_PATIENCE: Duration = Duration::from_secs(3);
/// A longer gap between polls is the program's own stall, and is not held against the device.
const LONGEST_POLL: Duration = Duration::from_millis(250);
const RETRY: Duration = Duration::from_millis(300);

/// How the device is doing.
#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// Nothing has been played since it was opened.
    Starting,
    /// Its latest account.
    Playing(Progress),
    /// Sound is moving to another device.
    Moving,
    /// There is no sound for now, for this reason.
    Failed(String),
}

/// The sound device. No call waits for it.
pub struct Device {
    requests: Sender<Option<Link>>,
    stream: Option<(Link, Watchdog)>,
    /// The last stream's, and when it came, until another plays.
    fault: Option<(Fault, Instant)>,
}

impl Default for Device {
    fn default() -> Self {
        Self { requests: stream::start(), stream: None, fault: None }
    }
}

impl Device {
    /// Takes effect from the next buffer, and opens the device if need be. Call it often.
    pub fn play(&mut self, order: Order, now: Instant) -> Status {
        let is_resting = matches!(self.fault, Some((Fault::Failed(_), at)) if now < at + RETRY);
        if self.stream.is_none() && !is_resting {
            let link = Link::default();
            self.requests.send(Some(link.clone())).ok();
            self.stream = Some((link, Watchdog::default()));
        }
        match self.exchange(order, now) {
            Ok(Some(progress)) => {
                self.fault = None;
                return Status::Playing(progress);
            }
            Ok(None) => {}
            Err(fault) => {
                self.close();
                self.fault = Some((fault, now));
            }
        }
        match &self.fault {
            None => Status::Starting,
            Some((Fault::Replaced, _)) => Status::Moving,
            Some((Fault::Failed(reason), _)) => Status::Failed(reason.clone()),
        }
    }

    /// Whether there is a stream, or one is being opened.
    pub fn is_open(&self) -> bool {
        self.stream.is_some()
    }

    /// Lets the device go until the next order.
    pub fn close(&mut self) {
        if let Some((link, _)) = self.stream.take() {
            // A stream that hangs may wake up before it can be closed.
            link.lock().order = Order::default();
            self.requests.send(None).ok();
        }
    }

    fn exchange(&mut self, order: Order, now: Instant) -> Result<Option<Progress>, Fault> {
        let Some((link, watchdog)) = &mut self.stream else { return Ok(None) };
        let mut mailbox = link.lock();
        mailbox.order = order;
        match mailbox.fault.take() {
            Some(fault) => Err(fault),
            None if watchdog.is_alive(mailbox.progress, now) => Ok(mailbox.progress),
            None => Err(Fault::Failed("the sound device does not answer".into())),
        }
    }
}

/// Notices a stream that hangs without a word.
#[derive(Default)]
struct Watchdog {
    latest: Option<Progress>,
    polled_at: Option<Instant>,
    silence: Duration,
}

impl Watchdog {
    fn is_alive(&mut self, progress: Option<Progress>, now: Instant) -> bool {
        let gap = self.polled_at.replace(now).map_or(Duration::ZERO, |then| now - then);
        self.silence += gap.min(LONGEST_POLL);
        if progress != self.latest {
            (self.latest, self.silence) = (progress, Duration::ZERO);
        }
        self.silence < if progress.is_some() { PATIENCE } else { FIRST_PATIENCE }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{self, Receiver};

    use super::*;
    use crate::audio::voice::Run;

    /// Stands in for the stream's thread.
    struct Bench {
        device: Device,
        requests: Receiver<Option<Link>>,
        start: Instant,
    }

    impl Bench {
        /// With a stream that has begun to play.
        fn playing() -> (Self, Link) {
            let (sender, requests) = mpsc::channel();
            let device = Device { requests: sender, stream: None, fault: None };
            let mut bench = Self { device, requests, start: Instant::now() };
            assert_eq!(bench.at(0), Status::Starting);
            let link = bench.open().unwrap();
            (bench, link)
        }

        fn at(&mut self, ms: u64) -> Status {
            self.device.play(Order::default(), self.start + Duration::from_millis(ms))
        }

        /// Grants the last request, if it was for a stream.
        fn open(&self) -> Option<Link> {
            let link = self.requests.try_iter().last()??;
            let (run, heard_at) = (Run::default(), self.start);
            link.lock().progress = Some(Progress { run, from: 0.0, until: 0.0, heard_at });
            Some(link)
        }
    }

    #[test]
    fn a_device_that_fails_is_tried_again_after_a_rest() {
        let (mut bench, link) = Bench::playing();
        link.lock().fault = Some(Fault::Failed("unplugged".into()));
        for ms in [10, 200] {
            assert_eq!(bench.at(ms), Status::Failed("unplugged".into()));
            assert!(bench.open().is_none());
        }
        assert_eq!(bench.at(400), Status::Failed("unplugged".into()));
        bench.open().unwrap();
        assert!(matches!(bench.at(410), Status::Playing(_)));
    }

    #[test]
    fn a_new_default_device_is_taken_at_once() {
        let (mut bench, link) = Bench::playing();
        link.lock().fault = Some(Fault::Replaced);
        assert_eq!([bench.at(10), bench.at(12)], [Status::Moving, Status::Moving]);
        bench.open().unwrap();
        assert!(matches!(bench.at(14), Status::Playing(_)));
    }

    #[test]
    fn a_silent_device_is_given_up_but_not_for_the_program_having_been_stopped() {
        let (mut bench, _link) = Bench::playing();
        for ms in [0, 60_000, 60_200, 60_400, 60_600] {
            assert!(matches!(bench.at(ms), Status::Playing(_)));
        }
        assert!(matches!(bench.at(60_800), Status::Failed(_)));
    }
}
