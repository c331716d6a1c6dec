//! The tools for studying a scene: the free camera, the chosen actor and what is drawn.

use std::ops::{Range, RangeInclusive};

use glam::{Vec2, Vec3, vec2};

use super::action::StudyAction;
use super::orbit::Orbit;
use crate::motion::Camera;
use crate::player::words::on_or_off;
use crate::raster::Look;
use crate::render::View;
use crate::stage::Stage;

const GAMMAS: RangeInclusive<f32> = 0.1..=10.0;

#[derive(Default)]
pub struct Study {
    /// While following, its focus is relative to the actor.
    orbit: Option<Orbit>,
    following: bool,
    /// A position in the cast.
    actor: usize,
    panel: bool,
    /// The first node that the panel shows.
    first_node: usize,
    skeletons: bool,
    trails: bool,
    view: View,
}

impl Study {
    pub fn new(view: View) -> Self {
        Self { view, ..Self::default() }
    }

    pub fn actor(&self) -> usize {
        self.actor
    }

    pub fn shows_panel(&self) -> bool {
        self.panel
    }

    pub fn shows_skeletons(&self) -> bool {
        self.skeletons
    }

    pub fn shows_trails(&self) -> bool {
        self.trails
    }

    /// Which of `nodes` the panel shows, if it has room for `rows`.
    pub fn panel_page(&mut self, nodes: usize, rows: usize) -> Range<usize> {
        let rows = rows.min(nodes);
        self.first_node = self.first_node.min(nodes - rows);
        self.first_node..self.first_node + rows
    }

    pub fn has_free_camera(&self) -> bool {
        self.orbit.is_some()
    }

    pub fn is_following(&self) -> bool {
        self.following
    }

    /// Whether it matters which actor is chosen.
    pub fn is_active(&self) -> bool {
        self.has_free_camera() || self.panel || self.skeletons || self.trails
    }

    /// Another scene is in another place, with another cast. What is drawn stays as it is.
    pub fn leave_scene(&mut self) {
        (self.orbit, self.following, self.actor, self.first_node) = (None, false, 0, 0);
    }

    /// A scene that has been reloaded may have fewer actors.
    pub fn keep_within(&mut self, stage: &Stage) {
        self.actor = self.actor.min(stage.figures().len().saturating_sub(1));
    }

    /// The free camera, or else the scene's.
    pub fn camera(&self, stage: &Stage, time: f64) -> Camera {
        self.view(stage, time).camera.unwrap_or_else(|| stage.motion().camera(time))
    }

    pub fn view(&self, stage: &Stage, time: f64) -> View {
        let camera = self.orbit.map(|mut orbit| {
            orbit.focus += self.anchor(stage, time);
            orbit.camera()
        });
        View { camera, ..self.view }
    }

    /// Returns what to tell the viewer, if anything.
    pub fn apply(&mut self, action: StudyAction, stage: &Stage, time: f64) -> Option<String> {
        let toggle = |name: &str, switch: &mut bool| {
            *switch = !*switch;
            Some(on_or_off(name, *switch))
        };
        match action {
            StudyAction::FreeCamera => self.toggle_free_camera(stage, time),
            StudyAction::Orbit(drag) => self.free_camera(stage, time).turn(drag),
            StudyAction::Pan(drag) => self.free_camera(stage, time).pan(drag),
            StudyAction::Zoom(notches) => self.free_camera(stage, time).zoom(notches),
            StudyAction::Follow => self.toggle_following(stage, time),
            StudyAction::Choose(actor) => return self.choose(actor, stage),
            StudyAction::ChooseNext(step) => {
                let count = stage.figures().len() as isize;
                let next = (self.actor as isize + step).checked_rem_euclid(count)?;
                return self.choose(next as usize, stage);
            }
            StudyAction::Panel => self.panel = !self.panel,
            StudyAction::ScrollPanel(rows) => {
                self.first_node = self.first_node.saturating_add_signed(rows)
            }
            StudyAction::Skeletons => return toggle("Skeletons", &mut self.skeletons),
            StudyAction::Trails => return toggle("Root trails", &mut self.trails),
            StudyAction::Wireframe => return toggle("Wireframe", &mut self.view.wireframe),
            StudyAction::Set => return toggle("Set", &mut self.view.set),
            StudyAction::HiddenActors => {
                return toggle("Hidden actors", &mut self.view.hidden_actors);
            }
            StudyAction::Look => return Some(self.toggle_look().into()),
            StudyAction::Gamma(factor) => {
                let gamma = (self.view.gamma * factor).clamp(*GAMMAS.start(), *GAMMAS.end());
                // Going up and down again must come back to exactly 1.
                self.view.gamma = if (gamma - 1.0).abs() < 0.04 { 1.0 } else { gamma };
                return Some(format!("Gamma {:.2}", self.view.gamma));
            }
        }
        None
    }

    fn toggle_look(&mut self) -> &'static str {
        let (look, name) = match self.view.look {
            Look::Smooth => (Look::Game, "Look: the game's"),
            _ => (Look::Smooth, "Look: smooth"),
        };
        self.view.look = look;
        name
    }

    /// Starts back and to one side, from where the scene's camera can be seen.
    fn toggle_free_camera(&mut self, stage: &Stage, time: f64) {
        const ASIDE: Vec2 = vec2(0.14, 0.07);
        self.following = false;
        if self.orbit.take().is_none() {
            let orbit = self.free_camera(stage, time);
            orbit.focus = orbit.focus.lerp(orbit.camera().eye, 0.3);
            orbit.turn(ASIDE);
            orbit.zoom(-4.0);
        }
    }

    fn toggle_following(&mut self, stage: &Stage, time: f64) {
        let anchor = self.anchor(stage, time);
        self.following = !self.following && self.root(stage, time).is_some();
        let following = self.following;
        let orbit = self.free_camera(stage, time);
        orbit.focus = if following { Vec3::ZERO } else { orbit.focus + anchor };
    }

    fn choose(&mut self, actor: usize, stage: &Stage) -> Option<String> {
        let figure = stage.figures().get(actor)?;
        (self.actor, self.first_node) = (actor, 0);
        Some(format!("Actor {}: {}", figure.actor, figure.name))
    }

    /// Takes over from the scene's camera without a jump, if it has not yet.
    fn free_camera(&mut self, stage: &Stage, time: f64) -> &mut Orbit {
        let subject = self.root(stage, time);
        self.orbit.get_or_insert_with(|| Orbit::from_camera(stage.motion().camera(time), subject))
    }

    fn anchor(&self, stage: &Stage, time: f64) -> Vec3 {
        self.root(stage, time).filter(|_| self.following).unwrap_or_default()
    }

    fn root(&self, stage: &Stage, time: f64) -> Option<Vec3> {
        (self.actor < stage.figures().len()).then(|| stage.motion().pose(self.actor, time).position)
    }
}
