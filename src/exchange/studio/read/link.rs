//! Finding what each node refers to, and supplying the nodes that the file leaves out.

use std::collections::{HashMap, HashSet, VecDeque};

use glam::DAffine3;

use super::contents::{Contents, StoredCamera};
use super::keys::Keys;
use super::record::{Record, Role};
use crate::clip::{Place, Result, quoted};

const MAX_DEPTH: usize = 1000;

/// Gives an order for the records in which each comes after those that its place depends on.
pub fn link(contents: &mut Contents) -> Result<Vec<usize>> {
    link_parents(contents);
    link_meshes(contents);
    link_cameras(contents);
    let records = &mut contents.records;
    if let Some(deep) = (0..records.len()).find(|&it| family(records, it).nth(MAX_DEPTH).is_some())
    {
        let name = quoted(&records[deep].full_name());
        let why = format!("the parents of {name} run in a circle, or over {MAX_DEPTH} deep");
        return Err(Place::Offset(records[deep].offset).invalid(why));
    }
    untangle_cameras(records);
    Ok(order(records))
}

fn link_parents(Contents { records, notices, .. }: &mut Contents) {
    let ids = records.iter().enumerate().rev().map(|(index, record)| (record.id, index));
    let ids: HashMap<_, _> = ids.collect();
    for (index, record) in records.iter_mut().enumerate() {
        let Some(id) = record.parent_id else { continue };
        record.parent = ids.get(&Some(id)).copied().filter(|&parent| parent != index);
        if record.parent.is_none() {
            let name = quoted(&record.full_name());
            notices.push(format!("{name} has no parent, since no other node has the id {id}"));
        }
    }
}

fn link_meshes(Contents { records, meshes, notices, .. }: &mut Contents) {
    // Names are cut to ten letters, so several meshes may have one. Their nodes come in order.
    let mut by_name = HashMap::<String, VecDeque<usize>>::new();
    for (index, stored) in meshes.iter().enumerate() {
        by_name.entry(stored.mesh.name.clone()).or_default().push_back(index);
    }
    for record in records.iter_mut().filter(|record| record.role == Role::Object) {
        record.mesh = by_name.get_mut(&record.name).and_then(|namesakes| match namesakes.len() {
            1 => Some(namesakes[0]),
            _ => namesakes.pop_front(),
        });
        let name = quoted(&record.name);
        if record.mesh.is_none() {
            notices.push(format!("{name} is empty, since the file has no mesh of that name"));
        } else if record.morphs {
            notices.push(format!("{name} keeps its own shape, since morphing is not supported"));
        }
    }

    let used: HashSet<usize> = records.iter().filter_map(|record| record.mesh).collect();
    for (index, stored) in meshes.iter_mut().enumerate().filter(|(it, _)| !used.contains(it)) {
        let origin = stored.matrix.translation;
        stored.matrix = DAffine3::from_translation(origin);
        let node = Record::still(Role::Object, &stored.mesh.name, stored.offset, origin);
        records.push(Record { mesh: Some(index), ..node });
    }
}

/// Whatever the keyframer does not say of a camera is as the editor has it.
fn link_cameras(Contents { records, cameras, .. }: &mut Contents) {
    let named = |records: &[Record], role: Role| -> HashMap<String, usize> {
        let found = records.iter().enumerate().filter(|(_, record)| record.role == role);
        found.rev().map(|(index, record)| (record.name.clone(), index)).collect()
    };
    let (eyes, targets) = (named(records, Role::Camera), named(records, Role::CameraTarget));
    let unkeyed = cameras.iter().filter(|camera| !eyes.contains_key(&camera.name));
    records.extend(unkeyed.map(|it| Record::still(Role::Camera, &it.name, it.offset, it.eye)));

    let cameras: HashMap<_, _> = cameras.iter().map(|camera| (&camera.name, camera)).collect();
    for eye in 0..records.len() {
        let Record { role: Role::Camera, name, offset, .. } = &records[eye] else { continue };
        let stored = cameras.get(name).map(|&camera| camera.clone());
        let stored = stored.unwrap_or_else(|| StoredCamera::usual(name.clone(), *offset));
        let target = targets.get(name).copied().unwrap_or(records.len());
        if target == records.len() {
            records.push(Record::still(Role::CameraTarget, &stored.name, *offset, stored.target));
        }
        fill(&mut records[target].position, stored.target);
        let eye = &mut records[eye];
        eye.target = Some(target);
        fill(&mut eye.position, stored.eye);
        fill(&mut eye.roll, stored.roll);
        fill(&mut eye.fov, stored.fov);
    }
}

fn fill<T: Copy + Default>(track: &mut Keys<T>, value: T) {
    if track.keys.is_empty() {
        *track = Keys::one(value);
    }
}

/// A camera turns its children towards its target, which it cannot do if the target is among them,
/// or is another camera's. There a dummy takes over its path and its children.
fn untangle_cameras(records: &mut Vec<Record>) {
    let parents = parents(records);
    let is_tangled = |&eye: &usize| {
        parents.contains(&eye) && records[eye].target.is_some_and(|it| is_carried(records, it))
    };
    let tangled: Vec<usize> = (0..records.len()).filter(is_tangled).collect();
    for eye in tangled {
        let mount = &mut records[eye];
        let camera = Record {
            id: mount.id.take(),
            parent: Some(eye),
            target: mount.target.take(),
            fov: std::mem::take(&mut mount.fov),
            roll: std::mem::take(&mut mount.roll),
            ..Record::still(Role::Camera, &mount.name, mount.offset, Default::default())
        };
        (mount.role, mount.instance) = (Role::Dummy, format!("{}.Mount", mount.name));
        records.push(camera);
    }
}

/// What no camera carries, then cameras with children and those children, then other cameras.
fn order(records: &[Record]) -> Vec<usize> {
    let parents = parents(records);
    let mut order: Vec<usize> = (0..records.len()).collect();
    order.sort_by_cached_key(|&index| {
        let is_lone_camera = records[index].role == Role::Camera && !parents.contains(&index);
        (is_lone_camera, is_carried(records, index), family(records, index).count())
    });
    order
}

/// Whether it is a camera, or hangs from one.
fn is_carried(records: &[Record], index: usize) -> bool {
    family(records, index).any(|index| records[index].role == Role::Camera)
}

fn parents(records: &[Record]) -> HashSet<usize> {
    records.iter().filter_map(|record| record.parent).collect()
}

/// A record, its parent, its grandparent and so on.
fn family(records: &[Record], index: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(index), |&index| records[index].parent)
}
