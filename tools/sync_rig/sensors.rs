//! An eye on the screen and an ear on the sound server, which share one clock.

use std::io::Read;
use std::process::Stdio;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use x11rb::protocol::xproto::Window;

use super::desk::Desk;
use super::process::Process;
use super::scene::RATE;

/// Notes when each click is heard.
pub struct Ear {
    pub clicks: Receiver<Instant>,
    _recorder: Process,
}

impl Ear {
    /// Returns once sound is coming through.
    pub fn new(desk: &Desk) -> Result<Self> {
        let mut parec = desk.command("parec");
        parec.args(["-d", "null.monitor", "--format=s16le", "--channels=1", "--latency-msec=5"]);
        let mut recorder =
            Process::start(parec.arg(format!("--rate={RATE}")).stdout(Stdio::piped()))?;
        let mut sound = recorder.0.stdout.take().context("parec has no output")?;
        sound.read_exact(&mut [0; 2]).context("parec records nothing")?;

        let (sender, clicks) = mpsc::channel();
        thread::spawn(move || listen(sound, |click| sender.send(click).unwrap_or_default()));
        Ok(Self { clicks, _recorder: recorder })
    }
}

/// The last sample of whatever has arrived is taken to be playing at that moment.
fn listen(mut sound: impl Read, mut heard: impl FnMut(Instant)) {
    const LOUD: i16 = i16::MAX / 8;
    let (mut buffer, mut quiet_samples) = (vec![0; 1 << 16], RATE);
    while let Ok(length @ 1..) = sound.read(&mut buffer) {
        let (now, samples) = (Instant::now(), buffer[..length].as_chunks().0);
        for (index, &sample) in samples.iter().enumerate() {
            let is_loud = i16::from_le_bytes(sample) > LOUD;
            if is_loud && quiet_samples > RATE / 20 {
                heard(now - Duration::from_secs(1) * (samples.len() - index) as u32 / RATE);
            }
            quiet_samples = if is_loud { 0 } else { quiet_samples + 1 };
        }
    }
}

/// Watches one pixel of a window.
pub struct Eye<'a> {
    desk: &'a Desk,
    window: Window,
    place: [i16; 2],
}

impl<'a> Eye<'a> {
    pub fn new(desk: &'a Desk, window: Window, place: [i16; 2]) -> Self {
        Self { desk, window, place }
    }

    /// When each flash began, from now until `is_enough` says so, and the longest gap between two
    /// looks.
    pub fn watch(&self, mut is_enough: impl FnMut() -> bool) -> Result<(Vec<Instant>, Duration)> {
        let (mut flashes, mut was_lit) = (Vec::new(), self.is_lit()?);
        let mut longest_gap = Duration::ZERO;
        while !is_enough() {
            let looked_at = Instant::now();
            thread::sleep(Duration::from_millis(1));
            let is_lit = self.is_lit()?;
            flashes.extend((is_lit && !was_lit).then(Instant::now));
            was_lit = is_lit;
            longest_gap = longest_gap.max(looked_at.elapsed());
        }
        Ok((flashes, longest_gap))
    }

    /// The mannequin is warm in colour, and the sky behind her is not.
    fn is_lit(&self) -> Result<bool> {
        let [_, red, green, blue] =
            self.desk.pixels(self.window, self.place, [1, 1])?[0].to_be_bytes();
        Ok(red.max(green).max(blue) > 90)
    }
}
