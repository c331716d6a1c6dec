//! The table and the CSV, which both have a row for each node in each frame.

use std::fmt;
use std::io::{self, Write};

use super::frames::Dump;
use crate::archive::{Actor, Owner};
use crate::cli::message::count;
use crate::exchange::json::{ActorJson, FrameJson};
use crate::motion::{Lens, TURN};

/// One node in one frame.
#[derive(Clone, Copy)]
struct Row {
    owner: Owner,
    slot: Option<u16>,
    node: usize,
    kind: &'static str,
    values: [i32; 3],
    degrees: [Option<f64>; 3],
    joint: Option<[i32; 3]>,
    visible: Option<bool>,
}

impl Row {
    fn new(owner: Owner, node: usize, kind: &'static str, values: [i32; 3]) -> Self {
        Self {
            owner,
            slot: None,
            node,
            kind,
            values,
            degrees: [None; 3],
            joint: None,
            visible: None,
        }
    }
}

fn rows(frame: &FrameJson, cast: &[Actor]) -> impl Iterator<Item = Row> {
    let camera = [
        Row::new(Owner::Camera, 0, "target", frame.camera.target),
        Row::new(Owner::Camera, 1, "eye", frame.camera.eye),
    ];
    let lens = frame.lens.iter().map(|lens| Row {
        degrees: [
            Some(degrees(lens.roll.into())),
            Some(f64::from(lens.fov) / f64::from(Lens::FOV_PER_DEGREE)),
            None,
        ],
        ..Row::new(Owner::Lens, 0, "lens", [lens.roll.into(), lens.fov.into(), 0])
    });
    let actors =
        frame.actors.iter().zip(cast).flat_map(|(actor, cast)| actor_rows(actor, cast.slot));
    camera.into_iter().chain(lens).chain(actors)
}

fn actor_rows(actor: &ActorJson, slot: u16) -> impl Iterator<Item = Row> {
    let root = Row {
        slot: Some(slot),
        visible: actor.skeleton.as_ref().map(|skeleton| skeleton.visible),
        ..Row::new(Owner::Actor(actor.index), 0, "position", actor.position)
    };
    let joints = actor.skeleton.as_ref().and_then(|skeleton| skeleton.joints.as_ref());
    let meshes = actor.rotations.iter().enumerate().map(move |(mesh, angles)| {
        let values = angles.map(i32::from);
        let (degrees, joint) = (values.map(degrees).map(Some), joints.map(|joints| joints[mesh]));
        Row { node: mesh + 1, kind: "rotation", values, degrees, joint, ..root }
    });
    [root].into_iter().chain(meshes)
}

fn degrees(angle: i32) -> f64 {
    f64::from(angle) * 360.0 / f64::from(TURN)
}

pub(super) fn write_table(out: &mut dyn Write, dump: &Dump<'_>) -> io::Result<()> {
    let (scene, has_joints) = (&dump.scene, dump.has_joints());
    writeln!(
        out,
        "Scene {}: {}, {}",
        scene.number(),
        count(scene.frame_count(), "frame"),
        count(scene.cast().len(), "actor")
    )?;
    let joint_heading = if has_joints { "  joint x  joint y  joint z" } else { "" };
    writeln!(
        out,
        "frame  block     node  kind            x       y       z   x deg   y deg   z deg{joint_heading}"
    )?;
    for frame in dump.frames() {
        for row in rows(&frame, scene.cast()) {
            let Row { node, kind, values: [x, y, z], .. } = row;
            write!(
                out,
                "{:5}  {:9} {node:4}  {kind:9}{x:8}{y:8}{z:8}",
                frame.frame,
                row.owner.to_string()
            )?;
            row.degrees.into_iter().flatten().try_for_each(|angle| write!(out, "{angle:8.1}"))?;
            row.joint.into_iter().flatten().try_for_each(|place| write!(out, "{place:9}"))?;
            writeln!(
                out,
                "{}",
                if node == 0 && row.visible == Some(false) { "  hidden" } else { "" }
            )?;
        }
    }
    writeln!(out)
}

pub(super) fn write_csv_heading(out: &mut dyn Write, has_joints: bool) -> io::Result<()> {
    let joints = if has_joints { ",joint_x,joint_y,joint_z,visible" } else { "" };
    writeln!(out, "scene,frame,actor,slot,node,kind,x,y,z,x_degrees,y_degrees,z_degrees{joints}")
}

pub(super) fn write_csv(out: &mut dyn Write, dump: &Dump<'_>) -> io::Result<()> {
    for frame in dump.frames() {
        for row in rows(&frame, dump.scene.cast()) {
            let Row { node, kind, values: [x, y, z], .. } = row;
            let (actor, slot) = (Cell(row.owner.actor()), Cell(row.slot));
            let [x_degrees, y_degrees, z_degrees] = row.degrees.map(Cell);
            write!(
                out,
                "{},{},{actor},{slot},{node},{kind},{x},{y},{z}",
                dump.scene.number(),
                frame.frame
            )?;
            write!(out, ",{x_degrees:.3},{y_degrees:.3},{z_degrees:.3}")?;
            if dump.has_joints() {
                let [x, y, z] = [0, 1, 2].map(|axis| Cell(row.joint.map(|joint| joint[axis])));
                write!(out, ",{x},{y},{z},{}", Cell(row.visible))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// Empty where it does not apply.
struct Cell<T>(Option<T>);

impl<T: fmt::Display> fmt::Display for Cell<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.as_ref().map_or(Ok(()), |value| value.fmt(f))
    }
}
