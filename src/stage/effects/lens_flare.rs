//! The chain of glints that a bright light or the sun puts across the picture, and its dazzle.

use glam::{IVec3, Vec2, Vec3, Vec3Swizzles};

use super::instant::Instant;
use super::list::{Effects, GAME_HEIGHT, Glint};
use crate::level::{Floors, TILE};
use crate::motion::Camera;
use crate::stage::light;
use crate::stage::set::{Kind, Set};

/// A flare shows within this many pixels of the centre, and dazzles within `DAZZLING`.
const REACH: f32 = 640.0;
const DAZZLING: f32 = 96.0;
const DAZZLE_FRAMES: usize = 16;
const FURTHEST: f32 = 32.0 * TILE;
/// Each costs a good part of a picture, so only those nearest to the centre are drawn.
const MOST_FLARES: usize = 8;

/// A glint's image, its place in sixteenths of the way from the source to the centre, its width in
/// eightieths of the picture's, and its colour, where 128 leaves a texel unchanged.
type Link = (usize, i8, u8, u32);

const SUN_DISC: Link = (31, 0, 6, 0x645004);
const CHAIN: [Link; 19] = [
    (11, 0, 14, 0x603838),
    (11, 16, 1, 0x286048),
    (11, 20, 3, 0x286048),
    (11, 27, 3, 0x082870),
    (29, 0, 9, 0x502820),
    (29, 31, 17, 0x101018),
    (30, -3, 5, 0x506840),
    (30, 23, 9, 0x201000),
    (30, 29, 10, 0x081000),
    (31, -6, 10, 0x302020),
    (31, -1, 18, 0x201818),
    (31, 5, 2, 0x101828),
    (31, 8, 7, 0x080818),
    (31, 10, 4, 0x081020),
    (31, 13, 2, 0x301800),
    (31, 22, 6, 0x201000),
    (31, 24, 3, 0x201000),
    (31, 26, 4, 0x203018),
    (32, 0, 20, 0x404040),
];

struct Source {
    position: Vec3,
    /// From 0 to 1.
    tint: Vec3,
    /// `None` for the sun.
    room: Option<usize>,
}

pub fn add(effects: &mut Effects, now: &Instant) {
    let Some(set) = now.set else { return };
    let camera = now.motion.camera(now.time);
    let mut sources: Vec<(Source, Vec2)> = sources(set, now)
        .filter_map(|source| Some((pixels_off_centre(&camera, source.position)?, source)))
        .map(|(place, source)| (source, place))
        .collect();
    sources.sort_by(|a, b| a.1.length().total_cmp(&b.1.length()));

    let view = |camera: &Camera, source: &Source| View::of(source, camera.eye, set, now);
    let seen = sources.iter().map(|(source, place)| (source, *place, view(&camera, source)));
    for (source, place, view) in seen.filter(|seen| seen.2 != View::None).take(MOST_FLARES) {
        if source.room.is_none() {
            effects.glints.push(Glint { is_in_sky: true, ..glint(SUN_DISC, source, place, 1.0) });
        }
        if view == View::Clear {
            let strength = 1.0 - place.length() / REACH;
            effects.glints.extend(CHAIN.map(|link| glint(link, source, place, strength)));
        }
    }
    if !set.is_title() {
        effects.flash = effects.flash.max(dazzle(set, now));
    }
}

fn sources(set: &Set, now: &Instant) -> impl Iterator<Item = Source> {
    const SUN_LIFT: Vec3 = Vec3::new(0.0, -4.0 * TILE, 0.0);
    let flares = set.items().iter().filter(|placed| placed.kind == Kind::LensFlare);
    let flares =
        flares.filter(|placed| placed.is_shown(now.cues, now.frame())).map(|placed| Source {
            position: placed.item.position,
            tint: Vec3::ONE,
            room: Some(set.in_place_of(placed.item.room, now.cues, now.frame())),
        });
    flares.chain(set.settings().and_then(|settings| settings.sun).map(|sun| Source {
        position: IVec3::from(sun.position).as_vec3() + SUN_LIFT,
        tint: light::colour(sun.colour) / 255.0,
        room: None,
    }))
}

/// `None` for a point that is behind the camera or too far off centre to flare.
fn pixels_off_centre(camera: &Camera, point: Vec3) -> Option<Vec2> {
    let seen = camera.orientation().inverse() * (point - camera.eye);
    let place = seen.xy() / seen.z * GAME_HEIGHT / 2.0 / (camera.fov / 2.0).tan();
    (seen.z > 0.0 && place.length() < REACH).then_some(place)
}

fn glint((image, step, width, colour): Link, source: &Source, place: Vec2, strength: f32) -> Glint {
    let [_, red, green, blue] = colour.to_be_bytes();
    Glint {
        place: place * (1.0 - f32::from(step) / 16.0),
        width: f32::from(width) / 80.0,
        image,
        colour: 2.0 * light::colour([red, green, blue]) * source.tint * strength,
        room: source.room,
        is_in_sky: false,
    }
}

/// The flash from the last frame in which the camera looked straight into a light.
fn dazzle(set: &Set, now: &Instant) -> Vec3 {
    let sources: Vec<Source> = sources(set, now).collect();
    let mut ages = (0..DAZZLE_FRAMES.min(now.frame() + 1)).map(|age| age as f64);
    let flash = ages.find_map(|age| {
        let camera = now.motion.camera(now.time - age);
        sources.iter().find_map(|source| {
            let nearness = DAZZLING - pixels_off_centre(&camera, source.position)?.length();
            let dazzles = nearness > 0.0 && View::of(source, camera.eye, set, now) == View::Clear;
            let fade = 1.0 - age as f32 / DAZZLE_FRAMES as f32;
            dazzles.then(|| source.tint * 255.0 * nearness / REACH * fade)
        })
    });
    flash.unwrap_or_default()
}

/// How much of a source the camera has. Rooms are in the way, and actors are not.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    None,
    /// The sun's disc, wherever the sky shows.
    Disc,
    Clear,
}

impl View {
    fn of(source: &Source, eye: Vec3, set: &Set, now: &Instant) -> Self {
        let Some(home) = set.room_near(eye, now.cues, now.frame()) else { return Self::None };
        let floors = set.floors(now.cues, now.frame());
        let sees = |point: Vec3| {
            (point - eye).abs().max_element() <= FURTHEST
                && floors.obstacle(eye, home, point).is_none()
        };
        match source.room {
            Some(_) if sees(source.position) => Self::Clear,
            Some(_) => Self::None,
            None if set.level().rooms[home].hides_sun => Self::None,
            None if open_air(set, floors, eye, source.position).is_some_and(sees) => Self::Clear,
            None => Self::Disc,
        }
    }
}

/// The furthest point on the way to the sun that is in a room, if that room is outdoors.
fn open_air(set: &Set, floors: Floors, eye: Vec3, sun: Vec3) -> Option<Vec3> {
    const STEPS: u8 = 16;
    let step =
        (sun - eye) * (FURTHEST / (sun - eye).abs().max_element()).min(1.0) / f32::from(STEPS);
    let mut points = (1..=STEPS).rev().map(|steps| eye + step * f32::from(steps));
    let (point, room) = points.find_map(|point| Some((point, floors.find_room(point)?)))?;
    set.level().rooms[room].has_wind.then_some(point)
}
