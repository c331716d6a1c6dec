//! What a picture shows of a stage.

use crate::motion::Camera;
use crate::raster::Look;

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
