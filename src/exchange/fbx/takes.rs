//! Which take moves which node, and the times at which they are sampled.

use std::collections::HashMap;
use std::rc::Rc;

use ufbx::{Anim, AnimProp, AnimStack, Element, ElementType, Scene};

use crate::clip::{Curve, FPS, MAX_POSES, Place, Result, Value};
use crate::exchange::takes;

/// Blender cuts its names to this many bytes.
const LONGEST_NAME: usize = 63;

pub struct Takes<'a> {
    /// For whatever `by_element` leaves out.
    first: &'a AnimStack,
    by_element: HashMap<u32, &'a AnimStack>,
    /// In frames.
    times: Rc<[f64]>,
}

impl<'a> Takes<'a> {
    pub fn new(scene: &'a Scene, chosen: Option<&str>, notices: &mut Vec<String>) -> Result<Self> {
        let playing = choose(scene, chosen, notices)?;
        let mut by_element = HashMap::new();
        for &take in &playing {
            for prop in props(take) {
                by_element.entry(prop.element.element_id).or_insert(take);
            }
        }
        let spans = playing.iter().map(|take| span(take).unwrap_or([take.time_begin; 2]));
        let [start, end] = spans.reduce(|[a, b], [c, d]| [a.min(c), b.max(d)]).unwrap_or_default();

        // The file's own frames are exact where it was baked. A faster one is read at ours.
        let rate = Some(scene.settings.frames_per_second).filter(|rate| (20.0..FPS).contains(rate));
        let rate = rate.unwrap_or(FPS);
        let count = (((end - start) * rate).round() as usize).saturating_add(1);
        Place::File.check_limit(
            "poses of nodes",
            count.saturating_mul(scene.nodes.len()),
            MAX_POSES,
        )?;
        let times = (0..count).map(|sample| (start + sample as f64 / rate) * FPS).collect();
        Ok(Self { first: playing[0], by_element, times })
    }

    /// Whether a curve lacks a key on some frame.
    pub fn has_gaps(&self) -> bool {
        let mut curves = props(self.first).flat_map(|it| it.anim_value.curves.iter().flatten());
        curves.any(|curve| (3..self.times.len()).contains(&curve.keyframes.len()))
    }

    /// What `value` gives at each time, from the take that moves `element`.
    pub fn sample<T>(&self, element: &Element, value: impl Fn(&Anim, f64) -> T) -> Vec<T> {
        let take = self.by_element.get(&element.element_id).unwrap_or(&self.first);
        self.times.iter().map(|time| value(&take.anim, time / FPS)).collect()
    }

    /// A curve with a key at each time.
    pub fn keyed<T: Value>(&self, values: Vec<T>) -> Curve<T> {
        Curve::linear(&self.times, values)
    }

    /// The same, or a constant if the values are all one.
    pub fn curve<T: Value + PartialEq>(&self, values: impl Iterator<Item = T>) -> Curve<T> {
        let values: Vec<_> = values.collect();
        let is_still = values.iter().all(|value| *value == values[0]);
        if is_still { Curve::constant(values[0].mended()) } else { self.keyed(values) }
    }
}

/// At least one take.
fn choose<'a>(
    scene: &'a Scene,
    chosen: Option<&str>,
    notices: &mut Vec<String>,
) -> Result<Vec<&'a AnimStack>> {
    let all: Vec<&AnimStack> = scene.anim_stacks.iter().map(|take| &**take).collect();
    let names: Vec<&str> = all.iter().map(|take| &*take.element.name).collect();
    let spans: Vec<_> =
        (0..all.len()).filter_map(|index| Some((index, span(all[index])?))).collect();
    let &(keyed, _) = spans.first().ok_or(Place::File.invalid("there is no animation in it"))?;
    if let Some(chosen) = chosen {
        return Ok(vec![all[takes::find(&names, chosen)?]]);
    }
    let own: Vec<_> =
        all.iter().copied().filter(|take| is_own_action(&take.element.name)).collect();
    if own.len() > 1 && !compete(&own) {
        return Ok(own);
    }
    // Mixamo puts a take with no motion first.
    let first = spans.iter().find(|(_, [start, end])| start < end).map_or(keyed, |it| it.0);
    notices.extend((spans.len() > 1).then(|| takes::notice(&names, first)));
    Ok(vec![all[first]])
}

/// Blender saves every action on every object that could play it, as `object|action`. An object's
/// own action is named after it.
fn is_own_action(name: &str) -> bool {
    name.split_once('|').is_some_and(|(object, action)| {
        let ends_in_object =
            |at: usize| action.get(at..).is_some_and(|end| object.starts_with(end));
        action.ends_with(object)
            || action.strip_suffix("Action") == Some(object)
            || action.len() >= LONGEST_NAME && (0..LONGEST_NAME / 2).any(ends_in_object)
    })
}

/// Whether two move the same node. Each of Blender's takes has every lens and shape key.
fn compete(takes: &[&AnimStack]) -> bool {
    let mut movers = HashMap::new();
    takes.iter().enumerate().any(|(index, take)| {
        let mut on_nodes = props(take).filter(|prop| prop.element.type_ == ElementType::Node);
        on_nodes.any(|prop| *movers.entry(prop.element.element_id).or_insert(index) != index)
    })
}

fn props(take: &AnimStack) -> impl Iterator<Item = &AnimProp> {
    take.layers.iter().flat_map(|layer| layer.anim_props.iter())
}

/// The seconds that a take has keys for, within those that it states. `None` if it has none.
fn span(take: &AnimStack) -> Option<[f64; 2]> {
    let curves = props(take).flat_map(|prop| prop.anim_value.curves.iter().flatten());
    let spans =
        curves.filter_map(|it| Some([it.keyframes.first()?.time, it.keyframes.last()?.time]));
    let [start, end] = spans.reduce(|[a, b], [c, d]| [a.min(c), b.max(d)])?;
    let stated = [start.max(take.time_begin), end.min(take.time_end)];
    Some(if stated[0] < stated[1] { stated } else { [start, end] })
}
