//! Whether a scene and its level have what the cues refer to.

use std::ops::Range;

use super::need::Need;
use super::table::Cues;
use crate::level::Level;
use crate::motion::Motion;

/// Where a cue is in its file, and what is wrong with it.
pub type Misfit = (Range<usize>, String);

/// The cues that refer to what the scene lacks. Each message goes on from "scene 1".
pub fn against_scene(cues: &Cues, motion: &Motion) -> Vec<Misfit> {
    misfits(cues, |need| lack_in_scene(need, motion))
}

/// The cues that refer to what the level lacks.
pub fn against_level(cues: &Cues, level: &Level) -> Vec<Misfit> {
    misfits(cues, |need| lack_in_level(need, level))
}

/// Leaves out each cue that is for an actor or a mesh that the scene lacks, and gives notices of
/// those and of any that are only cut short. Each goes on from "scene 1".
pub fn cut_to_fit(cues: &mut Cues, motion: &Motion) -> Vec<String> {
    let last = motion.frame_count() - 1;
    let (mut notices, mut overlong) = (Vec::new(), Vec::new());
    cues.sift(|key, _, needs| {
        let is_late =
            |need: &Need| matches!(*need, Need::Frame(at) | Need::RangeEnd(at) if at > last);
        let mut lacks = needs.iter().filter(|need| !is_late(need));
        let lack = |need: &Need| lack_in_scene(*need, motion);
        let vital =
            lacks.clone().filter(|need| !matches!(need, Need::ListedMesh { .. })).find_map(lack);
        if let Some(lack) = vital {
            notices.push(format!("{lack}: a built-in `{key}` cue is left out"));
            return false;
        }
        notices.extend(
            lacks
                .find_map(lack)
                .map(|lack| format!("{lack}: a built-in `{key}` cue is cut to fit")),
        );
        if needs.iter().any(is_late) {
            overlong.push(format!("`{key}`"));
        }
        true
    });
    overlong.dedup();
    if !overlong.is_empty() {
        let keys = overlong.join(", ");
        notices.push(format!("ends at frame {last}: its built-in cues {keys} are cut to fit"));
    }
    notices.dedup();
    notices
}

fn misfits(cues: &Cues, lack: impl Fn(Need) -> Option<String>) -> Vec<Misfit> {
    let mut misfits = Vec::new();
    cues.clone().sift(|_, span, needs| {
        misfits.extend(needs.iter().filter_map(|&need| Some((span.clone(), lack(need)?))));
        true
    });
    misfits.sort_by_key(|(span, _)| span.start);
    misfits
}

fn lack_in_scene(need: Need, motion: &Motion) -> Option<String> {
    let (index, mesh) = match need {
        Need::Actor(actor) => (actor, None),
        Need::Mesh { actor, mesh } | Need::ListedMesh { actor, mesh } => (actor, Some(mesh)),
        Need::Frame(frame) => {
            let last = motion.frame_count() - 1;
            return (frame > last).then(|| format!("has no frame {frame}; its last is {last}"));
        }
        _ => return None,
    };
    let Some(actor) = motion.cast().iter().find(|actor| actor.index == index) else {
        let cast: Vec<_> = motion.cast().iter().map(|actor| actor.index.to_string()).collect();
        let cast = if cast.is_empty() { "none".into() } else { cast.join(", ") };
        return Some(format!("has no actor {index}; it has {cast}"));
    };
    let (mesh, count) = (mesh.filter(|&mesh| mesh >= actor.meshes)?, actor.meshes);
    Some(format!("has no mesh {mesh} in actor {index}, which has {count}, counted from 0"))
}

fn lack_in_level(need: Need, level: &Level) -> Option<String> {
    match need {
        Need::ModelMesh { slot, mesh } => {
            let lacks = level.models.get(&slot).is_none_or(|model| model.bones.len() <= mesh);
            lacks.then(|| format!("the level has no mesh {mesh} in slot {slot}"))
        }
        Need::Item(item) => {
            level.item(item).is_none().then(|| format!("the level has no item {item}"))
        }
        Need::ItemOf { slot, room } => {
            let mut of_slot = level.items.iter().filter(|item| item.slot == slot);
            let lacks = !of_slot.any(|item| room.is_none_or(|room| room == item.room));
            let place = room.map(|room| format!(" in room {room}")).unwrap_or_default();
            lacks.then(|| format!("the level has no item of slot {slot}{place}"))
        }
        _ => None,
    }
}
