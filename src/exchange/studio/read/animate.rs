//! Working out where every node is in every frame.

use glam::{Affine3A, DVec3, Quat, Vec3};

use super::chunk::LARGEST;
use super::record::Record;
use super::spline;
use crate::clip::{Place, Result, quoted};
use crate::exchange::studio::document::{Kind, Node};
use crate::exchange::studio::lens::{View, vertical_fov};
use crate::exchange::studio::samples::Samples;

/// Frames times the nodes that move, which bounds both memory and time.
const MAX_POSES: usize = 4_000_000;

/// A node for each of the records, in `order`.
pub fn nodes(
    records: &[Record],
    order: &[usize],
    frames: usize,
    notices: &mut Vec<String>,
) -> Result<Vec<Node>> {
    let mut ranks = vec![0; records.len()];
    order.iter().enumerate().for_each(|(rank, &record)| ranks[record] = rank);
    let (mut nodes, mut poses) = (Vec::<Node>::new(), 0);
    for record in order.iter().map(|&index| &records[index]) {
        let [parent, target] = [record.parent, record.target].map(|it| it.map(|it| ranks[it]));
        let is_led = [parent, target].iter().flatten().any(|&it| nodes[it].world.changes());
        poses += if is_led || record.is_keyed() { frames } else { 1 };
        let place = Place::Offset(record.offset);
        place.check_limit("poses of nodes", poses, MAX_POSES)?;

        let above = parent.map(|parent| &nodes[parent].world);
        let mut node = Node { parent, ..node(record, above, frames) };
        check_size(&node, &place)?;
        if let Some(target) = target {
            aim(&mut node, views(record, &nodes[target], frames), above, notices);
        }
        nodes.push(node);
    }
    Ok(nodes)
}

fn node(record: &Record, above: Option<&Samples<Affine3A>>, frames: usize) -> Node {
    let translation = spline::values(&record.position, frames, DVec3::ZERO).map(|it| it.as_vec3());
    let rotation = spline::rotations(&record.rotation, frames);
    let scale = spline::values(&record.scale, frames, DVec3::ONE).map(|it| it.as_vec3());
    let moves = translation.changes() || rotation.changes() || scale.changes();
    let count = if moves { frames } else { above.map_or(1, Samples::count) };
    let world = Samples::new(count, |frame| {
        let (scale, rotation) = (scale.at(frame), rotation.at(frame));
        let own = Affine3A::from_scale_rotation_translation(scale, rotation, translation.at(frame));
        above.map_or(own, |above| above.at(frame) * own)
    });
    let kind = record.mesh.map_or(Kind::Empty, |mesh| {
        let toggles = &record.toggles.keys;
        let shown = Samples::new(if toggles.is_empty() { 1 } else { frames }, |frame| {
            toggles.partition_point(|key| key.frame <= frame as f64) % 2 == 0
        });
        Kind::Mesh { mesh, pivot: record.pivot.as_vec3(), shown }
    });
    let (id, offset, name) = (record.id, record.offset, record.full_name());
    Node { id, offset, name, kind, parent: None, translation, rotation, scale, world }
}

fn check_size(node: &Node, place: &Place) -> Result<()> {
    let fits = |world: &Affine3A| world.to_cols_array().iter().all(|it| it.abs() <= LARGEST);
    let Some(frame) = node.world.values().iter().position(|world| !fits(world)) else {
        return Ok(());
    };
    let name = quoted(&node.name);
    Err(place.invalid(format!("in frame {frame} the place or size of {name} is over {LARGEST:e}")))
}

/// All but the eye, which is where the node is.
fn views(record: &Record, target: &Node, frames: usize) -> Samples<View> {
    let [roll, fov] = [&record.roll, &record.fov].map(|it| spline::values(it, frames, 0.0));
    Samples::new(target.world.count().max(roll.count()).max(fov.count()), |frame| View {
        eye: Vec3::ZERO,
        target: target.world.at(frame).translation.into(),
        roll: roll.at(frame).to_radians() as f32,
        fov: vertical_fov(fov.at(frame)) as f32,
    })
}

/// Makes the node a camera. It takes only its position from its parent, so its own rotation and
/// scale must undo the parent's. Where a stretched parent makes that impossible, it is set free.
fn aim(
    node: &mut Node,
    views: Samples<View>,
    above: Option<&Samples<Affine3A>>,
    notices: &mut Vec<String>,
) {
    let count = views.count().max(node.world.count());
    let views = Samples::new(count, |frame| View {
        eye: node.world.at(frame).translation.into(),
        ..views.at(frame)
    });
    node.world = views.map(|view| Affine3A::from_rotation_translation(view.rotation(), view.eye));
    let own = above.map(|above| {
        Samples::new(count, |frame| split(above.at(frame).inverse() * node.world.at(frame)))
    });
    match own.filter(|own| !own.values().contains(&None)) {
        Some(own) => {
            let own = own.map(Option::unwrap_or_default);
            (node.scale, node.rotation) = (own.map(|it| it.0), own.map(|it| it.1));
        }
        None => {
            if node.parent.take().is_some() {
                let name = quoted(&node.name);
                notices.push(format!("{name} follows its stretched parent, but is not its child"));
            }
            node.translation = views.map(|view| view.eye);
            node.rotation = views.map(|view| view.rotation());
            node.scale = views.map(|_| Vec3::ONE);
        }
    }
    node.kind = Kind::Camera(views);
}

/// The scale and rotation of a matrix, unless it shears or has no size.
fn split(matrix: Affine3A) -> Option<(Vec3, Quat)> {
    let (scale, rotation, _) = matrix.to_scale_rotation_translation();
    let rotation = rotation.normalize();
    let again = Affine3A::from_scale_rotation_translation(scale, rotation, Vec3::ZERO);
    let tolerance = 1e-4 * scale.abs().min_element();
    again.matrix3.abs_diff_eq(matrix.matrix3, tolerance).then_some((scale, rotation))
}
