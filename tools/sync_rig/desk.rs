//! A display and a sound server of one's own, on which to run the player. The window's tests use
//! them too.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, bail, ensure};
use tempfile::TempDir;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, ImageFormat, MapState, Window};
use x11rb::rust_connection::RustConnection;

/// Only a failure waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// Tries `probe` until it gives something.
pub fn wait_for<T>(what: &str, mut probe: impl FnMut() -> Option<T>) -> Result<T> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(found) = probe() {
            return Ok(found);
        }
        thread::sleep(Duration::from_millis(20));
    }
    bail!("gave up waiting for {what}")
}

/// A process that ends when this is dropped.
pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> Result<Self> {
        let child = command.stdin(Stdio::null()).spawn();
        child.map(Self).with_context(|| format!("cannot run {}", command.get_program().display()))
    }

    /// `signal` is a name such as `STOP`.
    pub fn signal(&self, signal: &str) -> Result<()> {
        let script = r#"kill -s "$0" "$1""#;
        let status =
            Command::new("sh").args(["-c", script, signal, &self.0.id().to_string()]).status()?;
        ensure!(status.success(), "cannot send {signal}");
        Ok(())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

/// An Xvfb, and a folder that is the home of whatever runs on it.
pub struct Desk {
    pub x: RustConnection,
    display: String,
    folder: TempDir,
    server: Process,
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
        Ok(Self { x: x11rb::connect(Some(&display))?.0, display, folder, server })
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
            .env("ALSA_CONFIG_PATH", self.path("asound.conf"))
            .env("PULSE_SERVER", format!("unix:{}", self.path("pulse.socket").display()))
            .env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", self.path("none").display()));
        command
    }

    /// Until this is called there is no sound device. Its null sink plays in real time, which
    /// ALSA's own does not.
    pub fn start_sound_server(&self) -> Result<Process> {
        let socket = self.path("pulse.socket");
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

    /// `script` is xdotool's arguments, separated by spaces.
    pub fn xdotool(&self, script: &str) -> Result<()> {
        let status = self.command("xdotool").args(script.split(' ')).status();
        ensure!(status.context("cannot run xdotool")?.success(), "xdotool {script} failed");
        Ok(())
    }

    pub fn root(&self) -> Window {
        self.x.setup().roots[0].root
    }

    /// Waits for a window to open. With no window manager, keys go to the one under the mouse.
    pub fn window(&self) -> Result<Window> {
        let is_shown = |&window: &Window| {
            let attributes =
                self.x.get_window_attributes(window).ok().and_then(|asked| asked.reply().ok());
            attributes.is_some_and(|attributes| attributes.map_state == MapState::VIEWABLE)
        };
        wait_for("a window", || {
            self.x.query_tree(self.root()).ok()?.reply().ok()?.children.into_iter().find(is_shown)
        })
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
    /// Lets Xvfb remove its socket.
    fn drop(&mut self) {
        if self.server.signal("TERM").is_ok() {
            self.server.0.wait().ok();
        }
    }
}
