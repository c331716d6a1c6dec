//! A glTF document's animations, as curves.

use std::collections::HashMap;
use std::rc::Rc;

use super::data::Data;
use super::schema::{Animation, Document, Interpolation, Sampler};
use super::{element, fov_pointer};
use crate::clip::{Curve, Easing, FPS, Place, Result, Value, quoted};

pub struct Channels<'a> {
    document: &'a Document,
    data: Data<'a>,
    /// By the JSON pointer of what is animated, which is how a channel may name any property.
    samplers: HashMap<String, &'a Sampler>,
    /// By accessor, since most channels share their times.
    times: HashMap<usize, Rc<[f64]>>,
}

impl<'a> Channels<'a> {
    pub fn new(document: &'a Document, data: Data<'a>, chosen: Option<&str>) -> Result<Self> {
        let mut samplers = HashMap::new();
        for (index, animation) in choose(&document.animations, chosen)? {
            let place = Place::Element("animation", index);
            for channel in &animation.channels {
                let (sampler, _) =
                    element(&animation.samplers, "sampler", channel.sampler, &place)?;
                let (pointer, place) =
                    match (channel.target.node, &channel.target.extensions.pointer) {
                        (Some(node), _) => {
                            element(&document.nodes, "node", node, &place)?;
                            (node_pointer(node, &channel.target.path), document.node_place(node))
                        }
                        (None, Some(extension)) => (extension.pointer.clone(), place.clone()),
                        (None, None) => continue,
                    };
                if samplers.insert(pointer, sampler).is_some() {
                    let names = names(&document.animations);
                    let hint = format!("choose one with --animation: {names}");
                    return Err(place.invalid(format!("more than one animation moves it; {hint}")));
                }
            }
        }
        Ok(Self { document, data, samplers, times: HashMap::new() })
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
        let times = self.times(sampler.input, place)?;
        let outputs: Vec<T> =
            self.data.read(sampler.output, place)?.into_iter().map(value).collect();
        let per_key = if sampler.interpolation == Interpolation::CubicSpline { 3 } else { 1 };
        if outputs.len() != times.len() * per_key {
            let (keys, needed, found) = (times.len(), times.len() * per_key, outputs.len());
            return Err(
                place.invalid(format!("{keys} keys need {needed} values, but have {found}"))
            );
        }
        Ok(Some(match sampler.interpolation {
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

/// The animation with this name or index, or all of them.
fn choose<'a>(all: &'a [Animation], chosen: Option<&str>) -> Result<Vec<(usize, &'a Animation)>> {
    if all.is_empty() {
        return Err(Place::File.invalid("there is no animation in it"));
    }
    let Some(chosen) = chosen else { return Ok(all.iter().enumerate().collect()) };
    let by_name = all.iter().position(|animation| animation.name == chosen);
    match by_name.or(chosen.parse().ok()).filter(|&index| index < all.len()) {
        Some(index) => Ok(vec![(index, &all[index])]),
        None => Err(Place::File.invalid(format!(
            "there is no animation {}, only {}",
            quoted(chosen),
            names(all)
        ))),
    }
}

fn names(animations: &[Animation]) -> String {
    let name =
        |(index, animation): (usize, &Animation)| format!("{index} {}", quoted(&animation.name));
    animations.iter().enumerate().map(name).collect::<Vec<_>>().join(", ")
}

fn node_pointer(node: usize, property: &str) -> String {
    format!("/nodes/{node}/{property}")
}
