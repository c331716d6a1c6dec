//! The actors: their skeletons, what they wear, and their hair.

pub mod anatomy;

mod assemble;
mod figure;
mod hair;
mod lara;
mod mannequin;
mod outfit;
mod part;
mod shape;

pub use assemble::assemble;
pub use figure::{Figure, PosedFigure};
pub use part::{Part, Role};
pub use shape::{Binding, Shape, ShapeVertex};
