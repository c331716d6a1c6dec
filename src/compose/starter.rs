//! Screenplays that are written for a level.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};
use std::path::Path;

use glam::Vec3;

use super::acting::{Footing, Trail, quote};
use super::compass::{forward, heading_of};
use super::draft::Draft;
use super::mistake::{Mistake, Result};
use crate::game::Asset;
use crate::level::{Floors, Level, TILE};

const LARA_HEIGHT: f32 = 762.0;
const LONGEST_WALK: f32 = 3.0 * TILE;
const SHORTEST_WALK: f32 = TILE;
/// How far short of a wall or a ledge a walk ends.
const MARGIN: f32 = 384.0;
/// How many of the level's walks are tried, in case its animations suit none.
const MAX_TRIES: usize = 8;

/// A short, commented screenplay that works in `level`, which it calls `name`.
pub fn starter(level: &Level, file: &Asset, name: &Path) -> Result<String> {
    let there_and_back = walks(level)
        .take(MAX_TRIES)
        .flat_map(|(from, to)| ["run", "walk"].map(|gait| page(name, from, &walk(from, to, gait))));
    let standing =
        starts(level).take(1).map(|it| page(name, it, "  { do = \"stand\", seconds = 3 },"));
    let mut failure = Mistake::in_file(file.path(), "the level has no floor to stand on");
    for text in there_and_back.chain(standing) {
        match Draft::parse(name, text.clone()).and_then(|mut draft| draft.compose(level, file)) {
            Ok(_) => return Ok(text),
            Err(mistake) => failure = Mistake::in_file(file.path(), mistake.message),
        }
    }
    Err(failure)
}

/// A screenplay that shows one animation on the spot, in the level called `name`.
pub fn showing(level: &Level, name: &Path, slot: u16, animation: usize) -> String {
    // The player fades a scene in, which would hide a short one.
    const SHORTEST: usize = 240;
    let start = walks(level)
        .next()
        .and_then(|(from, to)| Footing::near(from.at.midpoint(to), from.heading, level.floors()));
    let start = start.or_else(|| starts(level).next());
    let (at, facing) = start.map_or((Vec3::ZERO, 0.0), |it| (it.at, it.heading.to_degrees()));
    let played = level.animations(slot).and_then(|animations| animations.get(animation));
    let frames = played.map_or(1, |it| it.frames);
    let times = SHORTEST.div_ceil(frames);
    format!(
        r#"level = {name}
seconds = {seconds}
body.{slot}.contacts = []
cues.letterbox = false

[[actor]]
name = "model"
slot = {slot}
at = {at}
facing = {facing}
actions = [{{ do = {animation}, times = {times}, in_place = true }}]

[[shot]]
follow = "model"
angle = 25
distance = 1200
"#,
        name = toml_path(name),
        seconds = (frames * times) as f32 / 30.0,
        at = quote(at),
    )
}

fn page(level: &Path, start: Footing, actions: &str) -> String {
    format!(
        r#"# Save this as intro.toml. To see it, and see each change as you save it:
#   cutseq play intro.toml --watch
# There, a click on the floor prints a point to paste here; ? shows the key that prints a camera.
# To put it into the game:
#   cutseq compose intro.toml --into GAME --scene N -o new.pak

level = {level}
# track = 73

[[actor]]
name = "lara"
slot = 0
at = {at} # she stands on the floor that is nearest to this point
facing = {facing} # degrees: 0 is +Z and 90 is +X

# One after another. `cutseq clips` lists more, by name and by number.
actions = [
{actions}
]

# Over part of the body, whatever the rest of it is doing.
overlays = [{{ do = "wave", from = 1.5, seconds = 1.5 }}]

# A shot may also be `orbit = "lara"`, or an `eye` and a `target`. Give each later one a `from`.
[[shot]]
follow = "lara"
angle = 40 # degrees round from in front of her
"#,
        level = toml_path(level),
        at = quote(start.at),
        facing = start.heading.to_degrees().round().rem_euclid(360.0),
    )
}

fn walk(from: Footing, to: Vec3, return_gait: &str) -> String {
    let spot = |point: Vec3| format!("[{:.0}, {:.0}]", point.x, point.z);
    let (there, back) = (spot(to), spot(from.at));
    format!(
        r#"  {{ do = "stand", seconds = 1 }},
  {{ do = "walk", to = {there} }}, # [x, z], or a clicked [x, y, z]
  {{ do = "stand", seconds = 1 }},
  {{ do = "{return_gait}", to = {back} }}, # she turns first, if she must
  {{ do = "stand", seconds = 1 }},"#
    )
}

fn toml_path(path: &Path) -> toml::Value {
    path.to_string_lossy().into_owned().into()
}

/// Lara's start, and then the middle of each room.
fn starts(level: &Level) -> impl Iterator<Item = Footing> {
    let lara = level.lara_start().map(|item| (item.position, item.heading));
    let middles = level.rooms.iter().filter_map(|room| {
        let [x, z] = room.size.map(|tiles| ((tiles / 2) as f32 + 0.5) * TILE);
        let point = room.corner + Vec3::new(x, 0.0, z);
        Some((point.with_y(room.sector_at(point)?.floor), 0.0))
    });
    let starts = lara.into_iter().chain(middles);
    starts.filter_map(|(point, heading)| Footing::near(point, heading, level.floors()))
}

/// From each start that has one, a clear and dry walk: ahead if there is room, or else the longest.
fn walks(level: &Level) -> impl Iterator<Item = (Footing, Vec3)> {
    starts(level).filter(|start| !level.rooms[start.room].is_water).filter_map(|start| {
        let ahead = (start.heading / FRAC_PI_2).round() * FRAC_PI_2;
        let ways = [0, 2, 6, 4, 1, 7, 3, 5].map(|eighths| {
            let direction = forward(ahead + eighths as f32 * FRAC_PI_4);
            direction * clear_distance(start, direction, level.floors())
        });
        let way = ways.into_iter().rev().max_by_key(|way| (way.length() / TILE + 0.01) as u32)?;
        let from = start.facing(heading_of(way));
        (way.length() >= SHORTEST_WALK).then_some((from, start.at + way))
    })
}

fn clear_distance(start: Footing, direction: Vec3, floors: Floors<'_>) -> f32 {
    let mut trail = Trail::new(start, floors);
    // It stops at whatever is in the way, and where that is is all that is wanted.
    let _ = trail.walk_to(start.at + direction * (LONGEST_WALK + MARGIN), LARA_HEIGHT);
    let end = trail.bump.unwrap_or(trail.here.at);
    ((end - start.at).dot(direction) - MARGIN).max(0.0)
}
