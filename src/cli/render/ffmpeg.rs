//! Video, by piping pictures to `ffmpeg`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::ops::Range;
use std::path::{self, Path};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail};
use tempfile::{NamedTempFile, TempPath};

use super::destination::Container;
use super::timeline::Rate;
use crate::audio::Track;
use crate::cli::batch::Fatal;
use crate::cli::options::Size;
use crate::raster::Picture;

/// What every player shows rightly: even sides, 4:2:0, and a colour space that is stated. Older
/// ffmpegs take that from the options, and newer ones from the filter.
const PICTURE_OPTIONS: &str = "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:0:0,scale=out_color_matrix=bt709,\
    setparams=color_primaries=bt709:color_trc=bt709 \
    -pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc bt709";

/// The codecs are left to ffmpeg, which takes the best that it was built with.
fn quality_options(container: Container) -> &'static str {
    match container {
        Container::Mp4 => "-crf 18 -preset fast",
        Container::WebM => "-crf 24 -b:v 0 -deadline realtime -cpu-used 6 -row-mt 1",
    }
}

/// For the sound and the file as a whole.
pub fn file_options(container: Container) -> &'static str {
    match container {
        Container::Mp4 => "-f mp4 -b:a 192k -movflags +faststart",
        Container::WebM => "-f webm -b:a 128k",
    }
}

/// Raw samples in a temporary file. Given a track's own file, ffmpeg would guess its format, and
/// might follow it to other files.
pub struct Sound {
    file: TempPath,
    rate: u32,
}

impl Sound {
    /// The part of `track` within `seconds`, with silence after its end.
    pub fn cut(track: &Track, seconds: Range<f64>) -> Result<Self> {
        let sample_at = |seconds: f64| (seconds * f64::from(track.rate())).round() as usize;
        let write = || -> io::Result<TempPath> {
            let mut file = BufWriter::new(NamedTempFile::new()?);
            for index in sample_at(seconds.start)..sample_at(seconds.end) {
                let sample = track.samples().get(index).unwrap_or(&[0; 2]);
                file.write_all(sample.map(i16::to_le_bytes).as_flattened())?;
            }
            Ok(file.into_inner()?.into_temp_path())
        };
        let file = write().context("cannot write the sound to a temporary file")?;
        Ok(Self { file, rate: track.rate() })
    }

    pub fn add_as_input(&self, command: &mut Command) -> io::Result<()> {
        command.args(format!("-f s16le -ac 2 -ar {} -i", self.rate).split(' '));
        command.arg(file_url(&path::absolute(&self.file)?));
        Ok(())
    }
}

/// An ffmpeg that is being given pictures.
pub struct Encoder {
    ffmpeg: Ffmpeg,
    _sound: Option<Sound>,
}

impl Encoder {
    pub fn start(
        output: &Path,
        container: Container,
        Size { width, height }: Size,
        Rate(rate): Rate,
        sound: Option<Sound>,
    ) -> Result<Self> {
        let mut command = command();
        command.args("-f rawvideo -pixel_format rgba".split(' '));
        command
            .args(format!("-video_size {width}x{height} -framerate {rate} -i pipe:0").split(' '));
        sound.iter().try_for_each(|sound| sound.add_as_input(&mut command))?;
        let options = [PICTURE_OPTIONS, quality_options(container), file_options(container)];
        command.args(options.iter().flat_map(|options| options.split(' '))).arg(file_url(output));
        Ok(Self { ffmpeg: Ffmpeg::start(command)?, _sound: sound })
    }

    pub fn push(&mut self, picture: &Picture) -> Result<()> {
        let input = self.ffmpeg.child.stdin.as_mut().context("ffmpeg has stopped")?;
        if let Err(error) = input.write_all(&picture.to_rgba()) {
            self.ffmpeg.wait()?;
            bail!("ffmpeg stopped before the last picture: {error}");
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        self.ffmpeg.wait()
    }
}

/// With the options that every call has.
pub fn command() -> Command {
    let mut command = Command::new("ffmpeg");
    command.args("-nostdin -loglevel error -y".split(' '));
    command
}

/// A running ffmpeg, which is stopped if this is dropped unfinished.
pub struct Ffmpeg {
    child: Child,
    /// A file rather than a pipe, which would stall ffmpeg once it was full.
    log: File,
}

impl Ffmpeg {
    pub fn start(mut command: Command) -> Result<Self> {
        let log = tempfile::tempfile().context("cannot make a temporary file")?;
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log.try_clone()?);
        let child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Fatal(
                "a video needs ffmpeg, which is not on the PATH; install it, or write pictures \
                 with -o folder/"
                    .into(),
            ),
            _ => Fatal(format!("cannot start ffmpeg: {error}")),
        })?;
        Ok(Self { child, log })
    }

    /// Closes ffmpeg's input and waits. If it fails, the error holds what it said.
    pub fn wait(&mut self) -> Result<()> {
        const MOST_LOG_BYTES: u64 = 2000;
        let status = self.child.wait()?;
        if status.success() {
            return Ok(());
        }
        let mut log = Vec::new();
        self.log.rewind()?;
        (&self.log).take(MOST_LOG_BYTES).read_to_end(&mut log)?;
        let log = String::from_utf8_lossy(&log);
        bail!("ffmpeg failed ({status})\n  {}", log.lines().collect::<Vec<_>>().join("\n  "))
    }
}

impl Drop for Ffmpeg {
    fn drop(&mut self) {
        // Both do nothing once it has been waited for.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Without the prefix, ffmpeg takes a leading dash for an option and a colon for a protocol.
pub fn file_url(path: &Path) -> OsString {
    let mut url = OsString::from("file:");
    url.push(path);
    url
}
