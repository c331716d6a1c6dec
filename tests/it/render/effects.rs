//! What a level's items, lights and faces do to the picture, tried on changed copies of the demo.

use std::fs;

use cutseq::internals::game::{CueFile, Extras, OwnLevel};
use cutseq::internals::level::{Item, Level, LightKind};
use cutseq::internals::motion::Camera;
use cutseq::{Archive, Install, Picture, Renderer, StageOptions};
use glam::Vec3;

use super::{bare, draw, mean_level, renderer, view};
use crate::support::{corpus, demo};

const SIZE: [u32; 2] = [160, 90];
const FRAME: f64 = 60.0;
const NO_TRIGGERS: &str = "nearby_triggers = false";
const BLAZE: u16 = 143;
const TORCH: u16 = 144;
const FLARE: u16 = 397;

fn changed(cues: &str, change: impl FnOnce(&mut Level)) -> Renderer {
    let mut level = Level::open(&demo("data/demo.tr4")).unwrap();
    change(&mut level);
    let extras = Extras {
        level: Some(OwnLevel::Made(level.into())),
        cues: Some(CueFile::parse("test", format!("[scene.1]\n{cues}")).unwrap()),
        ..Extras::default()
    };
    let archive = Archive::from_bytes("test.pak", &fs::read(demo("data/cutseq.pak")).unwrap());
    renderer(&Install::made(archive.unwrap(), extras), 1, &StageOptions::default())
}

fn picture(renderer: &mut Renderer, time: f64) -> Picture {
    draw(renderer, time, &bare(), SIZE)
}

/// A running item, a tile and a half in front of the camera.
fn in_view(level: &Level, slot: u16, ocb: i16) -> Item {
    let install = Install::demo();
    let camera = install.motion(&install.archive().scene(1).unwrap()).camera(FRAME);
    let position = camera.eye + (camera.target - camera.eye).normalize() * 1536.0;
    let room = level.floors().find_room(position).unwrap();
    let (shade, hidden, activation) = (None, false, Item::FULL_ACTIVATION);
    Item { index: 0, slot, room, position, heading: 0.0, shade, ocb, hidden, activation }
}

/// The demo with one item in place of its own.
fn with_only(cues: &str, slot: u16, ocb: i16, change: impl FnOnce(&mut Item)) -> Renderer {
    changed(&format!("{NO_TRIGGERS}\n{cues}"), |level| {
        let mut item = in_view(level, slot, ocb);
        change(&mut item);
        level.items = vec![item];
    })
}

fn empty() -> Picture {
    picture(&mut changed(NO_TRIGGERS, |level| level.items.clear()), FRAME)
}

#[test]
fn the_demo_shows_an_emitter_a_bulb_a_flare_a_shine_and_an_animated_item() {
    type Removal = fn(&mut Level);
    let removals: [(&str, Removal); 5] = [
        ("emitter", |level| level.items.retain(|item| ![BLAZE, TORCH].contains(&item.slot))),
        ("flare", |level| level.items.retain(|item| item.slot != FLARE)),
        ("animated item", |level| {
            level
                .items
                .iter_mut()
                .filter(|item| item.slot >= 427)
                .for_each(|item| item.activation = 0);
        }),
        ("bulb", |level| {
            for room in &mut level.rooms {
                room.lights.retain(|light| !matches!(light.kind, LightKind::FogBulb { .. }));
            }
        }),
        ("shine", |level| {
            level
                .meshes
                .iter_mut()
                .flat_map(|mesh| &mut mesh.faces)
                .for_each(|face| face.shine = 0);
        }),
    ];
    let mut whole = changed("", |_| {});
    for (name, remove) in removals {
        let mut without = changed("", remove);
        let mut times = (30..720).step_by(30).map(f64::from);
        assert!(
            times.any(|time| picture(&mut whole, time) != picture(&mut without, time)),
            "{name}"
        );
    }
}

#[test]
fn each_emitter_shows_while_it_runs_and_not_before() {
    const GREEN: i16 = 31 << 5;
    let lamps = [(391, 0), (394, 0), (395, GREEN)];
    let fires = [(BLAZE, 0), (BLAZE, -2), (TORCH, 0), (TORCH, 1), (TORCH, 123)];
    let empty = empty();
    for (slot, ocb) in fires.into_iter().chain(lamps) {
        let running = picture(&mut with_only("", slot, ocb, |_| {}), FRAME);
        let idle = picture(&mut with_only("", slot, ocb, |item| item.activation = 0), FRAME);
        assert!(running != empty && idle == empty, "slot {slot}, OCB {ocb}");
    }
}

#[test]
fn a_jet_of_kind_7_starts_half_a_tile_back() {
    let moved = picture(&mut with_only("", BLAZE, -2, |item| item.position.z += 512.0), FRAME);
    assert!(picture(&mut with_only("", BLAZE, -7, |_| {}), FRAME) == moved && moved != empty());
}

#[test]
fn a_rope_hangs_from_the_ceiling() {
    const ROPE: u16 = 146;
    let looking_up = |activation| {
        let mut place = Vec3::ZERO;
        let mut renderer = with_only("", ROPE, 0, |item| {
            (item.activation, place) = (activation, item.position);
        });
        let camera = Camera::new(place - Vec3::Z * 1024.0, place.with_y(-3072.0));
        draw(&mut renderer, FRAME, &view(|view| view.camera = Some(camera)), SIZE)
    };
    assert!(looking_up(Item::FULL_ACTIVATION) != looking_up(0));
}

#[test]
fn a_torch_lights_the_room_unless_its_ocb_says_not_to() {
    let changed_pixels = |ocb| {
        let (lit, empty) = (picture(&mut with_only("", TORCH, ocb, |_| {}), FRAME), empty());
        lit.pixels().iter().zip(empty.pixels()).filter(|(a, b)| a != b).count()
    };
    assert!(changed_pixels(0) > 2 * changed_pixels(123));
}

#[test]
fn a_cue_lights_a_fire_at_its_frame() {
    let cue = "started = [{ slot = 143, frames = [[61, 99]] }]";
    let mut cued = with_only(cue, BLAZE, 0, |item| item.activation = 0);
    assert!(picture(&mut cued, FRAME) == empty());
    assert!(picture(&mut cued, 61.0) == picture(&mut with_only("", BLAZE, 0, |_| {}), 61.0));
}

#[test]
fn triggers_near_a_scene_light_its_braziers() {
    let (mut near, mut none) = (changed("", |_| {}), changed(NO_TRIGGERS, |_| {}));
    let mut cued = changed(&format!("{NO_TRIGGERS}\nstarted = [{{ slot = 143 }}]"), |_| {});
    let lit = picture(&mut near, 420.0);
    assert!(lit == picture(&mut cued, 420.0));
    assert!(mean_level(&lit) > mean_level(&picture(&mut none, 420.0)));
}

#[test]
fn a_wall_hides_a_flare() {
    let under_the_floor = |item: &mut Item| item.position.y += 2048.0;
    let flare = picture(&mut with_only("", FLARE, 0, |_| {}), FRAME);
    assert!(mean_level(&flare) > mean_level(&empty()) + 10.0);
    assert!(picture(&mut with_only("", FLARE, 0, under_the_floor), FRAME) == empty());
}

#[test]
fn a_thousand_emitters_cost_no_more_than_the_games_32() {
    let triangles = |count: usize, ocb| {
        let mut renderer = changed(NO_TRIGGERS, |level| {
            let item = in_view(level, BLAZE, ocb);
            level.items = (0..count).map(|index| Item { index, ..item.clone() }).collect();
        });
        draw(&mut renderer, FRAME, &bare(), [32, 18]);
        renderer.triangles().len()
    };
    assert!(triangles(32, 0) > triangles(31, 0));
    assert_eq!(triangles(1000, 0), triangles(32, 0));
    assert_eq!(triangles(1000, -2), triangles(32, -2));
}

/// The demo beside a script, whose level has these flags and commands.
fn scripted(flags: u16, commands: &[u8]) -> Renderer {
    let game = tempfile::tempdir().unwrap();
    fs::create_dir(game.path().join("data")).unwrap();
    for file in ["data/cutseq.pak", "data/demo.tr4"] {
        fs::copy(demo(file), game.path().join(file)).unwrap();
    }
    let (names, title) = (b"DATA\\TITLE\0DATA\\DEMO\0", [0x82, 0, 0, 0, 0, 0x83]);
    let level = [commands, &[0x81, 0], &flags.to_le_bytes(), &[1, 0, 0x83]].concat();
    let sizes = [names.len(), title.len() + level.len()].map(|size| (size as u16).to_le_bytes());
    let parts: [&[u8]; 9] = [
        &[0; 9],
        &[2, 2, 0],
        sizes.as_flattened(),
        &[0; 40],
        &[0, 0, 11, 0],
        names,
        &[0, 0, 6, 0],
        &title,
        &level,
    ];
    fs::write(game.path().join("SCRIPT.DAT"), parts.concat()).unwrap();
    renderer(&Install::open(Some(game.path())).unwrap(), 1, &StageOptions::default())
}

#[test]
fn the_script_gives_the_sky_its_clouds_and_sun_and_the_fog_its_colour() {
    const HORIZON: u16 = 4;
    const SECOND_LAYER: u16 = 0x10;
    const SUN: u16 = 0x800;
    let beside_the_moon = [0x8D, 0x4A, 1, 0x42, 0xFF, 0x90, 1, 255, 255, 255];
    let cases: [(u16, &[u8]); 4] = [
        (0, &[]),
        (HORIZON | SECOND_LAYER, &[0x8A, 128, 0, 0, 5]),
        (HORIZON | SUN, &beside_the_moon),
        (HORIZON, &[0x8F, 255, 0, 0]),
    ];
    let mut plain = scripted(HORIZON, &[]);
    for (flags, commands) in cases {
        let mut other = scripted(flags, commands);
        let mut times = (30..720).step_by(30).map(f64::from);
        assert!(
            times.any(|time| picture(&mut plain, time) != picture(&mut other, time)),
            "{commands:x?}"
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn without_its_cues_a_retail_scene_takes_its_fog_from_the_triggers() {
    let install = Install::open(Some(&corpus("tr4"))).unwrap();
    let with_cues = |cues: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, format!("[scene.6]\n{cues}")).unwrap();
        let mut options = StageOptions::default();
        options.cues = Some(file.path().into());
        picture(&mut renderer(&install, 6, &options), 100.0)
    };
    let by_triggers = with_cues("");
    assert!(by_triggers == with_cues(&format!("{NO_TRIGGERS}\nfog = [{{ colour = 10 }}]")));
    assert!(mean_level(&by_triggers) > mean_level(&with_cues(NO_TRIGGERS)) + 20.0);
}
