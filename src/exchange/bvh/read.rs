//! BVH into a clip.

use std::rc::Rc;

use glam::{Quat, Vec3};

use crate::clip::{
    Clip, Curve, FPS, Fault, MAX_NODES, MAX_POSES, Node, Place, Placement, Result, Space, quoted,
};
use crate::exchange::label::Label;
use crate::exchange::words;

struct Joint {
    name: String,
    place: Place,
    parent: Option<usize>,
    offset: Vec3,
    end_site: Option<Vec3>,
    channels: Vec<Channel>,
    positions: Vec<Vec3>,
    rotations: Vec<Quat>,
}

/// One column of the motion, with its axis.
#[derive(Clone, Copy, PartialEq)]
enum Channel {
    Position(usize),
    Rotation(usize),
    Scale(usize),
}

/// A `rate`, in frames a second, overrides the file's own.
pub fn read(text: &str, rate: Option<f64>) -> Result<Clip> {
    let mut words = Words { lines: words::lines(text), place: Place::File, rest: "" };
    let mut joints = hierarchy(&mut words)?;
    let scaled =
        joints.iter().find(|it| it.channels.iter().any(|it| matches!(it, Channel::Scale(_))));
    let scaled = scaled.map(|joint| format!("{}scale channels are passed over", joint.place));
    let mut notices = Vec::from_iter(scaled);
    let times = motion(words, &mut joints, rate, &mut notices)?;
    let space = if was_saved_by_blender(&joints) { Space::BLENDER } else { Space::Y_UP };

    let ends = joints.iter().enumerate().filter_map(|(index, joint)| {
        let offset = joint.end_site?;
        Some(Node {
            name: "End Site".into(),
            place: joint.place.clone(),
            parent: Some(index),
            translation: Curve::constant(offset),
            rotation: Curve::constant(Quat::IDENTITY),
            scale: Curve::constant(Vec3::ONE),
        })
    });
    let ends: Vec<_> = ends.collect();
    let offsets = joints.iter().map(|joint| (joint.parent, joint.offset));
    let mut rest = Vec::<Placement>::new();
    for (parent, offset) in offsets.chain(ends.iter().map(|it| (it.parent, it.translation.at(0.0))))
    {
        let position = parent.map_or(Vec3::ZERO, |parent| rest[parent].position) + offset;
        rest.push(Placement { position, rotation: Quat::IDENTITY });
    }
    let nodes = joints.into_iter().map(|joint| Node {
        name: joint.name,
        place: joint.place,
        parent: joint.parent,
        translation: Curve::linear(&times, joint.positions),
        rotation: Curve::linear(&times, joint.rotations),
        scale: Curve::constant(Vec3::ONE),
    });
    let mut clip = Clip::new(space, nodes.chain(ends).collect(), Some(rest), None)?;
    clip.notices = notices;
    Ok(clip)
}

/// Blender turns a BVH so that Z is up, and saves it that way. `export` lays every end site along
/// Y, so the turn shows.
fn was_saved_by_blender(joints: &[Joint]) -> bool {
    let mut ends = joints.iter().filter_map(|joint| joint.end_site);
    Label::new(&joints[0].name).actor().is_some()
        && ends.next().is_some_and(|end| end.z.abs() > end.y.abs())
}

fn hierarchy<'a>(words: &mut Words<'a, impl Lines<'a>>) -> Result<Vec<Joint>> {
    words.expect("HIERARCHY")?;
    let mut joints = Vec::new();
    let mut open: Option<usize> = None;
    loop {
        let word = words.next()?;
        match (word.to_ascii_uppercase().as_str(), open) {
            ("ROOT", None) | ("JOINT", Some(_)) => {
                words.place.check_limit("joints", joints.len() + 1, MAX_NODES)?;
                joints.push(joint(words, open)?);
                open = Some(joints.len() - 1);
            }
            ("CHANNELS", Some(joint)) => joints[joint].channels = channels(words)?,
            ("END", Some(joint)) => {
                words.name()?;
                joints[joint].end_site = Some(words.offset()?);
                words.expect("}")?;
            }
            ("}", Some(joint)) => open = joints[joint].parent,
            ("MOTION", None) if !joints.is_empty() => return Ok(joints),
            (_, None) if joints.is_empty() => return Err(words.unexpected("ROOT", word)),
            (_, None) => return Err(words.unexpected("ROOT or MOTION", word)),
            _ => return Err(words.unexpected("CHANNELS, JOINT, End Site or }", word)),
        }
    }
}

fn joint<'a>(words: &mut Words<'a, impl Lines<'a>>, parent: Option<usize>) -> Result<Joint> {
    let (place, name) = (words.place.clone(), words.name()?);
    let offset = words.offset()?;
    Ok(Joint {
        name,
        place,
        parent,
        offset,
        end_site: None,
        channels: vec![],
        positions: vec![],
        rotations: vec![],
    })
}

fn channels<'a>(words: &mut Words<'a, impl Lines<'a>>) -> Result<Vec<Channel>> {
    let count = words.next()?;
    let count: usize =
        words::whole(count).ok_or_else(|| words.unexpected("a count of channels", count))?;
    let mut channels = Vec::new();
    for _ in 0..count {
        let word = words.next()?;
        let name = word.to_ascii_lowercase();
        let axis = ['x', 'y', 'z'].iter().position(|&axis| name.starts_with(axis));
        let channel = match (axis, name.get(1..)) {
            (Some(axis), Some("position")) => Channel::Position(axis),
            (Some(axis), Some("rotation")) => Channel::Rotation(axis),
            (Some(axis), Some("scale")) => Channel::Scale(axis),
            _ => return Err(words.unexpected(&format!("{count} channels, like Xrotation"), word)),
        };
        if channels.contains(&channel) {
            return Err(words.place.invalid(format!("{word} is listed twice")));
        }
        channels.push(channel);
    }
    Ok(channels)
}

/// Gives each joint its keys, and returns their times.
fn motion<'a>(
    mut words: Words<'a, impl Lines<'a>>,
    joints: &mut [Joint],
    rate: Option<f64>,
    notices: &mut Vec<String>,
) -> Result<Rc<[f64]>> {
    let count = words.field(&["Frames"])?;
    let count_place = words.place.clone();
    let declared = words::whole(count).filter(|&count: &usize| count > 0);
    let declared = declared.ok_or_else(|| words.unexpected("a count of frames", count))?;
    count_place.check_limit("poses of joints", declared.saturating_mul(joints.len()), MAX_POSES)?;
    let seconds = words.field(&["Frame", "Time"])?;
    let step = FPS / rate.map_or_else(|| stated_rate(seconds, &words.place), Ok)?;

    let width = joints.iter().map(|joint| joint.channels.len()).sum();
    let mut rows = 0;
    let same_line = (!words.rest.is_empty()).then_some((words.place, words.rest));
    for (place, line) in same_line.into_iter().chain(words.lines) {
        if rows > declared {
            return Err(place.invalid(format!("there are more than the {declared} frames stated")));
        }
        let mut row = words::numbers(line, width, "a frame", &place)?.into_iter();
        joints.iter_mut().for_each(|joint| joint.add_key(&mut row));
        rows += 1;
    }
    if rows != declared {
        // Several exporters are off by one. More than that, and the file was cut short.
        let miscount = format!("{declared} frames are stated, but {rows} follow");
        if rows == 0 || rows + 1 < declared {
            return Err(count_place.invalid(miscount));
        }
        notices.push(format!("{count_place}{miscount}; those are read"));
    }
    Ok((0..rows).map(|row| row as f64 * step).collect())
}

/// Files round their frame time, so `0.0333` has to mean 30 a second and `0.0334` 29.97, or a long
/// one would drift. A time that is no usual rate's, to the digits given, is taken as it stands.
fn stated_rate(word: &str, place: &Place) -> Result<f64> {
    let seconds = f64::from(words::number(word, place)?);
    let rate = seconds.recip();
    if !(rate.is_finite() && rate > 0.0) {
        return Err(place.invalid(format!("the frame time is {word}, but must be above 0")));
    }
    let decimals = word.split_once(['.', ',']).map_or(0, |(_, it)| it.trim_end_matches('0').len());
    let last_digit = 0.1_f64.powi(decimals.min(20) as i32).clamp(1e-4 * seconds, 5e-3 * seconds);
    // It may have been rounded, or cut off.
    let could_be = |rate: &f64| (-0.5..1.0).contains(&((rate.recip() - seconds) / last_digit));
    let television = (rate / 6.0).round() * 6.0 / 1.001;
    Ok([rate.round(), television].into_iter().find(could_be).unwrap_or(rate))
}

impl Joint {
    /// A position channel replaces the offset. Rotations apply as listed, outermost first.
    fn add_key(&mut self, row: &mut impl Iterator<Item = f32>) {
        let (mut position, mut rotation) = (self.offset, Quat::IDENTITY);
        for (&channel, value) in self.channels.iter().zip(row) {
            match channel {
                Channel::Position(axis) => position[axis] = value,
                Channel::Scale(_) => {}
                Channel::Rotation(axis) => {
                    rotation *= Quat::from_axis_angle(Vec3::AXES[axis], value.to_radians());
                }
            }
        }
        self.positions.push(position);
        self.rotations.push(rotation);
    }
}

trait Lines<'a>: Iterator<Item = (Place, &'a str)> {}

impl<'a, T: Iterator<Item = (Place, &'a str)>> Lines<'a> for T {}

/// The header as words, however it is broken into lines. Braces and colons stand alone.
struct Words<'a, L> {
    lines: L,
    place: Place,
    /// What is left of the line at `place`.
    rest: &'a str,
}

impl<'a, L: Lines<'a>> Words<'a, L> {
    fn peek(&mut self) -> Result<&'a str> {
        if self.rest.is_empty() {
            let ended = || self.place.invalid("the file ends before its motion");
            (self.place, self.rest) = self.lines.next().ok_or_else(ended)?;
        }
        let end = self.rest.find(|c: char| c.is_whitespace() || "{}:".contains(c));
        Ok(&self.rest[..end.unwrap_or(self.rest.len()).max(1)])
    }

    fn next(&mut self) -> Result<&'a str> {
        let word = self.peek()?;
        self.rest = self.rest[word.len()..].trim_start();
        Ok(word)
    }

    fn expect(&mut self, keyword: &str) -> Result<()> {
        let word = self.next()?;
        if word.eq_ignore_ascii_case(keyword) {
            Ok(())
        } else {
            Err(self.unexpected(keyword, word))
        }
    }

    /// The rest of the line, which may hold spaces and colons, and then the opening brace.
    fn name(&mut self) -> Result<String> {
        let (name, rest) = self.rest.split_at(self.rest.find('{').unwrap_or(self.rest.len()));
        self.rest = rest;
        self.expect("{")?;
        Ok(name.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    fn offset(&mut self) -> Result<Vec3> {
        self.expect("OFFSET")?;
        let (place, mut numbers) = (self.place.clone(), String::new());
        while !self.peek()?.starts_with(|c: char| c.is_alphabetic() || c == '}') {
            numbers.extend([self.next()?, " "]);
        }
        Ok(Vec3::from_slice(&words::numbers(&numbers, 3, "OFFSET", &place)?))
    }

    /// The value after a label such as `Frame Time:`.
    fn field(&mut self, label: &[&str]) -> Result<&'a str> {
        label.iter().try_for_each(|word| self.expect(word))?;
        if self.peek()? == ":" {
            self.next()?;
        }
        self.next()
    }

    fn unexpected(&self, expected: &str, found: &str) -> Fault {
        self.place.invalid(format!("expected {expected}, found {}", quoted(found)))
    }
}
