//! What the mouse is over, and what a click or a drag means there.

use glam::Vec2;

use super::action::Action;
use crate::paint::Area;
use crate::player::library::MenuAction;
use crate::player::study::StudyAction;
use crate::player::time::Command;
use crate::player::window::Button;

/// A press that strays no further than this many pixels is a click.
const CLICK_SLACK: f32 = 4.0;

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

    pub fn press(&mut self, button: Button) -> Option<Action> {
        match (self.target(), button) {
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

    fn hover(&self) -> Option<Action> {
        let Target::Button(Action::Menu(MenuAction::Open(row))) = self.target()? else {
            return None;
        };
        Some(Action::Menu(MenuAction::Choose(row)))
    }
}
