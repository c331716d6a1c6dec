//! The sound device. Only a thread of its own touches it, because any call to it can hang.
//!
//! The stream is opened through rodio's `cpal` and not its mixer, which drops the timestamps that
//! tell when a sample will be heard.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rodio::cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use rodio::cpal::{self, BufferSize, ErrorKind, FromSample, SampleFormat, SizedSample};

use super::{Order, Run, Voice};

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

/// The default output. Opening it returns at once; it reports progress or failure later.
pub struct Device {
    shared: Arc<Mutex<Shared>>,
    stop: Sender<Stop>,
}

#[derive(Default)]
struct Shared {
    order: Order,
    progress: Option<Progress>,
    failure: Option<String>,
}

enum Stop {
    Closed,
    Failed(cpal::Error),
}

impl Device {
    /// Starts to open the device.
    pub fn open() -> Self {
        let shared = Arc::<Mutex<Shared>>::default();
        let (stop, stopped) = mpsc::channel();
        let device = Self { shared: shared.clone(), stop: stop.clone() };
        thread::spawn(move || serve(&shared, &stop, &stopped));
        device
    }

    /// Takes effect from the next buffer.
    pub fn play(&self, order: Order) {
        lock(&self.shared).order = order;
    }

    /// The latest progress, once there is some, or why there will be no more.
    pub fn progress(&self) -> Result<Option<Progress>, String> {
        let shared = lock(&self.shared);
        shared.failure.clone().map_or(Ok(shared.progress), Err)
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        // The thread has gone already if the device failed.
        self.stop.send(Stop::Closed).ok();
    }
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a stream alive until it fails or is no longer wanted.
fn serve(shared: &Arc<Mutex<Shared>>, stop: &Sender<Stop>, stopped: &Receiver<Stop>) {
    silence_alsa();
    match open_stream(shared, stop) {
        Ok(_stream) => {
            if let Ok(Stop::Failed(error)) = stopped.recv() {
                lock(shared).failure = Some(format!("the sound device failed ({error})"));
            }
        }
        Err(error) => lock(shared).failure = Some(format!("no sound device ({error})")),
    }
}

fn open_stream(
    shared: &Arc<Mutex<Shared>>,
    stop: &Sender<Stop>,
) -> Result<cpal::Stream, cpal::Error> {
    let device =
        cpal::default_host().default_output_device().ok_or(ErrorKind::DeviceNotAvailable)?;
    let supported = device.default_output_config()?;
    let build = match supported.sample_format() {
        SampleFormat::U8 => build_stream::<u8>,
        SampleFormat::I16 => build_stream::<i16>,
        SampleFormat::U16 => build_stream::<u16>,
        SampleFormat::I24 => build_stream::<cpal::I24>,
        SampleFormat::I32 => build_stream::<i32>,
        SampleFormat::F64 => build_stream::<f64>,
        _ => build_stream::<f32>,
    };
    let with_buffer = |buffer_size| {
        let config = cpal::StreamConfig { buffer_size, ..supported.config() };
        build(&device, config, shared.clone(), stop.clone())
    };
    let stream = with_buffer(BufferSize::Fixed(BUFFER_SAMPLES))
        .or_else(|_| with_buffer(BufferSize::Default))?;
    stream.play()?;
    Ok(stream)
}

fn build_stream<T: SizedSample + FromSample<f32>>(
    device: &cpal::Device,
    config: cpal::StreamConfig,
    shared: Arc<Mutex<Shared>>,
    stop: Sender<Stop>,
) -> Result<cpal::Stream, cpal::Error> {
    let channels = usize::from(config.channels);
    let mut voice = Voice::new(config.sample_rate);
    let fail = on_error(shared.clone(), stop);
    let fill = move |buffer: &mut [T], info: &cpal::OutputCallbackInfo| {
        let stamp = info.timestamp();
        let heard_at = Instant::now() + stamp.playback.saturating_duration_since(stamp.callback);
        silence_alsa();
        // This thread must never wait. An order or a report that is missed comes round again.
        if let Ok(shared) = shared.try_lock() {
            voice.obey(&shared.order);
        }
        let from = voice.position();
        write_samples(&mut voice, buffer, channels);
        if let Ok(mut shared) = shared.try_lock() {
            let (run, until) = (voice.run(), voice.position());
            shared.progress = Some(Progress { run, from, until, heard_at });
        }
    };
    device.build_output_stream(config, fill, fail, None)
}

/// An error is fatal if it goes on while nothing is played. A single one says little: PulseAudio's
/// ALSA plugin reports an underrun as a failure, and then carries on.
fn on_error(shared: Arc<Mutex<Shared>>, stop: Sender<Stop>) -> impl FnMut(cpal::Error) + Send {
    let mut first: Option<(Option<Progress>, Instant)> = None;
    move |error| {
        let progress = lock(&shared).progress;
        let failing_for = first.filter(|&(then, _)| then == progress).map(|(_, at)| at.elapsed());
        if error.kind() == ErrorKind::DeviceNotAvailable || failing_for > Some(LONGEST_FAULT) {
            stop.send(Stop::Failed(error)).ok();
        }
        match failing_for {
            // A dead server is reported as fast as this returns.
            Some(_) => thread::sleep(Duration::from_millis(1)),
            None => first = Some((progress, Instant::now())),
        }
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
