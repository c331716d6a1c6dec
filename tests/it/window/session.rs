//! A player on a display of its own, and the pictures that it should show.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

use cutseq::{Install, Picture, Renderer, Stage, StageOptions, View};
use x11rb::protocol::xproto::{ConnectionExt, Window};

use super::desk::{Desk, windows_exe};
use super::process::{Process, run, wait_for};
use crate::support::demo;

/// At this size the overlay has one pixel to the point.
pub const SIZE: &str = "680x510";

/// Of the dot beside a level or a track that was found, and of a fault's text and border.
pub const GREEN: u32 = 0x7F_D18B;
pub const RED: u32 = 0xFF_8272;

/// A running `cutseq`. The process is dropped before its display.
pub struct Session {
    process: Process,
    pub window: Window,
    pub desk: Desk,
}

impl Session {
    /// Plays the demo without sound.
    pub fn start(arguments: &str) -> Self {
        Self::on(new_desk(), &format!("play --mute --size {SIZE} {arguments}"))
    }

    /// Rests on one frame of the demo's first scene.
    pub fn paused_at(frame: usize) -> Self {
        let session = Self::start("1");
        session.pause_at(frame);
        session
    }

    pub fn on(desk: Desk, arguments: &str) -> Self {
        let mut command = desk.cutseq(env!("CARGO_BIN_EXE_cutseq"));
        Self::of(command.args(arguments.split_whitespace()), desk)
    }

    pub fn of(command: &mut Command, desk: Desk) -> Self {
        let log = File::create(desk.path("log")).unwrap();
        let process = Process::start(command.stdout(Stdio::null()).stderr(log)).unwrap();
        let session = Self { process, window: desk.window().unwrap(), desk };
        // The window is heeded from its first picture on.
        session.wait_until("a picture", |shown| count(shown, 0) < shown.pixels().len());
        session
    }

    /// `script` is for xdotool, with `WINDOW` for the window's number.
    pub fn act(&self, script: &str) {
        self.desk.xdotool(self.window, script).unwrap();
    }

    /// `frame` is a whole number of seconds.
    pub fn pause_at(&self, frame: usize) {
        self.wait_until("the scene to start", |shown| is_lit(middle_row(shown)));
        self.act(&format!("key comma Home{}", " shift+Right".repeat(frame / 30)));
    }

    pub fn shown(&self) -> Option<Picture> {
        let size = self.desk.x.get_geometry(self.window).ok()?.reply().ok()?;
        let pixels = self.desk.pixels(self.window, [0, 0], [size.width, size.height]).ok()?;
        let mut picture = Picture::new(size.width.into(), size.height.into());
        picture.pixels_mut().copy_from_slice(&pixels);
        Some(picture)
    }

    pub fn wait_until(&self, what: &str, mut is_right: impl FnMut(&Picture) -> bool) -> Picture {
        wait_for(what, || self.shown().filter(&mut is_right))
            .unwrap_or_else(|error| panic!("{error}; it said: {}", self.messages()))
    }

    /// Waits for this picture, and so also for the overlay to fade.
    pub fn wait_to_show(&self, expected: &Picture) -> Picture {
        self.wait_until("the expected picture", |shown| alike(shown.pixels(), expected.pixels()))
    }

    pub fn messages(&self) -> String {
        fs::read_to_string(self.desk.path("log")).unwrap()
    }

    /// The first line that holds `text`.
    pub fn wait_to_say(&self, text: &str) -> String {
        let line = || self.messages().lines().find(|line| line.contains(text)).map(String::from);
        wait_for(text, line).unwrap_or_else(|error| panic!("{error}; it said: {}", self.messages()))
    }

    /// Presses the key that prints the camera, and gives its lines.
    pub fn camera(&self) -> String {
        let before = self.messages().len();
        self.act("key v");
        let news = || Some(self.messages().split_off(before));
        wait_for("the camera", || {
            news().filter(|news| news.contains("target") && news.ends_with('\n'))
        })
        .unwrap()
    }

    pub fn wait_to_exit(&mut self) -> ExitStatus {
        wait_for("the player to exit", || self.process.0.try_wait().unwrap()).unwrap()
    }
}

pub fn new_desk() -> Desk {
    Desk::new(1280, 720).unwrap()
}

/// Makes `folder` a game that has the demo's archive, and these of its other files.
pub fn copy_demo(folder: &Path, files: &[&str]) {
    for file in ["data/cutseq.pak"].iter().chain(files) {
        fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        fs::copy(demo(file), folder.join(file)).unwrap();
    }
}

/// Sets a value in the registry of the desk's Wine.
pub fn register(desk: &Desk, key: &str, name: &str, kind: &str, value: &str) {
    let arguments = ["reg", "add", key, "/f", "/v", name, "/t", kind, "/d", value];
    run(desk.command("wine").args(arguments).stdout(Stdio::null())).unwrap();
}

/// A frame of the demo, as the window should show it at first.
pub fn frame(scene: usize, frame: usize) -> Picture {
    picture(scene, frame, &View::default(), [680, 510])
}

pub fn picture(scene: usize, frame: usize, view: &View, [width, height]: [u32; 2]) -> Picture {
    let (stage, _) = Stage::load(&Install::demo(), scene, &StageOptions::default()).unwrap();
    let mut picture = Picture::new(width, height);
    Renderer::new(stage.into()).draw(frame as f64, view, &mut picture);
    picture
}

/// Equal, or under Wine all but: sines and cosines differ in the last bit between systems.
pub fn alike(a: &[u32], b: &[u32]) -> bool {
    let is_far = |(a, b): &(&u32, &u32)| {
        a != b && a.to_le_bytes().into_iter().zip(b.to_le_bytes()).any(|(a, b)| a.abs_diff(b) > 3)
    };
    let is_close =
        || a.len() == b.len() && a.iter().zip(b).filter(is_far).nth(a.len() / 5000).is_none();
    a == b || (windows_exe().is_some() && is_close())
}

/// A row that the controls never cover.
pub fn middle_row(picture: &Picture) -> &[u32] {
    let width = picture.width() as usize;
    &picture.pixels()[picture.height() as usize / 2 * width..][..width]
}

/// Whether there is more here than a loading sign.
pub fn is_lit(row: &[u32]) -> bool {
    row.iter().filter(|&&pixel| pixel != 0).count() > row.len() / 2
}

pub fn count(picture: &Picture, colour: u32) -> usize {
    picture.pixels().iter().filter(|&&pixel| pixel == colour).count()
}
