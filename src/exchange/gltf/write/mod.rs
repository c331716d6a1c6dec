//! A staged scene as a `.glb`.

mod actor;
mod camera;
mod document;
mod keys;
mod materials;
mod piece;
mod set;

use std::io::Write;

use serde_json::json;

use crate::exchange::export::ExportError;
use crate::exchange::label;
use crate::stage::Stage;
pub use document::{Document, Usage};
use keys::SPACE;
pub use keys::Timeline;
use materials::Materials;

/// Writes scene `number`'s actors and camera and, `with_set`, the rooms that the camera sees.
pub fn write(
    stage: &Stage,
    number: usize,
    with_set: bool,
    out: &mut dyn Write,
) -> Result<(), ExportError> {
    let mut document = Document::default();
    let mut materials = Materials::new(stage.level());
    for position in 0..stage.figures().len() {
        actor::add(&mut document, &mut materials, stage, position)?;
    }
    camera::add(&mut document, stage.motion());
    if with_set {
        set::add(&mut document, &mut materials, stage)?;
    }
    document.add_root(json!({ "name": label::scene(number, stage) }));
    Ok(document.write(&format!("Scene {number}"), out)?)
}
