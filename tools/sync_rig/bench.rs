//! A player between an eye and an ear.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::Result;
use x11rb::protocol::xproto::Window;

use super::desk::Desk;
use super::process::Process;
use super::scene;
use super::sensors::{Ear, Eye};

pub const BEATS: usize = 6;

pub struct Bench {
    ear: Ear,
    server: Process,
    /// When the sound server was started again, until that has been measured.
    restarted_at: Option<Instant>,
    pub desk: Desk,
}

pub struct Player {
    pub process: Process,
    pub window: Window,
}

pub struct Measurement {
    /// The milliseconds by which the nearest flash follows each click.
    pub offsets: Vec<f64>,
    /// From a restart of the sound server to the first click.
    pub outage: Option<Duration>,
    /// Whether the player or the rig itself was kept waiting for a processor.
    pub was_busy: bool,
}

impl Bench {
    pub fn new() -> Result<Self> {
        let desk = Desk::new(800, 600)?;
        scene::write_archive(&desk.path("flashes.pak"))?;
        let server = desk.start_sound_server()?;
        Ok(Self { ear: Ear::new(&desk)?, server, restarted_at: None, desk })
    }

    /// `delay` is how late the clicks are in its track, in milliseconds.
    pub fn start_player(&self, delay: f64) -> Result<Player> {
        scene::write_track(&self.desk.path("clicks.wav"), delay / 1000.0)?;
        let mut command = self.desk.cutseq(std::env::current_exe()?);
        command.args("play flashes.pak 1 --no-level --audio clicks.wav --size 640x480".split(' '));
        let process = Process::start(command.stdout(Stdio::null()))?;
        Ok(Player { process, window: self.desk.window()? })
    }

    pub fn restart_sound_server(&mut self, after: Duration) -> Result<()> {
        self.server.end("KILL");
        sleep(after);
        self.restarted_at = Some(Instant::now());
        self.server = self.desk.start_sound_server()?;
        self.ear = Ear::new(&self.desk)?;
        Ok(())
    }

    /// Times the next few beats.
    pub fn measure(&mut self, player: &Player) -> Result<Measurement> {
        /// What was begun before now is over by then.
        const SETTLING: Duration = Duration::from_millis(150);
        const LONGEST: Duration = Duration::from_secs(20);

        let (start, queued, mut clicks) = (Instant::now(), player.time_queued()?, Vec::new());
        let (flashes, longest_gap) =
            Eye::new(&self.desk, player.window, [320, 240]).watch(|| {
                clicks.extend(self.ear.clicks.try_iter().filter(|&click| click > start + SETTLING));
                clicks.len() > BEATS || start.elapsed() > LONGEST
            })?;
        let milliseconds = |at: &Instant| (*at - start).as_secs_f64() * 1000.0;
        let nearest = |click| {
            let offsets = flashes.iter().map(|flash| milliseconds(flash) - milliseconds(click));
            offsets.min_by(|a, b| a.abs().total_cmp(&b.abs()))
        };
        let queued = player.time_queued()?.saturating_sub(queued);
        Ok(Measurement {
            offsets: clicks.iter().take(BEATS).filter_map(nearest).collect(),
            outage: self.restarted_at.take().zip(clicks.first()).map(|(then, &click)| click - then),
            was_busy: longest_gap > Duration::from_millis(50) || queued > start.elapsed() / 3,
        })
    }
}

impl Player {
    /// How long all its threads have run.
    pub fn time_running(&self) -> Result<Duration> {
        let threads = fs::read_dir(format!("/proc/{}/task", self.process.0.id()))?;
        threads.map(|thread| scheduled(&thread?.path(), 0)).sum()
    }

    /// How long its window's thread has waited for a processor.
    fn time_queued(&self) -> Result<Duration> {
        scheduled(format!("/proc/{}", self.process.0.id()).as_ref(), 1)
    }
}

fn scheduled(thread: &Path, column: usize) -> Result<Duration> {
    let statistics = fs::read_to_string(thread.join("schedstat"))?;
    Ok(Duration::from_nanos(statistics.split(' ').nth(column).unwrap_or_default().parse()?))
}
