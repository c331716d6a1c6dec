//! The title, the timeline and the buttons.

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Style};
use super::icons::Icon;
use super::theme::{ACCENT, FAINT, HIGHLIGHT, QUIET, TEXT};
use crate::paint::{Area, Colour};
use crate::player::input::{Action, Target, Timeline};
use crate::player::study::{Study, StudyAction};
use crate::player::time::{Command, Sound, Transport};
use crate::player::words::{speed_label, timecode};

/// How much of the window the title and the controls take.
pub const TITLE_HEIGHT: f32 = 52.0;
pub const CONTROLS_HEIGHT: f32 = 68.0;

const MARGIN: f32 = 20.0;
const BUTTON: f32 = 34.0;

pub struct Controls<'a> {
    pub title: &'a str,
    pub transport: &'a Transport,
    pub sound: &'a Sound,
    pub blending: bool,
    pub study: &'a Study,
    pub is_dragged: bool,
}

struct Button {
    icon: Icon,
    colour: Colour,
    action: Action,
    tip: &'static str,
}

impl Controls<'_> {
    pub fn draw(&self, canvas: &mut Canvas) {
        let Vec2 { x: width, y: height } = canvas.area().size();
        let shade = Colour::BLACK.faded(0.75);
        canvas.shade(0.0, TITLE_HEIGHT + 24.0, shade);
        canvas.shade(height, height - CONTROLS_HEIGHT - 56.0, shade);
        canvas.target(
            Area { min: vec2(0.0, height - CONTROLS_HEIGHT), max: vec2(width, height) },
            Target::Cover,
        );

        let modes = Style::prose(16.0).coloured(ACCENT).right_aligned();
        let taken = canvas.text(vec2(width - MARGIN, 28.0), modes, &self.modes());
        canvas.text(
            vec2(MARGIN, 27.0),
            Style::prose(23.0).within(width - 3.0 * MARGIN - taken),
            self.title,
        );

        self.draw_timeline(canvas, height - 52.0);
        let (left, right) = (self.transport_buttons(), self.mode_buttons());
        let row = vec2(MARGIN - 10.0, height - 23.0);
        self.draw_time(canvas, row + vec2(BUTTON * left.len() as f32 + 12.0, 0.0));
        draw_buttons(canvas, row, &left);
        draw_buttons(canvas, row.with_x(width - row.x - BUTTON * right.len() as f32), &right);
    }

    /// Whatever is not as it was at the start.
    fn modes(&self) -> String {
        let (speed, volume) = (self.transport.speed(), self.sound.volume());
        let camera = if self.study.is_following() { "Following" } else { "Free camera" };
        let modes = [
            self.study.has_free_camera().then(|| camera.into()),
            (!self.blending).then(|| "30 fps".into()),
            (volume != 100).then(|| format!("Volume {volume}%")),
            (speed != 1.0).then(|| speed_label(speed)),
        ];
        modes.into_iter().flatten().collect::<Vec<String>>().join("  ·  ")
    }

    fn draw_time(&self, canvas: &mut Canvas, mut place: Vec2) {
        let (frame, last) = (self.transport.time() as usize, self.transport.last_frame() as usize);
        let (bright, quiet) = (Style::prose(17.0), Style::prose(17.0).coloured(QUIET));
        place.x += canvas.text(place, bright, &timecode(frame));
        place.x += canvas.text(place, quiet, &format!(" / {}", timecode(last + 1))) + 22.0;
        place.x += canvas.text(place, quiet, "frame ");
        place.x += canvas.text(place, bright, &frame.to_string());
        canvas.text(place, quiet, &format!(" / {last}"));
    }

    /// A bar for each shot, with a gap at each cut.
    fn draw_timeline(&self, canvas: &mut Canvas, y: f32) {
        let (left, right) = (MARGIN, canvas.area().max.x - MARGIN);
        let (scale, last_frame) = (canvas.scale(), self.transport.last_frame());
        let timeline = Timeline { left: left * scale, right: right * scale, last_frame };
        let reach = Area { min: vec2(0.0, y - 14.0), max: vec2(right + MARGIN, y + 11.0) };
        let is_hot = canvas.target(reach, Target::Timeline(timeline)) || self.is_dragged;

        let x_of = |frame: f64| left + (right - left) * (frame / last_frame.max(1.0)) as f32;
        let (playhead, half) = (x_of(self.transport.time()), if is_hot { 3.5 } else { 2.5 });
        let bar = |from: f32, to: f32| Area { min: vec2(from, y - half), max: vec2(to, y + half) };
        let mut start = left;
        for end in self.transport.cuts().iter().map(|&cut| x_of(cut as f64)).chain([right + 1.0]) {
            // Cuts that come thick and fast would leave no bar at all.
            if end - start >= 4.0 || end > right {
                canvas.fill(bar(playhead.max(start), end - 1.0), Colour::WHITE.faded(0.35));
                canvas.fill(bar(start, playhead.min(end - 1.0)), ACCENT);
                start = end + 1.5;
            }
        }
        canvas.disc(vec2(playhead, y), half + 4.0, TEXT);

        if let Some(mouse) = canvas.mouse().filter(|_| is_hot) {
            let frame = timeline.frame_at(mouse.x * scale) as usize;
            draw_tip(
                canvas,
                vec2(mouse.x, y - 26.0),
                &format!("{}  ·  frame {frame}", timecode(frame)),
            );
        }
    }

    fn transport_buttons(&self) -> [Button; 3] {
        let resting = self.transport.is_paused() || self.transport.has_ended();
        let (icon, tip) =
            if resting { (Icon::Play, "Play (Space)") } else { (Icon::Pause, "Pause (Space)") };
        [
            Button::new(icon, Action::Transport(Command::TogglePause), tip),
            Button::new(Icon::Previous, Action::PreviousScene, "Previous scene (<)"),
            Button::new(Icon::Next, Action::NextScene, "Next scene (>)"),
        ]
    }

    fn mode_buttons(&self) -> [Button; 6] {
        let sound = if self.sound.is_absent() {
            Button { colour: FAINT, ..Button::new(Icon::Silent, Action::Mute, "No sound") }
        } else if self.sound.is_muted() {
            Button::new(Icon::Silent, Action::Mute, "Unmute (m)").lit(true)
        } else {
            Button::new(
                Icon::Speaker((self.sound.volume() as u8).div_ceil(34)),
                Action::Mute,
                "Mute (m)",
            )
        };
        [
            sound,
            Button::new(Icon::Loop, Action::Transport(Command::ToggleLoop), "Loop (L)")
                .lit(self.transport.is_looping()),
            Button::new(Icon::Camera, Action::Study(StudyAction::FreeCamera), "Free camera (c)")
                .lit(self.study.has_free_camera()),
            Button::new(Icon::Letter("i"), Action::Study(StudyAction::Panel), "Actor's values (i)")
                .lit(self.study.shows_panel()),
            Button::new(Icon::List, Action::ListScenes, "Scenes (b)"),
            Button::new(Icon::Letter("?"), Action::Help, "Keys (?)"),
        ]
    }
}

impl Button {
    fn new(icon: Icon, action: Action, tip: &'static str) -> Self {
        Self { icon, colour: TEXT, action, tip }
    }

    fn lit(self, lit: bool) -> Self {
        if lit { Self { colour: ACCENT, ..self } } else { self }
    }
}

/// `start` is the middle of the row's left edge.
fn draw_buttons(canvas: &mut Canvas, start: Vec2, buttons: &[Button]) {
    for (index, button) in buttons.iter().enumerate() {
        let centre = start + vec2(BUTTON * (index as f32 + 0.5), 0.0);
        let area = Area::around(centre, Vec2::splat(BUTTON));
        if canvas.target(area, Target::Button(button.action)) {
            canvas.rounded(area, 7.0, HIGHLIGHT);
            draw_tip(canvas, centre - vec2(0.0, 55.0), button.tip);
        }
        button.icon.draw(canvas, centre, button.colour);
    }
}

/// As near to `centre` as the window's sides allow.
fn draw_tip(canvas: &mut Canvas, centre: Vec2, text: &str) {
    let style = Style::prose(16.0).centred();
    let reach = canvas.width_of(style, text) / 2.0 + MARGIN;
    canvas.label(centre.with_x(centre.x.min(canvas.area().max.x - reach).max(reach)), style, text);
}
