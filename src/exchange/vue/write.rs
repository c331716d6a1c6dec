//! A scene as VUE.

use std::io::Write;

use glam::{Mat3, Quat};

use super::lens::focal_length;
use crate::clip::Space;
use crate::exchange::export::{self, ExportError, spaced};
use crate::exchange::label;
use crate::level::Skeleton;
use crate::stage::Stage;

const SPACE: Space = Space::Z_UP;

/// Writes the world matrix of every actor's meshes, and the camera, for each frame.
pub fn write(stage: &Stage, out: &mut dyn Write) -> Result<(), ExportError> {
    let motion = stage.motion();
    let actors = (0..motion.cast().len()).map(|position| {
        let skeleton = export::skeleton(stage, position)?;
        Ok((names(stage, position, &skeleton), skeleton))
    });
    let actors = actors.collect::<Result<Vec<_>, ExportError>>()?;

    writeln!(out, "VERSION 201")?;
    for frame in 0..motion.frame_count() {
        writeln!(out, "\nframe {frame}")?;
        let moment = motion.moment(frame as f64);
        for ((names, skeleton), pose) in actors.iter().zip(moment.poses) {
            for (name, bone) in names.iter().zip(skeleton.place(pose.position, pose.rotations)) {
                let turn = Mat3::from_quat(SPACE.rotation(Quat::from_mat3a(&bone.matrix3)));
                let position = spaced(SPACE.point(bone.translation.into()).to_array(), 2);
                writeln!(out, "transform \"{name}\"{}{position}", spaced(turn.to_cols_array(), 6))?;
            }
        }
        if actors.is_empty() {
            // With no actor's root to carry the scene's label, an empty object does.
            writeln!(out, "transform \"{}\" 1 0 0 0 1 0 0 0 1 0 0 0", label::scene(0, stage))?;
        }
        let camera = moment.camera;
        let points = [camera.eye, camera.target].map(|point| SPACE.point(point).to_array());
        let lens = spaced([camera.roll.to_degrees(), focal_length(camera.fov)], 5);
        writeln!(out, "camera{}{lens}", spaced(points.concat(), 2))?;
    }
    Ok(())
}

fn names(stage: &Stage, position: usize, skeleton: &Skeleton) -> Vec<String> {
    let motion = stage.motion();
    let actor = label::actor_tags(motion.cast()[position]);
    let names = skeleton.bones().iter().map(|bone| {
        let last = bone.parent.map_or_else(|| label::header_tags(stage), label::parent_tag);
        format!("{}{actor}{last}", bone.name)
    });
    names.collect()
}
