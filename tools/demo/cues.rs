//! The cue file.

use crate::camera::THROUGH_THE_GATE;
use crate::explorer::{BLINK_SLOT, GRIP_SLOT, HEAD, RIGHT_HAND, SPEECH_SLOTS, WONDER_SLOT};
use crate::level::{BRAZIER_FLAME_SLOT, FLARE_SLOT};
use crate::owl::{EYES, SLOT as OWL_SLOT};
use crate::props::{GONG_SLOT, RIPPLES, STAND_MALLET, STAND_SLOT};
use crate::scenes::{EXPLORER, FIREFLIES, GONG, OWL};
use crate::set::FIRE_GROUP;
use crate::timeline::{CALL, FIRE, GRASP, SHRINE_FRAMES, STRIKE, WAKE, WINGS};

pub fn text() -> String {
    let last = SHRINE_FRAMES - 1;
    let blinks =
        [146, 200, GRASP + 20, STRIKE + 1, CALL[0] - 12, CALL[1] + 15].map(|at| [at, at + 3]);
    let wonder = [[170, 192], [FIRE + 2, FIRE + 24], [WINGS - 4, CALL[0] - 13]];
    let call = [[CALL[0], CALL[0] + 8], [CALL[1], CALL[1] + 13]];
    let asleep = [[0, WAKE - 1]];
    let ripples = lines((1..=RIPPLES as i32).map(|mesh| {
        let hidden = [[0, STRIKE + 2 * mesh - 3], [STRIKE + 2 * mesh, last]];
        format!("{{ actor = {GONG}, mesh = {mesh}, frames = {hidden:?} }}")
    }));
    format!(
        "\
# Written by `cargo run --example make-demo`. The format is in docs/cues.md.

[scene.1]
hidden_item_slots = [{OWL_SLOT}, {GONG_SLOT}]
item_meshes = [{{ slot = {STAND_SLOT}, frame = {GRASP}, hide = [{STAND_MALLET}] }}]
shown = [{{ actor = {FIREFLIES}, frames = [[{FIRE}, {last}]] }}]
swaps = [
    {{ actor = {EXPLORER}, mesh = {RIGHT_HAND}, from_slot = {GRIP_SLOT}, frames = [[{GRASP}, {last}]] }},
    {{ actor = {EXPLORER}, mesh = {HEAD}, from_slot = {BLINK_SLOT}, frames = {blinks:?} }},
    {{ actor = {EXPLORER}, mesh = {HEAD}, from_slot = {WONDER_SLOT}, frames = {wonder:?} }},
]
speech = [{{ actor = {EXPLORER}, mesh = {HEAD}, head_slots = {SPEECH_SLOTS:?}, frames = {call:?} }}]
hidden_meshes = [
    {{ actor = {OWL}, mesh = {EYES}, frames = {asleep:?} }},
{ripples}]
flips = [{{ group = {FIRE_GROUP}, frames = [[{FIRE}, {last}]] }}]
started = [{{ slot = {BRAZIER_FLAME_SLOT}, frames = [[{FIRE}, {last}]] }}]
# Sectors cannot make a round gate, so the star would shine through its rim.
shown_items = [{{ slot = {FLARE_SLOT}, frames = [[{THROUGH_THE_GATE}, {last}]] }}]
lightning_at = [{WINGS}]

[scene.2]
hidden_item_slots = [{OWL_SLOT}]
item_meshes = [{{ slot = {GONG_SLOT}, frame = 0, only = [0] }}]
flips = [{{ group = {FIRE_GROUP} }}]
started = [{{ slot = {BRAZIER_FLAME_SLOT} }}]
letterbox = false
"
    )
}

fn lines(entries: impl IntoIterator<Item = String>) -> String {
    entries.into_iter().map(|entry| format!("    {entry},\n")).collect()
}
