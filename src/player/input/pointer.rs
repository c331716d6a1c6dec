//! What the mouse is over, and what a click or a drag means there.

use std::time::{Duration, Instant};

use glam::Vec2;

use super::action::Action;
use crate::paint::Area;
use crate::player::library::MenuAction;
use crate::player::study::StudyAction;
use crate::player::time::Command;
use crate::player::window::Button;

/// A press that strays no further than this many pixels is a click.
const CLICK_SLACK: f32 = 4.0;
const DOUBLE_CLICK: Duration = Duration::from_millis(500);

/// Something on screen that the mouse can act on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Button(Action),
    Timeline(Timeline),
    /// At this position in the cast.
    Actor(usize),
    /// The ground of the actor's panel.
    Panel,
    /// The ground of anything else that covers the scene.
    Cover,
}

/// Where the frames lie along the timeline, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub left: f32,
    pub right: f32,
    pub last_frame: f64,
}

impl Timeline {
    pub fn frame_at(self, x: f32) -> f64 {
        let share = (x - self.left) / (self.right - self.left).max(1.0);
        (f64::from(share.clamp(0.0, 1.0)) * self.last_frame).round()
    }
}

#[derive(Default)]
pub struct Pointer {
    /// In pixels. `None` while it is elsewhere.
    position: Option<Vec2>,
    /// Those of the last picture, from back to front.
    targets: Vec<(Area, Target)>,
    grip: Option<Grip>,
    /// When and where a row of a list was last clicked.
    opened: Option<(Instant, Vec2)>,
}

#[derive(Clone, Copy)]
enum Grip {
    Timeline(Timeline),
    /// `pressed_at` is forgotten once the press has become a drag.
    Scene {
        button: Button,
        pressed_at: Option<Vec2>,
    },
}

impl Pointer {
    pub fn position(&self) -> Option<Vec2> {
        self.position
    }

    pub fn set_targets(&mut self, targets: Vec<(Area, Target)>) {
        self.targets = targets;
    }

    /// A drag goes on outside the window.
    pub fn leave(&mut self) {
        self.position = self.position.filter(|_| self.grip.is_some());
    }

    pub fn target(&self) -> Option<Target> {
        let position = self.position?;
        self.targets.iter().rfind(|(area, _)| area.contains(position)).map(|&(_, target)| target)
    }

    pub fn holds_timeline(&self) -> bool {
        matches!(self.grip, Some(Grip::Timeline(_)))
    }

    pub fn press(&mut self, button: Button, now: Instant) -> Option<Action> {
        if self.holds_timeline() || self.ends_a_double_click(now) {
            return None;
        }
        match (self.target(), button) {
            (Some(Target::Button(open @ Action::Menu(MenuAction::Open(_)))), Button::Left) => {
                self.opened = Some((now, self.position?));
                Some(open)
            }
            (Some(Target::Button(action)), Button::Left) => Some(action),
            (Some(Target::Timeline(timeline)), Button::Left) => {
                self.grip = Some(Grip::Timeline(timeline));
                Some(Action::Transport(Command::Hold(timeline.frame_at(self.position?.x))))
            }
            (Some(Target::Actor(_)) | None, _) => {
                self.grip = Some(Grip::Scene { button, pressed_at: self.position });
                None
            }
            (Some(_), _) => None,
        }
    }

    /// `height` is the window's.
    pub fn move_to(&mut self, position: Vec2, height: f32) -> Option<Action> {
        let previous = self.position.replace(position).unwrap_or(position);
        let Some(grip) = &mut self.grip else { return self.hover() };
        match grip {
            Grip::Timeline(timeline) => {
                Some(Action::Transport(Command::Hold(timeline.frame_at(position.x))))
            }
            Grip::Scene { pressed_at: Some(start), .. }
                if start.distance(position) < CLICK_SLACK =>
            {
                None
            }
            Grip::Scene { button, pressed_at } => {
                let drag = (position - pressed_at.take().unwrap_or(previous)) / height;
                Some(Action::Study(match button {
                    Button::Left => StudyAction::Orbit(drag),
                    Button::Right => StudyAction::Pan(drag),
                }))
            }
        }
    }

    pub fn release(&mut self) -> Option<Action> {
        match (self.grip.take()?, self.target()) {
            (Grip::Timeline(_), _) => Some(Action::Transport(Command::Release)),
            (Grip::Scene { pressed_at: None, .. }, _) => None,
            (Grip::Scene { button: Button::Right, .. }, _) => {
                Some(Action::Transport(Command::TogglePause))
            }
            (_, Some(Target::Actor(actor))) => Some(Action::Study(StudyAction::Choose(actor))),
            _ => self.position.map(Action::PrintPoint),
        }
    }

    /// Its first click has opened a row, and the second would act on whatever is there now.
    fn ends_a_double_click(&self, now: Instant) -> bool {
        self.opened.zip(self.position).is_some_and(|((then, there), here)| {
            now < then + DOUBLE_CLICK && there.distance(here) < CLICK_SLACK
        })
    }

    fn hover(&self) -> Option<Action> {
        let Target::Button(Action::Menu(MenuAction::Open(row))) = self.target()? else {
            return None;
        };
        Some(Action::Menu(MenuAction::Choose(row)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over(target: Target) -> Pointer {
        let mut pointer = Pointer::default();
        pointer.set_targets(vec![(Area::new(Vec2::ZERO, Vec2::splat(10.0)), target)]);
        pointer.move_to(Vec2::ONE, 100.0);
        pointer
    }

    #[test]
    fn another_button_does_not_take_the_timeline_away() {
        let mut pointer =
            over(Target::Timeline(Timeline { left: 0.0, right: 9.0, last_frame: 9.0 }));
        pointer.press(Button::Left, Instant::now());
        pointer.move_to(Vec2::splat(50.0), 100.0);
        pointer.press(Button::Right, Instant::now());
        assert_eq!(pointer.release(), Some(Action::Transport(Command::Release)));
    }

    #[test]
    fn a_double_click_opens_one_row() {
        let (open, start) = (Action::Menu(MenuAction::Open(0)), Instant::now());
        let mut pointer = over(Target::Button(open));
        let click = |after| pointer.press(Button::Left, start + Duration::from_millis(after));
        assert_eq!([0, 200, 900].map(click), [Some(open), None, Some(open)]);
    }
}
