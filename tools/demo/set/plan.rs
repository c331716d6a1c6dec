//! The rooms' floor plans. A row of a plan runs along X, and the first row has the greatest Z.
//!
//! | Mark | Tile |
//! |---|---|
//! | a digit | A level floor, that many clicks below the forecourt |
//! | `g` | Before the gate, with a ceiling as high as its opening |
//! | `^` | The owl's plinth |
//! | `a`, `b`, `c` | A ramp that drops by a click towards -Z, from 0, 1 and 2 |
//! | `~` | Open to the pool |
//! | `#` | Wall |
//! | `F`, `S`, `C` | A door to the forecourt, the shrine or the lower court |

use glam::{Vec3, vec3};

use crate::tr4::{CLICK, Sector, TILE};

pub const FORECOURT_ROOM: usize = 0;
pub const SHRINE_ROOM: usize = 1;
pub const LIT_SHRINE_ROOM: usize = 2;
pub const COURT_ROOM: usize = 3;
pub const POOL_ROOM: usize = 4;
pub const COURT_DROP: f32 = 3.0 * CLICK;

pub struct Plan {
    /// The least X and Z of its ring of walls, in tiles.
    corner: [f32; 2],
    rows: &'static [&'static str],
}

#[rustfmt::skip]
pub const SHRINE: Plan = Plan { corner: [-4.0, -1.0], rows: &[
    "########",
    "#000000#",
    "#00^^00#",
    "#00^^00#",
    "#000000#",
    "#000000#",
    "#000000#",
    "###FF###",
] };

#[rustfmt::skip]
pub const FORECOURT: Plan = Plan { corner: [-4.0, -4.0], rows: &[
    "###SS###",
    "#00gg00#",
    "#000000#",
    "#000000#",
    "#CCCCCC#",
] };

#[rustfmt::skip]
pub const COURT: Plan = Plan { corner: [-4.0, -10.0], rows: &[
    "#FFFFFF#",
    "#0011aa#",
    "#0022bb#",
    "#3333cc#",
    "#~~3333#",
    "#~~3333#",
    "#333333#",
    "########",
] };

#[rustfmt::skip]
pub const POOL: Plan = Plan { corner: [-4.0, -9.0], rows: &[
    "####",
    "#55#",
    "#55#",
    "####",
] };

impl Plan {
    pub fn corner(&self) -> Vec3 {
        vec3(self.corner[0], 0.0, self.corner[1]) * TILE
    }

    /// Along X and Z.
    pub fn size(&self) -> [usize; 2] {
        [self.rows[0].len(), self.rows.len()]
    }

    /// The middle of every tile, with Z varying fastest.
    fn all_middles(&self) -> impl Iterator<Item = Vec3> {
        let [across, along] = self.size();
        let middle =
            |x: usize, z: usize| self.corner() + vec3(x as f32 + 0.5, 0.0, z as f32 + 0.5) * TILE;
        (0..across * along).map(move |index| middle(index / along, index % along))
    }

    /// Those inside the ring.
    pub fn middles(&self) -> impl Iterator<Item = Vec3> {
        self.all_middles().filter(|&middle| self.holds(middle))
    }

    fn mark(&self, point: Vec3) -> u8 {
        let tile = ((point - self.corner()) / TILE).floor().as_ivec3();
        let row = usize::try_from(tile.z).ok().and_then(|z| self.rows.iter().nth_back(z));
        let mark = row.zip(usize::try_from(tile.x).ok()).and_then(|(row, x)| row.as_bytes().get(x));
        mark.copied().unwrap_or(b'#')
    }

    pub fn holds(&self, point: Vec3) -> bool {
        matches!(self.sector(point), Sector::Floor { .. })
    }

    pub fn is_open(&self, point: Vec3) -> bool {
        matches!(self.sector(point), Sector::Floor { below: Some(_), .. })
    }

    /// The Y at `z` of the floor of the tile that holds `point`.
    pub fn floor(&self, point: Vec3, z: f32) -> f32 {
        let Sector::Floor { clicks, slope, .. } = self.sector(point) else { return 0.0 };
        let from_far_edge = (point.z / TILE).floor() + 1.0 - z / TILE;
        (f32::from(clicks) + f32::from(slope) * from_far_edge) * CLICK
    }

    pub fn sectors(&self) -> Vec<Sector> {
        self.all_middles().map(|middle| self.sector(middle)).collect()
    }

    fn sector(&self, point: Vec3) -> Sector {
        let floor =
            |clicks: u8, slope, below| Sector::Floor { clicks: clicks.cast_signed(), slope, below };
        match self.mark(point) {
            digit @ b'0'..=b'9' => floor(digit - b'0', 0, None),
            ramp @ b'a'..=b'c' => floor(ramp - b'a', 1, None),
            b'~' => floor(3, 0, Some(POOL_ROOM)),
            b'^' => Sector::Floor { clicks: -2, slope: 0, below: None },
            b'g' => Sector::Roofed(-6),
            b'F' => Sector::Door(FORECOURT_ROOM),
            b'S' => Sector::Door(SHRINE_ROOM),
            b'C' => Sector::Door(COURT_ROOM),
            _ => Sector::Wall,
        }
    }
}
