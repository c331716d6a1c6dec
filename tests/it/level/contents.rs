//! A sound level reads as it was written, and the same from either game's format.

use std::f32::consts::{FRAC_PI_2, PI};

use cutseq::internals::level::{FaceBlend, Game, Level, LightKind, MeshLighting, PageCounts};
use glam::{Quat, Vec2, Vec3, vec2, vec3};

use super::fixture::{Fixture, SKY_TEXEL, TEXEL};

pub fn read(fixture: &Fixture) -> Level {
    let level = Level::from_bytes("test", &fixture.file()).unwrap();
    super::invariants::assert_valid(&level);
    level
}

pub fn in_both_games(check: impl Fn(Level)) {
    for game in [Game::Tr4, Game::Tr5] {
        let level = read(&Fixture::new(game));
        assert_eq!((level.game(), level.warnings()), (game, &[][..]));
        check(level);
    }
}

#[test]
fn rooms_are_in_world_units() {
    in_both_games(|level| {
        let room = &level.rooms[1];
        let ceiling = room.faces[1].vertices.map(|index| room.vertices[usize::from(index)]);
        assert_eq!(ceiling[0].position, vec3(10240.0, -2048.0, 3072.0));
        assert_eq!((ceiling[0].light, room.ambient), ([128, 64, 32], [0x60, 0x50, 0x40]));
        assert_eq!((room.portals[0].room, room.portals[0].normal), (0, Vec3::X));
        assert_eq!(room.portals[0].corners[0], vec3(6144.0, 0.0, 3072.0));
        assert_eq!((room.shows_sky, room.flip_group), (true, 3));
        assert!(room.contains(vec3(6200.0, -100.0, 3100.0)));
        assert!(!room.contains(vec3(6100.0, -100.0, 3100.0)));
        assert!(!room.contains(vec3(6200.0, -2100.0, 3100.0)));
    });
}

#[test]
fn rooms_know_their_weather_and_their_wet_vertices() {
    in_both_games(|level| {
        let weather = level.rooms.iter().map(|room| (room.has_wind, room.hides_sun, room.is_water));
        assert_eq!(weather.collect::<Vec<_>>(), [(false, false, false), (true, true, false)]);
        let wet = level.rooms[0].vertices[4..7].iter().map(|vertex| (vertex.bobs, vertex.shimmers));
        assert_eq!(wet.collect::<Vec<_>>(), [(true, false), (false, true), (false, false)]);
        assert_eq!(level.rooms[0].water_scheme, 6);
    });
}

#[test]
fn a_sprite_loses_a_texel_all_round() {
    in_both_games(|level| {
        let corners = [vec2(33.0, 65.0), vec2(63.0, 65.0), vec2(63.0, 79.0), vec2(33.0, 79.0)];
        assert_eq!(level.effect_sprite(0).unwrap().corners, corners);
        assert!(level.effect_sprite(1).is_none());
    });
}

#[test]
fn only_tr5_has_outfits() {
    let outfit = |game| read(&Fixture { outfit: 4, ..Fixture::new(game) }).outfit;
    assert_eq!([outfit(Game::Tr4), outfit(Game::Tr5)], [0, 4]);
}

#[test]
fn the_second_half_of_the_bump_pages_are_the_maps_of_the_first() {
    let counts = PageCounts { room: 3, object: 6, bump: 4 };
    assert_eq!([8, 9, 10, 11].map(|page| counts.bump_map(page)), [None, Some(11), Some(12), None]);
}

#[test]
fn lights_are_converted() {
    in_both_games(|level| {
        let [sun, point, spot, _] = level.rooms[0].lights[..] else { panic!("not four lights") };
        assert!(matches!(sun.kind, LightKind::Sun { direction: Vec3::Y }));
        assert!(matches!(point.kind, LightKind::Point { inner: 512.0, outer: 4096.0 }));
        assert!(matches!(
            spot.kind,
            LightKind::Spot { direction: Vec3::Y, outer: 8192.0, cone: 0.75, .. }
        ));
        assert_eq!(point.position, vec3(4000.0, -1500.0, 5000.0));
        assert!(point.colour.abs_diff_eq(vec3(255.0, 102.0, 0.0), 0.01));
    });
}

#[test]
fn each_game_has_fog_bulbs_of_its_own_kind() {
    let bulb = |game| match read(&Fixture::new(game)).rooms[0].lights[3].kind {
        LightKind::FogBulb { density, radius, colour } => (density.round(), radius, colour),
        other => panic!("{other:?}"),
    };
    assert_eq!(bulb(Game::Tr4), (255.0, 2048.0, None));
    assert_eq!(bulb(Game::Tr5), (128.0, 2048.0, Some([255, 102, 0])));
}

#[test]
fn statics_and_items_keep_their_place_and_shade() {
    in_both_games(|level| {
        let placed = level.rooms[0].statics[0];
        assert_eq!((placed.heading, placed.shade), (PI, [128, 16, 8]));
        let lighting = &level.meshes[placed.mesh].lighting;
        assert!(matches!(lighting, MeshLighting::Shades(shades) if shades == &[1.0, 0.5, 0.0]));

        let item = &level.items[0];
        assert_eq!((item.slot, item.room, item.heading), (57, 1, FRAC_PI_2));
        assert_eq!((item.shade, item.ocb, item.hidden), (None, 5, true));
        assert_eq!((item.activation, item.runs_from_start()), (0b00011, false));
    });
}

#[test]
fn a_model_has_parents_and_the_pose_of_its_first_frame() {
    in_both_games(|level| {
        let model = &level.models[&57];
        let parents: Vec<_> = model.bones.iter().map(|bone| bone.parent).collect();
        assert_eq!(parents, [None, Some(0), Some(0), Some(2)]);
        assert_eq!(model.bones[2].offset, vec3(50.0, 0.0, 0.0));
        assert_eq!(model.rest_position, vec3(1.0, -400.0, 3.0));
        assert!(model.bones[0].rest_rotation.abs_diff_eq(Quat::from_rotation_y(FRAC_PI_2), 1e-6));
        assert!(model.bones[1].rest_rotation.abs_diff_eq(Quat::from_rotation_x(FRAC_PI_2), 1e-6));
        assert_eq!(level.models[&0].bones[0].rest_rotation, Quat::IDENTITY);
    });
}

#[test]
fn pointers_to_one_mesh_share_it() {
    in_both_games(|level| {
        assert_eq!((level.counts().meshes, level.meshes.len()), (32, 2));
        let face = level.meshes[0].faces[0];
        assert_eq!((face.blend, face.two_sided, face.is_quad), (FaceBlend::Additive, true, false));
    });
}

#[test]
fn pages_sky_and_animated_textures_are_found() {
    in_both_games(|level| {
        assert_eq!((level.pages[0].0[0], level.sky.unwrap().0[0]), (TEXEL, SKY_TEXEL));
        let cycles = level.texture_cycles.iter().map(|cycle| (&cycle.textures[..], cycle.scrolls));
        assert_eq!(cycles.collect::<Vec<_>>(), [(&[0][..], true), (&[0, 1], false)]);
    });
}

#[test]
fn texture_corners_are_moved_inwards_by_half_a_texel() {
    let corners = |fixture: &Fixture| -> [Vec2; 4] { read(fixture).textures[1].corners };
    let retail = Fixture::new(Game::Tr4);
    let centres = [vec2(64.5, 0.5), vec2(127.5, 0.5), vec2(127.5, 31.5), vec2(64.5, 31.5)];
    assert_eq!(corners(&retail), centres);

    // A turned tile, moved by half a texel against the game's own move, as Tomb Editor has it.
    let moved = [[0x427F, 0xC47F], [0x437F, 0x847F], [0x837F, 0x857F], [0x827F, 0xC57F]];
    let edges = [vec2(67.0, 197.0), vec2(67.0, 133.0), vec2(131.0, 133.0), vec2(131.0, 197.0)];
    assert_eq!(corners(&Fixture { corners: moved, ..retail }), edges);
}

#[test]
fn blank_32_bit_pages_give_way_to_the_16_bit_ones() {
    let level = read(&Fixture { texel: 0, ..Fixture::new(Game::Tr4) });
    assert!(level.pages[0].0.iter().all(|&texel| texel == TEXEL));
}

#[test]
fn tr5_padding_may_have_any_length() {
    for tr5_padding in [0, 28, 33, 64] {
        assert_eq!(read(&Fixture { tr5_padding, ..Fixture::new(Game::Tr5) }).rooms.len(), 2);
    }
}

#[test]
fn what_follows_the_level_data_is_ignored() {
    for game in [Game::Tr4, Game::Tr5] {
        let file =
            [&Fixture::new(game).file()[..], b"\0\0\0\0NG extra data NGLE\x12\0\0\0"].concat();
        assert_eq!(Level::from_bytes("test", &file).unwrap().items.len(), 1);
    }
}
