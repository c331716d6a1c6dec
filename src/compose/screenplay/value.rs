//! Numbers, points and times, checked as they are read.

use glam::{Vec2, Vec3, vec2, vec3};
use serde::Deserialize;
use toml::Value;

use crate::archive::{FRAMES_PER_SECOND, MAX_COUNT};

/// No level is a tenth as large.
const LARGEST: f64 = 4e6;

/// A finite number, with or without a fraction.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "Value")]
pub struct Number(pub f32);

impl Number {
    pub fn radians(self) -> f32 {
        self.0.to_radians()
    }
}

impl TryFrom<Value> for Number {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let number = match value {
            Value::Integer(whole) => whole as f64,
            Value::Float(number) => number,
            other => return Err(format!("give a number, not {other}")),
        };
        if number.abs() <= LARGEST {
            Ok(Self(number as f32))
        } else {
            Err(format!("give a number between -{LARGEST} and {LARGEST}"))
        }
    }
}

/// A length of time that a scene can hold.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "Number")]
pub struct Seconds {
    pub frames: usize,
}

impl TryFrom<Number> for Seconds {
    type Error = String;

    fn try_from(Number(seconds): Number) -> Result<Self, String> {
        let frames = (seconds * FRAMES_PER_SECOND as f32).round();
        if (0.0..=MAX_COUNT as f32).contains(&frames) {
            return Ok(Self { frames: frames as usize });
        }
        let most = MAX_COUNT / FRAMES_PER_SECOND as usize;
        Err(format!("give 0 to {most} seconds, not {seconds}: a scene holds {MAX_COUNT} frames"))
    }
}

/// Seconds into the scene, or `"mark"`, `"mark + 1.5"` or `"mark - 1.5"`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "Value")]
pub struct Time {
    pub mark: Option<String>,
    pub frames: isize,
}

impl Time {
    /// A bare `-` may be part of a name.
    const SIGNS: [(&str, isize); 2] = [("+", 1), (" -", -1)];

    pub fn can_name(mark: &str) -> bool {
        mark == mark.trim() && Self::SIGNS.iter().all(|(sign, _)| !mark.contains(sign))
    }
}

impl TryFrom<Value> for Time {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let frames = |seconds| Ok::<_, String>(Seconds::try_from(seconds)?.frames as isize);
        let Value::String(text) = value else {
            return Ok(Self { mark: None, frames: frames(Number::try_from(value)?)? });
        };
        for (sign, direction) in Self::SIGNS {
            if let Some((mark, seconds)) = text.rsplit_once(sign) {
                let hint = |_| format!("`{text}` is no time; write \"mark + 1.5\", for example");
                let seconds = Value::Float(seconds.trim().parse().map_err(hint)?);
                let frames = direction * frames(Number::try_from(seconds)?)?;
                return Ok(Self { mark: Some(mark.trim().into()), frames });
            }
        }
        Ok(Self { mark: Some(text.trim().into()), frames: 0 })
    }
}

/// `[x, y, z]`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "Vec<Number>")]
pub struct Point(pub Vec3);

impl TryFrom<Vec<Number>> for Point {
    type Error = String;

    fn try_from(numbers: Vec<Number>) -> Result<Self, String> {
        match numbers[..] {
            [x, y, z] => Ok(Self(vec3(x.0, y.0, z.0))),
            _ => Err(format!("give three numbers, as [x, y, z], not {}", numbers.len())),
        }
    }
}

/// Something to go to, turn to or look at.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Value")]
pub enum Aim {
    /// In radians from +Z towards +X.
    Heading(f32),
    /// `[x, z]`.
    Spot(Vec2),
    Point(Vec3),
    Actor(String),
}

impl TryFrom<Value> for Aim {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let numbers: Vec<_> = match value {
            Value::String(name) => return Ok(Self::Actor(name)),
            Value::Array(values) => {
                values.into_iter().map(Number::try_from).collect::<Result<_, _>>()?
            }
            other => return Ok(Self::Heading(Number::try_from(other)?.radians())),
        };
        match numbers[..] {
            [x, z] => Ok(Self::Spot(vec2(x.0, z.0))),
            [x, y, z] => Ok(Self::Point(vec3(x.0, y.0, z.0))),
            _ => Err(format!("give [x, z] or [x, y, z], not {} numbers", numbers.len())),
        }
    }
}
