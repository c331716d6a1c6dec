//! Parsing, within limits and without opening any other file.

use glam::{Affine3A, DQuat, DVec3, Quat, Vec3};
use ufbx::{AllocatorOpts, CoordinateAxes, ErrorType, LoadOpts, SceneRoot};

use crate::clip::{MAX_NODES, Place, Result};

const BINARY_MAGIC: &[u8] = b"Kaydara FBX Binary";
/// For the parser's working memory, and again for its result. Arrays are compressed, so the
/// file's size does not bound them.
const MAX_MEMORY: usize = 1 << 30;
const MAX_DEPTH: u32 = 1000;

pub fn is_fbx(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(start);
    let mut lines = text.lines().map(|line| line.trim_start_matches(['\u{feff}', ' ', '\t']));
    let first = lines.clone().find(|line| !line.is_empty()).unwrap_or_default();
    start.starts_with(BINARY_MAGIC)
        || first.starts_with("; FBX")
        || lines.any(|line| line.starts_with("FBXHeaderExtension"))
}

/// The scene in metres with Y up, and with cameras that look along -Z, as glTF has them.
pub fn load(bytes: &[u8]) -> Result<SceneRoot> {
    let limited = || AllocatorOpts { memory_limit: MAX_MEMORY, ..AllocatorOpts::default() };
    let options = LoadOpts {
        temp_allocator: limited(),
        result_allocator: limited(),
        node_depth_limit: MAX_DEPTH,
        file_format: ufbx::FileFormat::Fbx,
        load_external_files: false,
        ignore_geometry: true,
        ignore_embedded: true,
        target_axes: CoordinateAxes::right_handed_y_up(),
        target_camera_axes: CoordinateAxes::right_handed_y_up(),
        target_unit_meters: 1.0,
        handedness_conversion_axis: ufbx::MirrorAxis::X,
        // So that a node's place is its joint, and follows from its parent's alone.
        pivot_handling: ufbx::PivotHandling::AdjustToPivot,
        inherit_mode_handling: ufbx::InheritModeHandling::Compensate,
        ..LoadOpts::default()
    };
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let scene = ufbx::load_memory(bytes, options).map_err(|error| {
        Place::File.invalid(match error.type_ {
            ErrorType::MemoryLimit => {
                format!("it is over the limit of {} MiB of memory", MAX_MEMORY >> 20)
            }
            ErrorType::NodeDepthLimit => {
                format!("its tree is over the limit of {MAX_DEPTH} levels")
            }
            ErrorType::TruncatedFile => "this FBX file is cut short".into(),
            _ => {
                format!("this FBX file is damaged or of an unknown version ({})", error.description)
            }
        })
    })?;
    Place::File.check_limit("nodes", scene.nodes.len(), MAX_NODES)?;
    Ok(scene)
}

pub fn vector(ufbx::Vec3 { x, y, z }: ufbx::Vec3) -> Vec3 {
    DVec3::new(x, y, z).as_vec3()
}

pub fn rotation(ufbx::Quat { x, y, z, w }: ufbx::Quat) -> Quat {
    DQuat::from_xyzw(x, y, z, w).as_quat()
}

/// Without its translation.
pub fn matrix(it: &ufbx::Matrix) -> Affine3A {
    let columns = [it.m00, it.m10, it.m20, it.m01, it.m11, it.m21, it.m02, it.m12, it.m22];
    Affine3A::from_mat3(glam::DMat3::from_cols_array(&columns).as_mat3())
}
