//! VUE into a clip.

use std::collections::HashMap;
use std::rc::Rc;

use glam::{Affine3A, Quat, Vec3};

use super::lens::{field_of_view, studio_field_of_view};
use crate::clip::{
    Clip, Curve, FPS, MAX_NODES, MAX_POSES, Node, Place, Result, Space, Viewpoint, quoted,
};
use crate::exchange::label::Label;
use crate::exchange::words::{self, split_word};

/// Commands that say nothing about actors or the camera.
const IGNORED: [&str; 10] =
    ["version", "light", "spotlight", "top", "bottom", "left", "right", "front", "back", "user"];

struct Object {
    name: String,
    place: Place,
    positions: Vec<Vec3>,
    rotations: Vec<Quat>,
}

#[derive(Default)]
struct Script {
    /// The number and place of each `frame` line so far.
    frames: Vec<(i32, Place)>,
    objects: Vec<Object>,
    /// Where each name, in lower case, is in `objects`.
    by_name: HashMap<String, usize>,
    /// The eight numbers of each `camera` line.
    cameras: Vec<Vec<f32>>,
}

/// The format does not state its `rate`, in frames a second.
pub fn read(text: &str, rate: f64) -> Result<Clip> {
    let mut script = Script::default();
    for (place, line) in words::lines(text) {
        let (command, rest) = split_word(line);
        match command.to_ascii_lowercase().as_str() {
            "frame" => script.start_frame(rest, place)?,
            known if IGNORED.contains(&known) => {}
            "transform" | "camera" if script.frames.is_empty() => {
                return Err(place.invalid(format!("{command} comes before the first frame")));
            }
            "transform" => script.transform(rest, place)?,
            "camera" => script.camera(rest, &place)?,
            "morph" => return Err(place.unsupported("morphing")),
            _ => return Err(place.invalid(format!("{} is not a VUE command", quoted(command)))),
        }
    }
    script.check_frame_is_whole()?;
    script.into_clip(rate)
}

impl Script {
    fn start_frame(&mut self, number: &str, place: Place) -> Result<()> {
        self.check_frame_is_whole()?;
        let not_a_number = || place.invalid(format!("{} is not a frame number", quoted(number)));
        let number = words::whole(number).ok_or_else(not_a_number)?;
        if let Some((last, _)) = self.frames.last().filter(|(last, _)| *last >= number) {
            return Err(place.invalid(format!("frame {number} comes after frame {last}")));
        }
        let poses = (self.frames.len() + 1) * (self.objects.len() + 1);
        place.check_limit("poses of objects", poses, MAX_POSES)?;
        self.frames.push((number, place));
        Ok(())
    }

    /// Every frame has to hold what the first does, so a file that was cut short is noticed.
    fn check_frame_is_whole(&self) -> Result<()> {
        let Some((number, place)) = self.frames.last() else { return Ok(()) };
        let count = self.frames.len();
        if let Some(object) = self.objects.iter().find(|object| object.positions.len() < count) {
            let name = quoted(&object.name);
            return Err(place.invalid(format!("frame {number} has no transform for {name}")));
        }
        if (1..count).contains(&self.cameras.len()) {
            return Err(place.invalid(format!("frame {number} has no camera, but others have")));
        }
        Ok(())
    }

    fn transform(&mut self, arguments: &str, place: Place) -> Result<()> {
        let unclosed = || place.invalid("the name has no closing quote");
        let (name, numbers) = match arguments.strip_prefix('"') {
            Some(rest) => rest.split_once('"').ok_or_else(unclosed)?,
            None => split_word(arguments),
        };
        // Rows that act on row vectors are the columns that act on column vectors.
        let matrix = Affine3A::from_cols_slice(&words::numbers(numbers, 12, "transform", &place)?);
        let (_, rotation, position) = matrix.to_scale_rotation_translation();
        if !rotation.is_finite() {
            return Err(place.invalid(format!("{} is scaled to nothing", quoted(name))));
        }

        let index = *self.by_name.entry(name.to_lowercase()).or_insert(self.objects.len());
        if index == self.objects.len() {
            if self.frames.len() > 1 {
                return Err(place.invalid(format!("{} is not in the first frame", quoted(name))));
            }
            place.check_limit("objects", index + 1, MAX_NODES)?;
            let (name, place) = (name.to_owned(), place.clone());
            self.objects.push(Object { name, place, positions: vec![], rotations: vec![] });
        }
        let object = &mut self.objects[index];
        if object.positions.len() == self.frames.len() {
            return Err(place.invalid(format!("{} is in this frame twice", quoted(name))));
        }
        object.positions.push(position);
        object.rotations.push(rotation);
        Ok(())
    }

    fn camera(&mut self, numbers: &str, place: &Place) -> Result<()> {
        let numbers = words::numbers(numbers, 8, "camera", place)?;
        if numbers[7] <= 0.0 {
            return Err(place.invalid("the focal length must be above 0"));
        }
        if self.cameras.len() == self.frames.len() {
            return Err(place.invalid("this frame already has a camera"));
        }
        if self.cameras.len() + 1 < self.frames.len() {
            return Err(place.invalid("the first frame has no camera, but this one has"));
        }
        self.cameras.push(numbers);
        Ok(())
    }

    fn into_clip(self, rate: f64) -> Result<Clip> {
        if self.objects.is_empty() && self.cameras.is_empty() {
            return Err(Place::File.invalid("there is no transform or camera"));
        }
        let time = |(number, _): &(i32, Place)| f64::from(*number) * FPS / rate;
        let times: Rc<[f64]> = self.frames.iter().map(time).collect();
        let mut labels = self.objects.iter().map(|object| Label::new(&object.name));
        let is_ours = labels.any(|label| label.actor().is_some() || label.header().is_some());
        let field_of_view = if is_ours { field_of_view } else { studio_field_of_view };
        let cameras = || self.cameras.iter();
        let points = |at: usize| cameras().map(|line| Vec3::from_slice(&line[at..])).collect();
        let viewpoint = (!self.cameras.is_empty()).then(|| Viewpoint::Aimed {
            eye: Curve::linear(&times, points(0)),
            target: Curve::linear(&times, points(3)),
            roll: Curve::linear(&times, cameras().map(|line| line[6].to_radians()).collect()),
            fov: Curve::linear(&times, cameras().map(|line| field_of_view(line[7])).collect()),
        });
        let nodes = self.objects.into_iter().map(|object| Node {
            name: object.name,
            place: object.place,
            parent: None,
            translation: Curve::linear(&times, object.positions),
            rotation: Curve::linear(&times, object.rotations),
            scale: Curve::constant(Vec3::ONE),
        });
        Clip::new(Space::Z_UP, nodes.collect(), None, viewpoint)
    }
}
