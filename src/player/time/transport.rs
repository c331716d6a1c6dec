//! The transport: where in a scene the player is, and how it is moving. It reads no clock.

use crate::archive::FRAMES_PER_SECOND;
use crate::audio::Run;

const FPS: f64 = FRAMES_PER_SECOND as f64;
const SLOWEST: f64 = 0.1;
const FASTEST: f64 = 4.0;
/// While playing, "previous cut" passes over a cut this few frames back. Otherwise a second press
/// would only return to the same one.
const CUT_GRACE: f64 = 15.0;

/// What a viewer can ask of the transport.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// At the end, plays again from the start.
    TogglePause,
    /// To this frame, or the nearest that there is.
    SeekTo(f64),
    /// By this many seconds.
    SeekBy(f64),
    /// Pauses, this many frames on.
    Step(f64),
    /// To the start of the next shot.
    NextCut,
    /// To the start of this shot, or from there to the one before.
    PreviousCut,
    /// Multiplies the speed.
    ScaleSpeed(f64),
    /// Back to normal speed.
    ResetSpeed,
    /// Whether the end leads back to the start.
    ToggleLoop,
    /// Holds still at this frame, as while the timeline is dragged.
    Hold(f64),
    /// Ends a hold. What was playing plays on.
    Release,
}

/// Times are in frames.
#[derive(Clone, Debug)]
pub struct Transport {
    last_frame: f64,
    cuts: Vec<usize>,
    time: f64,
    speed: f64,
    paused: bool,
    held: bool,
    looping: bool,
    ended: bool,
    run: Run,
}

impl Transport {
    /// A transport with no scene yet.
    pub fn new(looping: bool) -> Self {
        Self {
            last_frame: 0.0,
            cuts: Vec::new(),
            time: 0.0,
            speed: 1.0,
            paused: false,
            held: false,
            looping,
            ended: false,
            run: Run::default(),
        }
    }

    /// Goes to `time` in another scene. Speed, pause and looping stay as they are.
    pub fn load(&mut self, last_frame: usize, cuts: &[usize], time: f64) {
        (self.last_frame, self.cuts) = (last_frame as f64, cuts.to_vec());
        self.start_run(time);
    }

    /// Carries out a command.
    pub fn apply(&mut self, command: Command) {
        let frame = self.time.floor();
        match command {
            Command::TogglePause if self.is_still() && frame >= self.last_frame => {
                self.paused = false;
                self.start_run(0.0);
            }
            Command::TogglePause => {
                self.paused = !self.paused;
                self.start_run(frame);
            }
            Command::SeekTo(frame) => self.start_run(frame.round()),
            Command::SeekBy(seconds) => self.start_run(frame + (seconds * FPS).round()),
            Command::Step(frames) => {
                self.paused = true;
                self.start_run(frame + frames);
            }
            Command::NextCut => self.next_cut(),
            Command::PreviousCut => self.previous_cut(),
            Command::ScaleSpeed(factor) => self.set_speed(self.speed * factor),
            Command::ResetSpeed => self.set_speed(1.0),
            Command::ToggleLoop => self.looping = !self.looping,
            Command::Hold(frame) => {
                self.held = true;
                self.start_run(frame.round());
            }
            Command::Release if self.held => {
                self.held = false;
                self.start_run(frame);
            }
            Command::Release => {}
        }
    }

    /// Moves on to where the clock says that the current run has got, in seconds. Returns whether
    /// the scene ended just now. The run goes on after that, so that the track can ring out.
    pub fn advance(&mut self, position: f64) -> bool {
        if self.is_still() {
            return false;
        }
        let time = position * FPS;
        self.time = time.min(self.last_frame).max(self.time);
        // The last frame has its full turn on the screen.
        if time >= self.last_frame + 1.0 {
            if self.looping {
                self.start_run(0.0);
            } else {
                self.ended = true;
            }
        }
        self.ended
    }

    /// Stops the run that went on after the end.
    pub fn fall_silent(&mut self) {
        if self.ended && self.run.speed > 0.0 {
            self.run = Run { serial: self.run.serial + 1, from: self.time / FPS, speed: 0.0 };
        }
    }

    /// What the sound and the clock should be doing.
    pub fn run(&self) -> Run {
        self.run
    }

    /// A whole frame while still.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The frame at which the scene ends.
    pub fn last_frame(&self) -> f64 {
        self.last_frame
    }

    /// The frames that start a new shot.
    pub fn cuts(&self) -> &[usize] {
        &self.cuts
    }

    /// 1 is normal.
    pub fn speed(&self) -> f64 {
        self.speed
    }

    /// Whether the end leads back to the start.
    pub fn is_looping(&self) -> bool {
        self.looping
    }

    /// Whether the viewer has paused.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Whether it has played to the end and rests there.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether it is paused, held or at the end.
    pub fn is_still(&self) -> bool {
        self.paused || self.held || self.ended
    }

    fn start_run(&mut self, time: f64) {
        self.time = time.clamp(0.0, self.last_frame);
        self.ended = false;
        let speed = if self.is_still() { 0.0 } else { self.speed };
        self.run = Run { serial: self.run.serial + 1, from: self.time / FPS, speed };
    }

    fn set_speed(&mut self, speed: f64) {
        // Going up and down by the same factor must come back to exactly 1.
        self.speed = if (speed - 1.0).abs() < 0.01 { 1.0 } else { speed.clamp(SLOWEST, FASTEST) };
        if !self.is_still() {
            self.start_run(self.time);
        }
    }

    fn next_cut(&mut self) {
        if let Some(&cut) = self.cuts.iter().find(|&&cut| cut as f64 > self.time) {
            self.start_run(cut as f64);
        }
    }

    fn previous_cut(&mut self) {
        let before = if self.is_still() { self.time } else { self.time - CUT_GRACE * self.speed };
        let cut = self.cuts.iter().rfind(|&&cut| (cut as f64) < before);
        self.start_run(cut.map_or(0.0, |&cut| cut as f64));
    }
}
