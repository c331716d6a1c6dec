//! The thread that owns the sound stream. No other touches it, because any call to it can hang.
//!
//! One thread opens every stream: on Windows cpal keeps a COM object that dies with the first
//! thread to use it. It goes through rodio's `cpal` and not its mixer, which drops the timestamps
//! that tell when a sample will be heard.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rodio::cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use rodio::cpal::{self, BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample};

use super::voice::{Order, Run, Voice};

/// About 20 ms: short enough for a key to act at once, long enough to ride out a busy processor.
const BUFFER_SAMPLES: u32 = 1024;
const LONGEST_FAULT: Duration = Duration::from_millis(250);

/// The device's account of the last buffer that it was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    /// The run that it belongs to.
    pub run: Run,
    /// Where in the track it starts.
    pub from: f64,
    /// Where in the track it ends.
    pub until: f64,
    /// When its start leaves the speakers.
    pub heard_at: Instant,
}

/// Why a stream is of no more use.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// Another device has become the default, or this one's format has changed.
    Replaced,
    Failed(String),
}

/// What passes between one stream and the program.
#[derive(Default)]
pub struct Mailbox {
    pub order: Order,
    pub progress: Option<Progress>,
    pub fault: Option<Fault>,
}

/// Each stream has its own, so that one which wakes from a hang cannot pass for its successor.
#[derive(Clone, Default)]
pub struct Link(Arc<Mutex<Mailbox>>);

impl Link {
    pub fn lock(&self) -> MutexGuard<'_, Mailbox> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Starts the thread. Each request closes the stream, and one with a link opens another.
pub fn start() -> Sender<Option<Link>> {
    let (sender, requests) = mpsc::channel();
    thread::spawn(move || serve(&requests));
    sender
}

fn serve(requests: &Receiver<Option<Link>>) {
    silence_alsa();
    let mut stream = None;
    for request in requests {
        drop(stream.take());
        // Requests pile up while a call hangs.
        let Some(link) = requests.try_iter().last().unwrap_or(request) else { continue };
        match open(&link) {
            Ok(opened) => stream = Some(opened),
            Err(error) => {
                link.lock().fault = Some(Fault::Failed(format!("no sound device ({error})")));
            }
        }
    }
}

fn open(link: &Link) -> Result<cpal::Stream, cpal::Error> {
    let device =
        cpal::default_host().default_output_device().ok_or(ErrorKind::DeviceNotAvailable)?;
    let supported = device.default_output_config()?;
    let build = match supported.sample_format() {
        SampleFormat::U8 => build::<u8>,
        SampleFormat::I16 => build::<i16>,
        SampleFormat::U16 => build::<u16>,
        SampleFormat::I24 => build::<cpal::I24>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::F64 => build::<f64>,
        _ => build::<f32>,
    };
    let with_buffer = |buffer_size| {
        build(&device, cpal::StreamConfig { buffer_size, ..supported.config() }, link.clone())
    };
    let stream = with_buffer(BufferSize::Fixed(BUFFER_SAMPLES))
        .or_else(|_| with_buffer(BufferSize::Default))?;
    stream.play()?;
    Ok(stream)
}

fn build<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    link: Link,
) -> Result<cpal::Stream, cpal::Error> {
    let channels = usize::from(config.channels);
    let mut voice = Voice::new(config.sample_rate);
    let fail = on_error(link.clone());
    let fill = move |buffer: &mut [T], info: &cpal::OutputCallbackInfo| {
        let stamp = info.timestamp();
        let heard_at = Instant::now() + stamp.playback.saturating_duration_since(stamp.callback);
        silence_alsa();
        // This thread must never wait. An order or a report that is missed comes round again.
        if let Ok(mailbox) = link.0.try_lock() {
            voice.obey(&mailbox.order, heard_at);
        }
        let from = voice.position();
        write_samples(&mut voice, buffer, channels);
        if let Ok(mut mailbox) = link.0.try_lock() {
            let (run, until) = (voice.run(), voice.position());
            mailbox.progress = Some(Progress { run, from, until, heard_at });
        }
    };
    device.build_output_stream(config, fill, fail, None)
}

/// Most errors are fatal only if they go on while nothing is played: PulseAudio's ALSA plugin
/// reports an underrun as a failure, and then carries on.
fn on_error(link: Link) -> impl FnMut(cpal::Error) + Send {
    let mut first: Option<(Option<Progress>, Instant)> = None;
    move |error| {
        let progress = link.lock().progress;
        let failing_for = first.filter(|&(then, _)| then == progress).map(|(_, at)| at.elapsed());
        if let Some(fault) = fault(&error, failing_for.unwrap_or_default()) {
            link.lock().fault.get_or_insert(fault);
        }
        match failing_for {
            // A dead server is reported as fast as this returns.
            Some(_) => thread::sleep(Duration::from_millis(1)),
            None => first = Some((progress, Instant::now())),
        }
    }
}

fn fault(error: &cpal::Error, failing_for: Duration) -> Option<Fault> {
    match error.kind() {
        // The old device may well play on, so this is said only once.
        ErrorKind::StreamInvalidated => Some(Fault::Replaced),
        kind if kind == ErrorKind::DeviceNotAvailable || failing_for > LONGEST_FAULT => {
            Some(Fault::Failed(format!("the sound device failed ({error})")))
        }
        _ => None,
    }
}

fn write_samples<T: SizedSample + FromSample<f32>>(
    voice: &mut Voice,
    buffer: &mut [T],
    channels: usize,
) {
    for speakers in buffer.chunks_mut(channels) {
        let level = voice.next_sample();
        match speakers {
            [left, right, others @ ..] => {
                (*left, *right) = (T::from_sample(level.x), T::from_sample(level.y));
                others.fill(T::EQUILIBRIUM);
            }
            mono => mono.fill(T::from_sample(level.element_sum() / 2.0)),
        }
    }
}

/// Keeps ALSA from printing its own account of a failure on the calling thread.
fn silence_alsa() {
    #[cfg(target_os = "linux")]
    {
        thread_local!(static SILENCED: bool = alsa::Output::local_error_handler().is_ok());
        SILENCED.with(|_| ());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fault_after(kind: ErrorKind) -> Option<Fault> {
        let link = Link::default();
        on_error(link.clone())(kind.into());
        link.lock().fault.take()
    }

    #[test]
    fn one_word_of_a_new_or_missing_device_ends_the_stream_but_a_glitch_does_not() {
        assert_eq!(fault_after(ErrorKind::StreamInvalidated), Some(Fault::Replaced));
        assert!(matches!(fault_after(ErrorKind::DeviceNotAvailable), Some(Fault::Failed(_))));
        assert_eq!(fault_after(ErrorKind::Xrun), None);
        assert_eq!(fault_after(ErrorKind::BackendError), None);
    }
}
