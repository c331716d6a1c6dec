//! One `[[shot]]`, checked and with its names looked up.

use glam::Vec3;
use toml::Spanned;

use crate::compose::mistake::{Line, Result};
use crate::compose::names::{Names, Target};
use crate::compose::screenplay::{Number, ShotTable, Text};
use crate::motion::GAME_FOV;

pub struct Shot {
    pub line: Line,
    pub start: usize,
    /// How many frames it takes to come from the shot before. With none, it cuts.
    pub glide: usize,
    pub setup: Setup,
    pub fov: f32,
    pub roll: f32,
}

pub enum Setup {
    Fixed {
        eye: Vec3,
        target: Target,
    },
    /// Keeps its place as the actor turns.
    Follow {
        actor: usize,
        offset: Offset,
    },
    /// Starts from how the actor faces at the time, and goes round by `turn`.
    Orbit {
        actor: usize,
        offset: Offset,
        turn: f32,
    },
    /// The angle is from the line to the target.
    Over {
        actor: usize,
        offset: Offset,
        target: Target,
    },
}

/// Where the eye is from an actor.
#[derive(Clone, Copy)]
pub struct Offset {
    pub distance: f32,
    pub height: f32,
    /// Round to the actor's right from straight ahead of it.
    pub angle: f32,
}

const FOLLOWING: Offset = Offset { distance: 1500.0, height: 200.0, angle: 150_f32.to_radians() };
const ORBITING: Offset = Offset { angle: 0.0, ..FOLLOWING };
const SHOULDER: Offset = Offset { distance: 520.0, height: 40.0, angle: 152_f32.to_radians() };

impl Shot {
    /// What shows until a screenplay's first shot.
    pub fn following_first_actor(line: Line) -> Self {
        let setup = Setup::Follow { actor: 0, offset: FOLLOWING };
        Self { line, start: 0, glide: 0, setup, fov: GAME_FOV, roll: 0.0 }
    }

    pub fn new(table: &Spanned<ShotTable>, text: &Text, names: &Names) -> Result<Self> {
        let (line, table) = (text.line(table), table.get_ref());
        check(table, &line)?;
        let actor = |name: &Spanned<String>| names.actor(name.get_ref(), &text.line(name));
        let target = table.target.as_ref().map(|it| names.sight(it.get_ref(), &text.line(it)));
        let target = target.transpose()?;
        let offset = |usual: Offset| Offset {
            distance: table.distance.map_or(usual.distance, |it| it.0),
            height: table.height.map_or(usual.height, |it| it.0),
            angle: table.angle.map_or(usual.angle, Number::radians),
        };
        let setup = match (table, target) {
            (ShotTable { follow: Some(name), .. }, _) => {
                Setup::Follow { actor: actor(name)?, offset: offset(FOLLOWING) }
            }
            (ShotTable { orbit: Some(name), turn, .. }, _) => {
                let turn = turn.unwrap_or(Number(90.0)).radians();
                Setup::Orbit { actor: actor(name)?, offset: offset(ORBITING), turn }
            }
            (ShotTable { over: Some(name), .. }, Some(target)) => {
                target.check_is_not(actor(name)?, &line)?;
                Setup::Over { actor: actor(name)?, offset: offset(SHOULDER), target }
            }
            (ShotTable { eye: Some(eye), .. }, target) => {
                Setup::Fixed { eye: eye.0, target: target.unwrap_or(Target::Actor(0)) }
            }
            _ => return Err(line.mistake("a shot `over` a shoulder needs a `target`")),
        };
        Ok(Self {
            start: names.past_frame(&table.from, &line)?,
            glide: table.glide.frames,
            setup,
            fov: table.fov.map_or(GAME_FOV, Number::radians),
            roll: table.roll.map_or(0.0, Number::radians),
            line,
        })
    }
}

fn check(table: &ShotTable, line: &Line) -> Result<()> {
    let kinds = [
        ("eye", table.eye.is_some()),
        ("follow", table.follow.is_some()),
        ("orbit", table.orbit.is_some()),
        ("over", table.over.is_some()),
    ];
    let moving = &["follow", "orbit", "over"];
    line.only_with(
        line.one_of("a shot", &kinds)?,
        &[
            ("target", table.target.is_some(), &["eye", "over"]),
            ("distance", table.distance.is_some(), moving),
            ("height", table.height.is_some(), moving),
            ("angle", table.angle.is_some(), moving),
            ("turn", table.turn.is_some(), &["orbit"]),
        ],
    )?;
    let ranges = [
        ("fov", table.fov, 1.0..=179.0),
        ("distance", table.distance, 64.0..=20_000.0),
        ("height", table.height, -20_000.0..=20_000.0),
    ];
    match ranges.iter().find(|(_, given, range)| given.is_some_and(|it| !range.contains(&it.0))) {
        Some((key, _, range)) => {
            Err(line.mistake(format!("`{key}` is from {} to {}", range.start(), range.end())))
        }
        None => Ok(()),
    }
}
