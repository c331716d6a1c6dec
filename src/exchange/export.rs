//! What the writers of every format share.

use std::borrow::Cow;
use std::io;

use glam::Vec3;

use crate::level::Skeleton;
use crate::stage::Stage;

/// Why a scene could not be exported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// BVH is a hierarchy, which only the actor's model has.
    #[error("the skeleton of actor {0} is unknown; name a level that has its model with --level")]
    NoSkeleton(usize),
    /// An actor has no mesh to carry its position.
    #[error("actor {0} has no meshes")]
    NoMeshes(usize),
}

/// The skeleton of the actor at a position in the cast. Where that is unknown, every mesh hangs
/// from the first with no offset, which claims no shape but keeps each rotation.
pub fn skeleton(stage: &Stage, position: usize) -> Result<Cow<'_, Skeleton>, ExportError> {
    let actor = stage.motion().cast()[position];
    if let Some(skeleton) = &stage.figures()[position].skeleton {
        return Ok(Cow::Borrowed(skeleton));
    }
    if actor.meshes == 0 {
        return Err(ExportError::NoMeshes(actor.index));
    }
    let mut skeleton = Skeleton::default();
    for mesh in 0..actor.meshes {
        skeleton.add(format!("mesh_{mesh}"), (mesh > 0).then_some(0), Vec3::ZERO);
    }
    Ok(Cow::Owned(skeleton))
}

/// The numbers, each after a space, to a fixed number of decimals and never as `-0`.
pub fn spaced(numbers: impl IntoIterator<Item = f32>, decimals: usize) -> String {
    let smallest = 0.5 * 0.1_f32.powi(decimals as i32);
    let numbers =
        numbers.into_iter().map(|number| if number.abs() < smallest { 0.0 } else { number });
    numbers.map(|number| format!(" {number:.decimals$}")).collect()
}
