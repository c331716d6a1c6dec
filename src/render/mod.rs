//! A stage becomes a picture: what is seen, in what order, and between which bars.

mod actors;
mod batch;
mod effects;
mod grid;
mod marker;
mod optics;
mod projection;
mod props;
mod renderer;
mod scenery;
mod sky;
mod tiles;
mod trim;
mod view;
mod visibility;

pub use projection::Projection;
pub use renderer::Renderer;
pub use view::View;
pub use visibility::rooms_seen;
