//! A stage becomes a picture: what is seen, in what order, and between which bars.

mod batch;
mod grid;
mod marker;
mod projection;
mod scenery;
mod shadow;
mod sky;
mod tiles;
mod visibility;

use std::sync::Arc;

use glam::{Vec2, Vec3};

use crate::motion::Camera;
use crate::paint::Painter;
use crate::raster::{Look, Picture, Rasterizer, Rect, Style, Textures, Triangle};
use crate::stage::{Bounds, NEUTRAL, Role, Shot, Stage, Surface};
use batch::{Batch, Finish, Optics};
use marker::Label;
use scenery::Scenery;
use shadow::Shadow;
use tiles::Tiles;

pub use projection::Projection;

/// The share of the height that each black bar covers.
const BAR: f32 = 28.0 / 256.0;

/// How to look at a scene. The default is how the game shows it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// A camera to use in place of the scene's. It has no bars, fades or fog.
    #[doc(hidden)]
    pub camera: Option<Camera>,
    /// Leaves out the bars and fades.
    pub bare: bool,
    /// Draws the level, if there is one, rather than a floor grid.
    pub set: bool,
    /// Draws the actors that the cues hide, too.
    pub hidden_actors: bool,
    /// Outlines every face.
    pub wireframe: bool,
    /// How edges and textures are sampled.
    pub look: Look,
    /// Above 1 it brightens the darker colours, and below 1 it darkens them.
    pub gamma: f32,
    /// The height that the picture will be stretched to, which the bars then go by.
    #[doc(hidden)]
    pub shown_height: Option<u32>,
}

impl Default for View {
    fn default() -> Self {
        Self {
            camera: None,
            bare: false,
            set: true,
            hidden_actors: false,
            wireframe: false,
            look: Look::default(),
            gamma: 1.0,
            shown_height: None,
        }
    }
}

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
        let tiles = Tiles::new(stage.level());
        Self { stage, tiles, batch: Batch::default(), rasterizer: Rasterizer::new(), painter: None }
    }

    /// Fills the picture with the scene at `time`, which is in frames and may lie between two.
    pub fn draw(&mut self, time: f64, view: &View, picture: &mut Picture) {
        let stage = &*self.stage;
        let shot = stage.shot(time);
        if let Some(level) = stage.level() {
            self.tiles.animate(level, shot.time);
        }
        let optics = optics(&shot, view, &self.tiles, picture);
        let batch = &mut self.batch;
        batch.triangles.clear();

        let scenery = stage.set().filter(|_| view.set).map(|set| {
            let sights = visibility::rooms_in_sight(
                set,
                stage.cues(),
                shot.frame(),
                &optics.projection,
                optics.viewport.rect,
            );
            Scenery { set, cues: stage.cues(), shot: &shot, sights }
        });
        let ground = || stage.ground(shot.frame());
        let mut casters = Vec::new();
        match &scenery {
            Some(scenery) => casters = scenery.draw(batch, &optics),
            None => grid::draw(batch, &optics, ground()),
        }

        let mut labels = Vec::new();
        for (position, (figure, posed)) in stage.figures().iter().zip(&shot.figures).enumerate() {
            if !posed.visible && !view.hidden_actors {
                continue;
            }
            casters.push(draw_figure(batch, &optics, stage, &shot, position));
            if figure.skeleton.is_none() {
                let text = format!("{} {}", figure.actor, figure.name);
                labels.push(Label { text, root: posed.bones[0].translation.into() });
            }
        }
        for shadow in casters.into_iter().filter_map(Shadow::under) {
            match &scenery {
                Some(scenery) => scenery.draw_shadow(batch, &optics, &shadow),
                None => shadow.draw(batch, &optics, &[grid::floor(ground())]),
            }
        }

        let style = Style { look: view.look, gamma: view.gamma, ..Style::default() };
        self.rasterizer.render(&self.tiles.textures, &batch.triangles, style, picture);
        if !labels.is_empty() {
            let painter = self.painter.get_or_insert_with(Painter::new);
            marker::write_labels(&labels, painter, &optics, picture);
        }
    }

    /// The point of the set that shows at a pixel of a picture of this size, if any does.
    #[doc(hidden)]
    pub fn point_at(&self, time: f64, view: &View, size: [u32; 2], pixel: Vec2) -> Option<Vec3> {
        let shot = self.stage.shot(time);
        let projection = Projection::new(&view.camera.unwrap_or(shot.camera), size[0], size[1]);
        let (eye, ray) = (projection.eye(), projection.ray(pixel));
        let Some(set) = self.stage.set().filter(|_| view.set) else {
            let reach = (self.stage.ground(shot.frame()).y - eye.y) / ray.y;
            return (reach > 0.0 && reach.is_finite()).then(|| eye + ray * reach);
        };
        let whole = Rect { left: 0, top: 0, right: size[0] as i32, bottom: size[1] as i32 };
        let sights =
            visibility::rooms_in_sight(set, self.stage.cues(), shot.frame(), &projection, whole);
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

/// The rooms that the scene's camera sees in a frame, in a picture of this size.
pub fn rooms_seen(stage: &Stage, frame: usize, width: u32, height: u32) -> Vec<usize> {
    let projection = Projection::new(&stage.motion().camera(frame as f64), width, height);
    let whole = Rect { left: 0, top: 0, right: width as i32, bottom: height as i32 };
    let sights = stage
        .set()
        .map(|set| visibility::rooms_in_sight(set, stage.cues(), frame, &projection, whole));
    sights.into_iter().flatten().map(|sight| sight.room).collect()
}

fn optics<'a>(shot: &Shot, view: &View, tiles: &'a Tiles, picture: &Picture) -> Optics<'a> {
    let dressed = !view.bare && view.camera.is_none();
    let projection =
        Projection::new(&view.camera.unwrap_or(shot.camera), picture.width(), picture.height());
    let bar =
        if dressed && shot.letterbox { (picture.height() as f32 * BAR).round() as i32 } else { 0 };
    let whole = picture.bounds();
    Optics {
        projection,
        viewport: projection.frustum(Rect { top: bar, bottom: whole.bottom - bar, ..whole }),
        tiles,
        brightness: if dressed { shot.brightness } else { 1.0 },
        fog: view.camera.is_none(),
        wireframe: view.wireframe,
    }
}

/// Draws what the actor wears in this frame, and gives the bounds of its body.
fn draw_figure(
    batch: &mut Batch,
    optics: &Optics,
    stage: &Stage,
    shot: &Shot,
    position: usize,
) -> Bounds {
    let (figure, posed) = (&stage.figures()[position], &shot.figures[position]);
    let mut bounds = Bounds::default();
    let Some(skeleton) = &figure.skeleton else {
        marker::draw(batch, optics, posed.bones[0]);
        return bounds;
    };
    let lighting = stage.lighting(position, shot.frame());
    for part in figure.parts.iter().filter(|part| figure.wears(part, stage.cues(), shot.frame())) {
        let vertices = part.shape.vertices.iter().map(|vertex| {
            let (position, surface) = vertex.posed(skeleton, &posed.bones);
            if !matches!(part.role, Role::MuzzleFlash(_)) {
                bounds = bounds.union(Bounds::around([position]));
            }
            let normal = if let Surface::Lit(normal) = surface { Some(normal) } else { None };
            let light = lighting.at(position, surface, Vec3::splat(2.0 * NEUTRAL))
                + shot.flare_at(position, normal);
            (optics.projection.view(position), light.into())
        });
        batch.mesh(
            optics,
            &optics.viewport,
            vertices,
            &part.shape.faces,
            part.shape.colour.map_or(Finish::Textures, Finish::Plain),
        );
    }
    bounds
}
