//! A display and a sound server of one's own, on which to run the player. The window's tests use
//! them too.
//!
//! If `CUTSEQ_EXE` names a `cutseq.exe`, that is the player, under Wine. `WINEPREFIX` must then
//! name a prefix that can run it.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, ImageFormat, MapState, Window};
use x11rb::rust_connection::RustConnection;

use super::process::{Process, run, wait_for};

/// The Windows program under test, if there is one.
pub fn windows_exe() -> Option<PathBuf> {
    env::var_os("CUTSEQ_EXE").map(PathBuf::from)
}

/// An Xvfb, and a folder that is the home of whatever runs on it.
pub struct Desk {
    pub x: RustConnection,
    display: String,
    folder: TempDir,
    server: Process,
    wine_server: Option<Process>,
}

impl Desk {
    pub fn new(width: u32, height: u32) -> Result<Self> {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0"]);
        xvfb.arg(format!("{width}x{height}x24")).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = Process::start(&mut xvfb)?;
        let output = BufReader::new(server.0.stdout.take().context("Xvfb has no output")?);
        let display = format!(":{}", output.lines().next().context("Xvfb did not start")??);

        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join("asound.conf"), "pcm.!default { type pulse }\n")?;
        let x = x11rb::connect(Some(&display))?.0;
        let mut desk = Self { x, display, folder, server, wine_server: None };
        desk.wine_server = windows_exe().map(|_| desk.start_wine()).transpose()?;
        Ok(desk)
    }

    /// In a prefix that shares the given one's files, but has a registry of its own.
    fn start_wine(&self) -> Result<Process> {
        let given = PathBuf::from(env::var_os("WINEPREFIX").context("WINEPREFIX is not set")?);
        let own = self.path("wine");
        fs::create_dir(&own)?;
        for name in ["system.reg", "user.reg", "userdef.reg", ".update-timestamp"] {
            fs::copy(given.join(name), own.join(name))?;
        }
        for name in ["dosdevices", "drive_c"] {
            symlink(given.join(name), own.join(name))?;
        }
        let start = || Process::start(self.command("wineserver").args(["--foreground", "-p"]));
        // Signal 0 only asks whether it is there.
        let ask = || run(self.command("wineserver").arg("-k0")).ok();
        // Debian's first call in a prefix chooses a folder to meet in, and two at once choose two.
        ask();
        let mut server = start()?;
        wait_for("Wine", || {
            // Now and then it gives up at once.
            if server.0.try_wait().ok()?.is_some() {
                server = start().ok()?;
            }
            ask()
        })?;
        Ok(server)
    }

    /// The command for the player: `native`, unless a Windows program is under test.
    pub fn cutseq(&self, native: impl AsRef<OsStr>) -> Command {
        let Some(exe) = windows_exe() else { return self.command(native) };
        let mut wine = self.command("wine");
        wine.arg(exe);
        wine
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A command that sees this display and this sound server, and no other.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.folder)
            .env("DISPLAY", &self.display)
            .env("HOME", self.folder.path())
            .env("XDG_RUNTIME_DIR", self.folder.path())
            .env("XDG_CONFIG_HOME", self.folder.path())
            .env("WINEPREFIX", self.path("wine"))
            .env("WINEDEBUG", "-all")
            .env("ALSA_CONFIG_PATH", self.path("asound.conf"))
            .env("PULSE_SERVER", format!("unix:{}", self.path("pulse.socket").display()))
            .env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", self.path("none").display()));
        command
    }

    /// Until this is called there is no sound device. Its null sink plays in real time, which
    /// ALSA's own does not.
    pub fn start_sound_server(&self) -> Result<Process> {
        let socket = self.path("pulse.socket");
        // One that was killed has left its socket behind.
        fs::remove_file(&socket).ok();
        let mut pulse = self.command("pulseaudio");
        pulse.args(["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no"]);
        pulse.args(["--disable-shm", "-L"]);
        pulse.arg("module-null-sink sink_name=null rate=44100 channels=2 norewinds=1").arg("-L");
        pulse.arg(format!(
            "module-native-protocol-unix socket={} auth-anonymous=1",
            socket.display()
        ));
        let server = Process::start(pulse.stderr(Stdio::null()))?;
        wait_for("PulseAudio", || socket.exists().then_some(()))?;
        Ok(server)
    }

    /// `script` is xdotool's arguments, separated by spaces, with `WINDOW` for the window's number.
    pub fn xdotool(&self, window: Window, script: &str) -> Result<()> {
        let script = script.replace("WINDOW", &window.to_string());
        run(self.command("xdotool").args(script.split(' '))).context(script)
    }

    pub fn root(&self) -> Window {
        self.x.setup().roots[0].root
    }

    /// Waits for the player's window to open, and gives it the keys, as no window manager will.
    pub fn window(&self) -> Result<Window> {
        let is_player = |window: Window| {
            let state = self.x.get_window_attributes(window).ok()?.reply().ok()?.map_state;
            let title =
                self.x.get_property(false, window, AtomEnum::WM_NAME, AtomEnum::ANY, 0, 256);
            Some(
                state == MapState::VIEWABLE && title.ok()?.reply().ok()?.value.ends_with(b"cutseq"),
            )
        };
        let window = wait_for("a window", || {
            let windows = self.x.query_tree(self.root()).ok()?.reply().ok()?.children;
            windows.into_iter().find(|&window| is_player(window) == Some(true))
        })?;
        self.xdotool(window, "windowfocus WINDOW mousemove --window WINDOW 340 250")?;
        Ok(window)
    }

    /// A block of what a window shows, as `0x00RRGGBB`.
    pub fn pixels(
        &self,
        window: Window,
        [x, y]: [i16; 2],
        [width, height]: [u16; 2],
    ) -> Result<Vec<u32>> {
        let image =
            self.x.get_image(ImageFormat::Z_PIXMAP, window, x, y, width, height, !0)?.reply()?;
        Ok(image
            .data
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u32::from_le_bytes(bytes) & 0xFF_FFFF)
            .collect())
    }
}

impl Drop for Desk {
    /// Lets Wine end its programs, and Xvfb remove its socket.
    fn drop(&mut self) {
        if let Some(wine) = &mut self.wine_server {
            wine.end("INT");
        }
        self.server.end("TERM");
    }
}
