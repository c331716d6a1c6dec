//! The modelling kit: painted materials, the shapes that wear them, and skeletons of shapes.

mod animation;
mod atlas;
mod shape;
mod skeleton;

pub use animation::{Animation, Speed};
pub use atlas::{Atlas, BUMP_PAGE, Blend, Material, PAGE, Page, rgb, solid};
pub use cutseq::internals::motion::Pose;
pub use shape::{Face, Ring, Shape, Vertex};
pub use skeleton::{Bone, Model, rest_pose};
