//! What happens when a tile is stepped on.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trigger {
    pub kind: TriggerKind,
    /// For how many seconds its items run; 0 is for ever. Other actions take it as a parameter.
    pub timer: u8,
    /// The five bits that it gives to its items and flip maps.
    pub activation: u8,
    pub is_one_shot: bool,
    /// Those that change the picture. Cameras, music, currents and the like are left out.
    pub actions: Vec<Action>,
}

/// What sets a trigger off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TriggerKind {
    /// Lara is over the tile.
    Trigger,
    /// Lara stands on the tile.
    Pad,
    Switch,
    Key,
    Pickup,
    /// Something other than Lara is over the tile.
    Heavy,
    AntiPad,
    /// Lara has a gun drawn.
    Combat,
    /// Nothing: it makes a bridge solid.
    Dummy,
    AntiTrigger,
    HeavySwitch,
    HeavyAntiTrigger,
    /// Lara swings, climbs or crawls there, or a patched game's condition holds.
    Other,
}

impl TriggerKind {
    /// Whether it stops its items, where the other kinds start them.
    pub fn stops(self) -> bool {
        matches!(self, Self::AntiPad | Self::AntiTrigger | Self::HeavyAntiTrigger)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Starts or stops the item with this index, which the level need not have.
    Item(usize),
    /// Flips a group of rooms once it has all five bits, and flips it back when it has not.
    FlipMap(u8),
    FlipOn(u8),
    FlipOff(u8),
    FlipEffect {
        effect: u16,
        timer: u8,
    },
    /// Plays a scene of the archive.
    Scene(u16),
}
