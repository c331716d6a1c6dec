//! The real window, on a display of its own. What it shows is compared with the renderer's picture.

mod browsing;
#[path = "../../../tools/sync_rig/desk.rs"]
mod desk;
mod sound;
mod studying;
mod watching;

use std::fs::{self, File};
use std::process::ExitStatus;

use cutseq::{Install, Picture, Renderer, Stage, StageOptions, View};
use x11rb::protocol::xproto::{ConnectionExt, Window};

use desk::{Desk, Process, wait_for};

/// At this size the overlay has one pixel to the point.
const SIZE: &str = "680x510";

/// A running `cutseq`. The process is dropped before its display.
struct Session {
    process: Process,
    window: Window,
    desk: Desk,
}

impl Session {
    /// Plays the demo without sound.
    fn start(arguments: &str) -> Self {
        Self::on(new_desk(), &format!("play --mute --size {SIZE} {arguments}"))
    }

    /// Rests on one frame of the demo's first scene.
    fn paused_at(frame: usize) -> Self {
        let session = Self::start("1");
        session.pause_at(frame);
        session
    }

    fn on(desk: Desk, arguments: &str) -> Self {
        let mut command = desk.command(env!("CARGO_BIN_EXE_cutseq"));
        command.args(arguments.split_whitespace());
        let process = Process::start(command.stderr(File::create(desk.path("log")).unwrap()));
        let session = Self { process: process.unwrap(), window: desk.window().unwrap(), desk };
        session.act("windowfocus WINDOW mousemove --window WINDOW 340 250");
        session
    }

    /// `script` is for xdotool, with `WINDOW` for the window's number.
    fn act(&self, script: &str) {
        self.desk.xdotool(&script.replace("WINDOW", &self.window.to_string())).unwrap();
    }

    /// `frame` is a whole number of seconds.
    fn pause_at(&self, frame: usize) {
        self.wait_until("the scene to start", |shown| is_lit(middle_row(shown)));
        self.act(&format!("key comma Home{}", " shift+Right".repeat(frame / 30)));
    }

    fn shown(&self) -> Option<Picture> {
        let size = self.desk.x.get_geometry(self.window).ok()?.reply().ok()?;
        let pixels = self.desk.pixels(self.window, [0, 0], [size.width, size.height]).ok()?;
        let mut picture = Picture::new(size.width.into(), size.height.into());
        picture.pixels_mut().copy_from_slice(&pixels);
        Some(picture)
    }

    fn wait_until(&self, what: &str, mut is_right: impl FnMut(&Picture) -> bool) -> Picture {
        wait_for(what, || self.shown().filter(&mut is_right))
            .unwrap_or_else(|error| panic!("{error}; it said: {}", self.messages()))
    }

    /// Waits for exactly this picture, and so also for the overlay to fade.
    fn wait_to_show(&self, expected: &Picture) {
        self.wait_until("the expected picture", |shown| shown == expected);
    }

    fn messages(&self) -> String {
        fs::read_to_string(self.desk.path("log")).unwrap()
    }

    /// The first line that holds `text`.
    fn wait_to_say(&self, text: &str) -> String {
        let line = || self.messages().lines().find(|line| line.contains(text)).map(String::from);
        wait_for(text, line).unwrap_or_else(|error| panic!("{error}; it said: {}", self.messages()))
    }

    fn wait_to_exit(&mut self) -> ExitStatus {
        wait_for("the player to exit", || self.process.0.try_wait().unwrap()).unwrap()
    }
}

fn new_desk() -> Desk {
    Desk::new(1280, 720).unwrap()
}

/// A frame of the demo, as the window should show it at first.
fn frame(scene: usize, frame: usize) -> Picture {
    picture(scene, frame, &View::default(), [680, 510])
}

fn picture(scene: usize, frame: usize, view: &View, [width, height]: [u32; 2]) -> Picture {
    let (stage, _) = Stage::load(&Install::demo(), scene, &StageOptions::default()).unwrap();
    let mut picture = Picture::new(width, height);
    Renderer::new(stage.into()).draw(frame as f64, view, &mut picture);
    picture
}

/// A row that the controls never cover.
fn middle_row(picture: &Picture) -> &[u32] {
    let width = picture.width() as usize;
    &picture.pixels()[picture.height() as usize / 2 * width..][..width]
}

/// Whether there is more here than a loading sign.
fn is_lit(row: &[u32]) -> bool {
    row.iter().filter(|&&pixel| pixel != 0).count() > row.len() / 2
}

fn count(picture: &Picture, colour: u32) -> usize {
    picture.pixels().iter().filter(|&&pixel| pixel == colour).count()
}
