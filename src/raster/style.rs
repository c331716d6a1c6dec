//! How a picture is drawn, apart from what is in it.

/// How triangles and textures are sampled. What is seen, and where, is the same in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Look {
    /// Edges are anti-aliased, those of cut-out textures too, and distant and slanting textures
    /// are filtered so that they do not shimmer.
    #[default]
    Smooth,
    /// As in the game: one bilinear sample at the centre of each pixel. It is also the faster.
    Game,
}

/// What applies to the whole of a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// How edges and textures are sampled.
    pub look: Look,
    /// Each channel, from 0 to 1, is raised to one over this: above 1 it brightens the darks.
    /// Anything but a positive number counts as 1.
    pub gamma: f32,
    /// What is behind the triangles, as `0x00RRGGBB`.
    pub background: u32,
}

impl Default for Style {
    fn default() -> Self {
        Self { look: Look::default(), gamma: 1.0, background: 0 }
    }
}
