//! Cues that take their meaning from the level's triggers.

use glam::{IVec3, Vec3};
use serde::Deserialize;

use super::need::{Cue, Need};
use super::syntax::Three;
use crate::level::{Action, Level, TILE, Trigger, TriggerKind};
use crate::motion::Placement;

/// The slots of those whom Lara can creep up on in Chronicles.
const GUARDS: [u16; 6] = [31, 33, 35, 37, 39, 87];

/// A tile whose trigger plays a scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub placement: Placement,
    /// The slot of the guard who stands beside it.
    pub guard: Option<u16>,
}

/// Where the level plays a scene. Of several tiles, the first that has a guard beside it.
pub fn trigger_site(level: &Level, number: usize) -> Option<Site> {
    let plays = Action::Scene(number.try_into().ok()?);
    let triggers = (0..level.rooms.len()).flat_map(|room| level.triggers_in(room));
    let sites = triggers.filter(|(_, trigger)| trigger.actions.contains(&plays));
    let sites = sites.map(|(tile, trigger)| Site {
        placement: Placement {
            origin: tile.as_ivec3().into(),
            is_moved: true,
            quarter_turns: (trigger.timer % 4).into(),
        },
        guard: guard_beside(level, tile),
    });
    sites.min_by_key(|site| site.guard.is_none())
}

fn guard_beside(level: &Level, tile: Vec3) -> Option<u16> {
    // The game measures a tile from Lara, who may stand anywhere on hers.
    const REACH: Vec3 = Vec3::new(1.5 * TILE, TILE / 4.0, 1.5 * TILE);
    let guards = level.items.iter().filter(|item| GUARDS.contains(&item.slot));
    let beside = guards.filter(|guard| (guard.position - tile).abs().cmplt(REACH).all());
    let nearest = beside.min_by_key(|guard| guard.position.distance_squared(tile) as u32);
    nearest.map(|guard| guard.slot)
}

/// Sets off a tile's heavy trigger, as if something rolled over it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeavyTrigger {
    pub frame: usize,
    /// From the scene's origin to the tile.
    #[serde(default)]
    shift: Three<i32>,
}

impl HeavyTrigger {
    pub fn find<'a>(&self, level: &'a Level, origin: [i32; 3]) -> Option<&'a Trigger> {
        use TriggerKind::{Heavy, HeavyAntiTrigger, HeavySwitch};
        let point = IVec3::from(origin).as_vec3() + self.shift.vector();
        let floors = level.floors();
        let trigger = floors.trigger(point, floors.nearest_floor(point)?.room)?;
        matches!(trigger.kind, Heavy | HeavySwitch | HeavyAntiTrigger).then_some(trigger)
    }
}

impl Cue for HeavyTrigger {
    fn needs(&self) -> Vec<Need> {
        self.frame.needs()
    }
}
