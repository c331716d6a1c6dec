//! One actor as BVH.

use std::io::{self, Write};

use glam::{IVec3, Vec3};

use crate::clip::{FPS, Space};
use crate::exchange::export::{ExportError, spaced};
use crate::exchange::label;
use crate::level::Joint;
use crate::motion::TURN;
use crate::stage::Stage;

const SPACE: Space = Space::Y_UP;
const DECIMALS: usize = 6;
/// The length, in world units, that a bone with no child is drawn with.
const END_SITE: f32 = 64.0;
/// A level may hold a chain of any length.
const DEEPEST_INDENT: usize = 32;

/// Writes the actor at a position in the cast.
pub fn write(stage: &Stage, position: usize, out: &mut dyn Write) -> Result<(), ExportError> {
    let motion = stage.motion();
    let actor = motion.cast()[position];
    let skeleton = stage.figures()[position].skeleton.as_ref();
    let bones = &skeleton.ok_or(ExportError::NoSkeleton(actor.index))?.bones()[..actor.meshes];
    let tags = label::actor_tags(actor) + &label::header_tags(stage);
    let order = hierarchy(bones, &tags, out)?;

    writeln!(out, "MOTION\nFrames: {}\nFrame Time: {:.7}", motion.frame_count(), FPS.recip())?;
    for frame in motion.frames() {
        let actor = frame.actor(position);
        let rotations: Vec<_> = actor.rotations().collect();
        let root = SPACE.point(IVec3::from(actor.position()).as_vec3());
        let angles = order.iter().flat_map(|&mesh| channels(rotations[mesh]));
        writeln!(
            out,
            "{}",
            spaced(root.to_array().into_iter().chain(angles), DECIMALS).trim_start()
        )?;
    }
    Ok(())
}

/// Returns the meshes in the order of their channels.
fn hierarchy(bones: &[Joint], tags: &str, out: &mut dyn Write) -> io::Result<Vec<usize>> {
    writeln!(out, "HIERARCHY")?;
    let mut order = Vec::new();
    // `None` closes the joint at that depth.
    let mut waiting = vec![(Some(0), 0)];
    while let Some((mesh, depth)) = waiting.pop() {
        let indent = "\t".repeat(DEEPEST_INDENT.min(depth));
        let Some(mesh) = mesh else {
            writeln!(out, "{indent}}}")?;
            continue;
        };
        let children: Vec<_> =
            (mesh..bones.len()).filter(|&it| bones[it].parent == Some(mesh)).collect();
        for line in joint(&bones[mesh], tags, children.is_empty()).lines() {
            writeln!(out, "{indent}{line}")?;
        }
        order.push(mesh);
        waiting.push((None, depth));
        waiting.extend(children.into_iter().rev().map(|child| (Some(child), depth + 1)));
    }
    Ok(order)
}

/// A joint's lines, but for its children and its closing brace.
fn joint(bone: &Joint, tags: &str, is_leaf: bool) -> String {
    let offset = |offset| spaced(SPACE.point(offset).to_array(), DECIMALS);
    let (head, start, channels) = match bone.parent {
        None => {
            (format!("ROOT {}{tags}", bone.name), Vec3::ZERO, "6 Xposition Yposition Zposition")
        }
        Some(_) => (format!("JOINT {}", bone.name), bone.offset, "3"),
    };
    let start = offset(start);
    let lines =
        format!("{head}\n{{\n\tOFFSET{start}\n\tCHANNELS {channels} Yrotation Xrotation Zrotation");
    if !is_leaf {
        return lines;
    }
    let end = offset(Vec3::Y * END_SITE.copysign(bone.offset.y));
    format!("{lines}\n\tEnd Site\n\t{{\n\t\tOFFSET{end}\n\t}}")
}

/// The game's own angles in degrees, in the order that it applies them.
fn channels(angles: [u16; 3]) -> [f32; 3] {
    let degrees =
        |angle: u16| f32::from((angle + TURN / 2) % TURN) * 360.0 / f32::from(TURN) - 180.0;
    let angles = SPACE.direction(angles.map(degrees).into());
    [angles.y, angles.x, angles.z]
}
