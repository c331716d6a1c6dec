//! A glTF document's animations, as curves.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use gltf::json::animation::{Interpolation, Sampler};
use gltf::json::validation::Checked;

use super::data::Data;
use super::schema::{Document, element, fov_pointer};
use crate::clip::{Curve, Easing, FPS, Place, Result, Value, quoted};
use crate::exchange::label::Label;
use crate::exchange::takes;

/// The last words of the pointers that are read, and of morphs, which no scene can hold.
const PROPERTIES: [&str; 5] = ["translation", "rotation", "scale", "yfov", "weights"];

/// By the JSON pointer of what is animated, which is how a channel may name any property.
type Samplers<'a> = HashMap<String, &'a Sampler>;

pub struct Channels<'a> {
    document: &'a Document,
    data: Data<'a>,
    samplers: Samplers<'a>,
    /// By accessor, since most channels share their times.
    times: HashMap<usize, Rc<[f64]>>,
    pub notices: Vec<String>,
}

impl<'a> Channels<'a> {
    pub fn new(document: &'a Document, data: Data<'a>, chosen: Option<&str>) -> Result<Self> {
        let mut notices = Vec::new();
        let samplers = choose(document, chosen, &mut notices)?;
        let properties = samplers.keys().filter_map(|pointer| pointer.rsplit('/').next());
        let unknown: BTreeSet<_> =
            properties.filter(|it| !PROPERTIES.contains(it)).map(quoted).collect();
        if !unknown.is_empty() {
            let unknown = Vec::from_iter(unknown).join(", ");
            notices.push(format!("channels of an unknown kind are passed over: {unknown}"));
        }
        Ok(Self { document, data, samplers, times: HashMap::new(), notices })
    }

    /// One property of a node, which stays `still` unless a channel moves it.
    pub fn of_node<T: Value, const N: usize>(
        &mut self,
        node: usize,
        property: &str,
        still: T,
        value: fn([f32; N]) -> T,
    ) -> Result<Curve<T>> {
        let place = self.document.node_place(node);
        let curve = self.curve(&node_pointer(node, property), &place, value)?;
        Ok(curve.unwrap_or(Curve::constant(still)))
    }

    pub fn fov(&mut self, camera: usize, place: &Place) -> Result<Option<Curve<f32>>> {
        self.curve(&fov_pointer(camera), place, |[fov]| fov)
    }

    fn curve<T: Value, const N: usize>(
        &mut self,
        pointer: &str,
        place: &Place,
        value: fn([f32; N]) -> T,
    ) -> Result<Option<Curve<T>>> {
        let Some(&sampler) = self.samplers.get(pointer) else { return Ok(None) };
        let times = self.times(sampler.input.value(), place)?;
        let outputs: Vec<T> =
            self.data.read(sampler.output.value(), place)?.into_iter().map(value).collect();
        let Checked::Valid(interpolation) = sampler.interpolation else {
            return Err(place.invalid("its interpolation is not STEP, LINEAR or CUBICSPLINE"));
        };
        let per_key = if interpolation == Interpolation::CubicSpline { 3 } else { 1 };
        if outputs.len() != times.len() * per_key {
            let (keys, needed, found) = (times.len(), times.len() * per_key, outputs.len());
            return Err(
                place.invalid(format!("{keys} keys need {needed} values, but have {found}"))
            );
        }
        Ok(Some(match interpolation {
            Interpolation::Step => Curve::new(times, outputs, Easing::Step),
            Interpolation::Linear => Curve::new(times, outputs, Easing::Linear),
            Interpolation::CubicSpline => {
                let per_frame = |per_second: T| per_second * FPS.recip() as f32;
                let split = |&[into, value, out]: &[T; 3]| (value, [into, out].map(per_frame));
                let (values, slopes) = outputs.as_chunks().0.iter().map(split).unzip();
                Curve::new(times, values, Easing::Cubic(slopes))
            }
        }))
    }

    fn times(&mut self, accessor: usize, place: &Place) -> Result<Rc<[f64]>> {
        if let Some(times) = self.times.get(&accessor) {
            return Ok(times.clone());
        }
        let seconds = self.data.read(accessor, place)?;
        let times: Rc<[f64]> = seconds.into_iter().map(|[time]| f64::from(time) * FPS).collect();
        if !times.is_sorted() {
            return Err(place.invalid(format!("the times in accessor {accessor} run backwards")));
        }
        self.times.insert(accessor, times.clone());
        Ok(times)
    }
}

fn choose<'a>(
    document: &'a Document,
    chosen: Option<&str>,
    notices: &mut Vec<String>,
) -> Result<Samplers<'a>> {
    let names: Vec<_> = document.animations.iter().map(|it| it.name.as_str()).collect();
    if names.is_empty() {
        return Err(Place::File.invalid("there is no animation in it"));
    }
    if let Some(chosen) = chosen {
        return samplers(document, takes::find(&names, chosen)?);
    }
    let mut together = Samplers::new();
    for index in 0..names.len() {
        let own = samplers(document, index)?;
        if own.keys().any(|pointer| together.contains_key(pointer)) {
            // In a scene of ours each animation is one actor's, so no single one is the scene.
            let is_actor = |node| Label::new(document.node_name(node)).actor().is_some();
            if (0..document.nodes.len()).any(is_actor) {
                return Err(Place::Element("animation", index).invalid(format!(
                    "it moves what another does; delete one, or choose one with --animation: {}",
                    takes::listed(&names)
                )));
            }
            let first = (0..names.len()).find(|&index| lasts(document, index)).unwrap_or(0);
            notices.push(takes::notice(&names, first));
            return samplers(document, first);
        }
        together.extend(own);
    }
    Ok(together)
}

/// Whether an animation is more than a pose, which has a key at each end at most.
fn lasts(document: &Document, animation: usize) -> bool {
    let samplers = document.animations[animation].samplers.iter();
    samplers
        .filter_map(|it| document.accessors.get(it.input.value()))
        .any(|times| times.count.0 > 2)
}

fn samplers(document: &Document, index: usize) -> Result<Samplers<'_>> {
    let (animation, place) = (&document.animations[index], Place::Element("animation", index));
    let mut samplers = Samplers::new();
    for channel in &animation.channels {
        let (sampler, _) = element(&animation.samplers, "sampler", channel.sampler, &place)?;
        let target = &channel.target;
        let pointer =
            match (target.node, target.extensions["KHR_animation_pointer"]["pointer"].as_str()) {
                (Some(node), _) => {
                    element(&document.nodes, "node", node, &place)?;
                    node_pointer(node, &target.path)
                }
                (None, pointer) => pointer.unwrap_or(&target.path).into(),
            };
        samplers.insert(pointer, sampler);
    }
    Ok(samplers)
}

fn node_pointer(node: usize, property: &str) -> String {
    format!("/nodes/{node}/{property}")
}
