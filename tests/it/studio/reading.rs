//! Meshes, hierarchy and cameras, and files that are wrong.

use cutseq::internals::exchange::studio::{self, Document, Kind, is_studio};
use glam::{Affine3A, Quat, Vec3};
use proptest::prelude::*;

use super::writer::*;
use crate::support::seeded;

fn moved() -> Affine3A {
    let turn = Quat::from_rotation_z(0.7) * Quat::from_rotation_x(0.3);
    Affine3A::from_scale_rotation_translation(Vec3::new(2., 3., 4.), turn, Vec3::new(5., 6., 7.))
}

#[test]
fn a_pivot_moves_its_own_mesh_and_no_other() {
    let nodes = [
        node(OBJECT, "a", None, &[pivot([1., 0., 0.]), at([10., 0., 0.])]),
        node(OBJECT, "a", Some(0), &[instance("twin"), at([0., 20., 0.])]),
    ];
    let document = read(&file(&[square("a", moved())], 0, &nodes));
    assert_near(points(&document, "a", 0)[0], [8., 0., -1.]);
    assert_near(points(&document, "a.twin", 0)[0], [9., 20., -1.]);
}

#[test]
fn a_mirrored_mesh_stays_mirrored() {
    let mirror = moved() * Affine3A::from_scale(Vec3::new(-1., 1., 1.));
    let document = read(&file(&[square("a", mirror)], 0, &[node(OBJECT, "a", None, &[])]));
    assert_near(points(&document, "a", 0)[0], [1., 0., -1.]);
}

#[test]
fn what_the_keyframer_leaves_out_stands_as_it_was_saved() {
    let editor = [square("a", moved()), camera("c", [0., -9., 0.], [1., 2., 3.], 90., 50.)];
    let document = read(&chunk(0xC23D, &[chunk(0x3D3D, &editor)]));
    assert_near(points(&document, "a", 0)[0], moved().transform_point3(SQUARE[0].into()));
    let view = document.camera(&mut Vec::new()).unwrap().at(0);
    assert_near(view.eye, [0., -9., 0.]);
    assert_near(view.target, [1., 2., 3.]);
    assert_near([view.roll.to_degrees(), view.fov.to_degrees(), 0.], [90., 36.9305, 0.]);
}

#[test]
fn meshes_whose_names_were_cut_alike_keep_their_own_nodes() {
    let small = mesh("LongName01", &[[0.; 3]; 3], &[[0, 1, 2]], &[], &[]);
    let nodes = [1., 2.].map(|x| node(OBJECT, "LongName01", None, &[at([x, 0., 0.])]));
    let document = read(&file(&[small, square("LongName01", moved())], 0, &nodes));
    let meshes = document.nodes.iter().map(|node| match node.kind {
        Kind::Mesh { mesh, .. } => (node.translation.at(0).x, document.meshes[mesh].faces.len()),
        _ => unreachable!(),
    });
    assert_eq!(meshes.collect::<Vec<_>>(), [(1., 1), (2., 2)]);
}

#[test]
fn parents_are_found_by_id_or_else_by_place_and_may_come_later() {
    let id = |id: u16| chunk(0xB030, &[shorts(&[id])]);
    let nodes = [
        node(0xB001, "$AMBIENT$", None, &[id(0xFFFF)]),
        dummy("child", Some(40), &[at([1., 0., 0.])]),
        node(LIGHT, "lamp", None, &[at([0., 0., 3.])]),
        dummy("parent", Some(2), &[id(40), at([0., 2., 0.])]),
        dummy("orphan", Some(9), &[]),
    ];
    let document = read(&file(&[], 0, &nodes));
    assert_near(find(&document, "child").world.at(0).translation, [1., 2., 3.]);
    assert_eq!(document.notices, ["\"orphan\" has no parent, since no other node has the id 9"]);
}

#[test]
fn a_cameras_child_lives_in_its_frame() {
    let nodes = [
        node(CAMERA, "c", None, &[at([5., 0., 0.]), track(ROLL, &[(0, [90.])])]),
        dummy("child", Some(0), &[at([1., 0., -2.])]),
        node(TARGET, "c", None, &[at([9., 0., 0.])]),
    ];
    // Two ahead along +X, and one to the right, which the roll has lowered.
    assert_near(find(&read(&file(&[], 0, &nodes)), "child").world.at(0).translation, [7., 0., -1.]);
}

#[test]
fn a_target_may_hang_from_its_own_camera() {
    let nodes = [
        node(TARGET, "c", Some(1), &[at([4., 0., 0.])]),
        node(CAMERA, "c", None, &[track(POSITION, &[(0, [0., 0., 0.]), (10, [0., 10., 0.])])]),
    ];
    let view = read(&file(&[], 10, &nodes)).camera(&mut Vec::new()).unwrap().at(3);
    assert_near(view.eye, [0., 3., 0.]);
    assert_near(view.target, [4., 3., 0.]);
}

#[test]
fn a_clip_has_the_hierarchy_and_the_camera_in_the_games_axes() {
    let nodes = [
        dummy("parent", None, &[track(POSITION, &[(0, [0.; 3]), (10, [0., 0., 20.])])]),
        dummy("child", Some(0), &[at([1., 2., 0.])]),
        node(CAMERA, "c", Some(1), &[track(ROLL, &[(0, [0.]), (10, [30.])])]),
    ];
    let editor = [camera("c", [0.; 3], [7., 8., 9.], 0., 50.)];
    let clip = studio::read(&file(&editor, 12, &nodes)).unwrap();
    assert_eq!(clip.frame_count(), 13);
    let (child, moment) = (clip.nodes.iter().position(|it| it.name == "child"), clip.at(5.0));
    assert_near(moment.nodes[child.unwrap()].position, [1., -10., 2.]);
    let camera = moment.camera.unwrap();
    assert_near(camera.eye, [1., -10., 2.]);
    assert_near(camera.target, [7., -9., 8.]);
    assert_near([camera.roll.to_degrees(), camera.fov.to_degrees(), 0.], [15., 36.9305, 0.]);
}

#[test]
fn faces_are_smooth_only_where_they_share_a_group() {
    // A floor and a wall that meet along X, each with vertices of its own.
    let vertices =
        [[0., 0., 0.], [0., -1., 0.], [1., 0., 0.], [0., 0., 0.], [1., 0., 0.], [0., 0., 1.]];
    let floor_normal = |groups: [u32; 2]| {
        let groups = chunk(0x4150, &groups.map(|it| it.to_le_bytes().into()));
        let mesh = mesh("a", &vertices, &[[0, 1, 2], [3, 4, 5]], &[groups], &[]);
        read(&file(&[mesh], 0, &[])).meshes[0].surfaces()[&None][0][0].normal
    };
    assert_near(floor_normal([1, 3]), Vec3::new(0., -1., 1.).normalize());
    assert_near(floor_normal([1, 2]), Vec3::Z);
    assert_near(floor_normal([0, 0]), Vec3::Z);
}

#[test]
fn text_that_starts_with_mm_is_not_taken_for_one() {
    assert!(!is_studio(b"MMD motion, version 2"));
    assert!(is_studio(&file(&[], 0, &[])));
}

#[test]
fn a_fault_is_named_with_its_place() {
    let triangle = |x: f32, last: u16| [mesh("a", &[[x, 0., 0.]; 3], &[[0, 1, last]], &[], &[])];
    let whole = file(&triangle(0., 2), 0, &[]);
    let huge = |parent| dummy("big", parent, &[track(SCALE, &[(0, [1e6; 3])])]);
    let target =
        node(TARGET, "c", None, &[track(POSITION, &[(0, [0., 1., 0.]), (9, [0., 2., 0.])])]);
    let watchers = [target, node(CAMERA, "c", None, &[]).repeat(125)];
    for (file, expected) in [
        (
            whole[..60].to_vec(),
            "chunk at offset 0x0: 4D4D claims 109 bytes, but has room for 6 to 60",
        ),
        (file(&triangle(0., 3), 0, &[]), "vertex of a face at offset 0x52: it is number 3, but"),
        (file(&triangle(f32::NAN, 2), 0, &[]), "vertex at offset 0x22: NaN is not a number"),
        (file(&[], 0, &[]), "it has no mesh, camera or other node"),
        (file(&triangle(0., 2), 40_000, &[]), "40001 frames are over the limit of 32767"),
        (file(&[], 0, &[dummy("a", Some(1), &[]), dummy("b", Some(0), &[])]), "run in a circle"),
        (file(&[], 0, &[huge(None), huge(Some(0))]), "in frame 0 the place or size of \"big\""),
        (file(&[], 32_000, &watchers), "poses of nodes are over the limit of 4000000"),
    ] {
        let said = Document::from_bytes(&file).unwrap_err().to_string();
        assert!(said.contains(expected), "expected {expected:?} in {said:?}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_is_refused_or_converts(damage: [(prop::sample::Index, u8); 2]) {
        let turn = track(ROTATION, &[(0, [0.; 4]), (2, [1., 0., 0., 1.]), (4, [4., 1., 0., 0.])]);
        let nodes = [
            node(OBJECT, "a", None, &[turn, track(HIDE, &[(3, [])])]),
            node(CAMERA, "c", Some(0), &[at([0., -9., 0.]), track(FOV, &[(0, [40.]), (4, [60.])])]),
        ];
        let editor = [material("m", [9; 3], &[]), painted_square("a", "m", 2.), square("b", moved())];
        let mut file = file(&editor, 4, &nodes);
        damage.iter().for_each(|(place, byte)| *place.get_mut(&mut file) = *byte);
        if let Some(document) = Document::from_bytes(&file).ok().filter(|it| it.frame_count < 300) {
            let glb = document.to_glb().unwrap().bytes;
            prop_assert!(!glb.windows(4).any(|word| word == b"null"), "a number is not finite");
            document.show().unwrap();
        }
    }
}
