//! Where hair leaves the head.

use glam::Vec3;

use crate::level::Mesh;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hairstyle {
    Braid,
    Pigtails,
}

/// Where one strand starts.
pub struct Root {
    pub anchor: Vec3,
    /// The vertices to which the games tie the first four of the strand, for each of their heads.
    ties: &'static [[usize; 4]],
}

impl Root {
    /// The vertices to tie to, if this head has any where they belong.
    pub fn ties(&self, head: &Mesh) -> Option<[usize; 4]> {
        const REACH: u32 = 40;
        let distance = |tie: usize| {
            head.vertices.get(tie).map_or(REACH, |vertex| vertex.distance(self.anchor) as u32)
        };
        let furthest = |ties: &[usize; 4]| ties.map(distance).into_iter().max();
        self.ties.iter().copied().min_by_key(furthest).filter(|ties| furthest(ties) < Some(REACH))
    }
}

impl Hairstyle {
    /// Whether the head has the stubs for it.
    pub fn suits(self, head: &Mesh) -> bool {
        self.roots().iter().all(|root| root.ties(head).is_some())
    }

    pub fn roots(self) -> &'static [Root] {
        /// The second head is the one in Chronicles' Russia.
        const BRAID: [Root; 1] = [Root {
            anchor: Vec3::new(-4.0, -4.0, -48.0),
            ties: &[[37, 39, 40, 38], [25, 27, 28, 26]],
        }];
        const PIGTAILS: [Root; 2] = [
            Root { anchor: Vec3::new(-52.0, -48.0, -50.0), ties: &[[79, 78, 76, 77]] },
            Root { anchor: Vec3::new(44.0, -48.0, -50.0), ties: &[[68, 69, 70, 71]] },
        ];
        match self {
            Self::Braid => &BRAID,
            Self::Pigtails => &PIGTAILS,
        }
    }
}
