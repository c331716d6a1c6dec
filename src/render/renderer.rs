//! Puts a picture together.

use std::sync::Arc;

use glam::{Vec2, Vec3};

use super::batch::Batch;
use super::marker::{self, Label};
use super::optics::Optics;
use super::projection::Projection;
use super::scenery::Scenery;
use super::tiles::Tiles;
use super::view::View;
use super::{actors, effects, grid, props, visibility};
use crate::paint::Painter;
use crate::raster::{Picture, Rasterizer, Rect, Style, Textures, Triangle};
use crate::stage::{Atmosphere, Set, Shot, Stage};

/// Draws one stage. A picture depends on the time and the view alone, never on earlier pictures.
pub struct Renderer {
    stage: Arc<Stage>,
    tiles: Tiles,
    batch: Batch,
    rasterizer: Rasterizer,
    /// Loaded for the first label.
    painter: Option<Painter>,
}

impl Renderer {
    /// Gets the stage's textures ready.
    pub fn new(stage: Arc<Stage>) -> Self {
        let tiles = Tiles::new(stage.set());
        Self { stage, tiles, batch: Batch::default(), rasterizer: Rasterizer::new(), painter: None }
    }

    /// Fills the picture with the scene at `time`, which is in frames and may lie between two.
    pub fn draw(&mut self, time: f64, view: &View, picture: &mut Picture) {
        let stage = &*self.stage;
        let mut shot = stage.shot(time);
        shot.figures.iter_mut().for_each(|posed| posed.visible |= view.hidden_actors);
        let atmosphere = &stage.atmosphere(&shot);
        self.tiles.animate(shot.time);
        let optics = &optics(stage, &shot, atmosphere, view, &self.tiles, picture);
        let batch = &mut self.batch;
        batch.triangles.clear();

        let (cues, camera) = (stage.cues(), view.camera.unwrap_or(shot.camera));
        let scenery = set_in_view(stage, view).map(|set| {
            let sights = visibility::rooms_in_sight(set, cues, shot.frame(), &optics.projection);
            Scenery { set, cues, time: shot.time, camera, atmosphere, sights }
        });
        match &scenery {
            Some(scenery) => scenery.draw(batch, optics),
            None => grid::draw(batch, optics, ground(stage, shot.frame())),
        }
        if let Some(level) = stage.level() {
            props::draw(batch, optics, level, shot.time);
        }
        let mut labels = Vec::new();
        for (position, (figure, posed)) in stage.figures().iter().zip(&shot.figures).enumerate() {
            if !posed.visible {
                continue;
            }
            actors::draw(batch, optics, stage, &shot, &atmosphere.effects.glows, position);
            if figure.skeleton.is_none() {
                let text = format!("{} {}", figure.actor, figure.name);
                labels.push(Label { text, root: posed.bones[0].translation.into() });
            }
        }
        effects::draw(batch, optics, atmosphere, scenery.as_ref());
        if view.camera.is_none() {
            effects::draw_on_lens(batch, optics, atmosphere, scenery.as_ref());
        }
        effects::fade(batch, optics);

        let style = Style { look: view.look, gamma: view.gamma, ..Style::default() };
        self.rasterizer.render(&self.tiles.textures, &batch.triangles, style, picture);
        if !labels.is_empty() {
            marker::write_labels(
                &labels,
                self.painter.get_or_insert_with(Painter::new),
                optics,
                picture,
            );
        }
        if let Some(caption) = cues.caption(shot.frame()) {
            marker::write_caption(
                caption,
                self.painter.get_or_insert_with(Painter::new),
                optics,
                picture,
            );
        }
    }

    /// The point of the set that shows at a pixel of a picture of this size, if any does.
    #[doc(hidden)]
    pub fn point_at(&self, time: f64, view: &View, size: [u32; 2], pixel: Vec2) -> Option<Vec3> {
        let shot = self.stage.shot(time);
        let projection = Projection::new(&view.camera.unwrap_or(shot.camera), size[0], size[1]);
        let (eye, ray) = (projection.eye(), projection.ray(pixel));
        let Some(set) = set_in_view(&self.stage, view) else {
            let reach = (ground(&self.stage, shot.frame()).y - eye.y) / ray.y;
            return (reach > 0.0 && reach.is_finite()).then(|| eye + ray * reach);
        };
        let sights = visibility::rooms_in_sight(set, self.stage.cues(), shot.frame(), &projection);
        visibility::first_hit(set, &sights, eye, ray)
    }

    /// What the last picture was drawn from.
    #[doc(hidden)]
    pub fn triangles(&self) -> &[Triangle] {
        &self.batch.triangles
    }

    #[doc(hidden)]
    pub fn textures(&self) -> &Textures {
        &self.tiles.textures
    }
}

/// `None` where the grid is drawn in its place.
fn set_in_view<'a>(stage: &'a Stage, view: &View) -> Option<&'a Set> {
    stage.set().filter(|set| view.set && !set.level().rooms.is_empty())
}

fn ground(stage: &Stage, frame: usize) -> Vec3 {
    stage.level().and_then(props::ground).unwrap_or_else(|| stage.ground(frame))
}

fn optics<'a>(
    stage: &Stage,
    shot: &Shot,
    atmosphere: &'a Atmosphere,
    view: &View,
    tiles: &'a Tiles,
    picture: &Picture,
) -> Optics<'a> {
    // Another program's scene was not made for the game's camera.
    let is_filmed =
        view.camera.is_none() && stage.level().is_none_or(|level| level.props.is_empty());
    let is_dressed = is_filmed && !view.bare;
    let steps = if is_dressed { atmosphere.bars } else { 0.0 };
    let is_under_water = set_in_view(stage, view).filter(|_| is_filmed).is_some_and(|set| {
        let room = set.room_near(shot.camera.eye, stage.cues(), shot.frame());
        room.is_some_and(|room| set.level().rooms[room].is_water)
    });
    Optics {
        projection: Projection::new(
            &view.camera.unwrap_or(shot.camera),
            picture.width(),
            picture.height(),
        ),
        drawn: between_bars(steps, picture, view.shown_height),
        tiles,
        brightness: if is_dressed { atmosphere.brightness } else { 1.0 },
        mist: is_filmed.then_some(&atmosphere.mist),
        coats: if stage.set().is_some_and(Set::is_title) { 2 } else { 1 },
        under_water: is_under_water.then_some(shot.time),
        wireframe: view.wireframe,
    }
}

/// The game makes a bar's steps a whole number of pixels high, and the upper bar one pixel more.
/// In a picture too low for that, a step is a 256th of it.
fn between_bars(steps: f32, picture: &Picture, shown_height: Option<u32>) -> Rect {
    let shown = shown_height.unwrap_or(picture.height()).max(1);
    let (bar, extra) = match (shown - 1) / 256 {
        0 => (steps * shown as f32 / 256.0, 0.0),
        step => (steps * step as f32, steps.min(1.0)),
    };
    let rows = |pixels: f32| (pixels * picture.height() as f32 / shown as f32).round() as i32;
    let whole = picture.bounds();
    Rect { top: rows(bar + extra), bottom: whole.bottom - rows(bar), ..whole }
}
