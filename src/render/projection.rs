//! From the world to the picture.

use glam::{Mat3A, Vec2, Vec3, Vec3A, Vec3Swizzles};

use crate::motion::Camera;
use crate::raster::{NEAR, Rect};
use crate::stage::{Bounds, GAME_HEIGHT};

/// A camera and the size of its picture.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    eye: Vec3A,
    target: Vec3,
    /// Turns to the camera's axes, and stretches X and Y to the rasterizer's range.
    matrix: Mat3A,
    /// The turn alone.
    turn: Mat3A,
    /// How much X and Y are stretched.
    stretch: Vec2,
    size: Vec2,
}

impl Projection {
    /// The field of view stays vertical, whatever the shape.
    pub fn new(camera: &Camera, width: u32, height: u32) -> Self {
        let size = Vec2::new(width as f32, height as f32).max(Vec2::ONE);
        let zoom = 1.0 / (camera.fov / 2.0).tan();
        let square = Vec2::new(size.y / size.x, 1.0);
        let (stretch, turn) = (square * zoom, Mat3A::from_quat(camera.orientation().inverse()));
        // The game's centre is the middle of a pixel, half of one right of and below the picture's.
        let centre = (square / GAME_HEIGHT).extend(1.0);
        let lens = Mat3A::from_cols(Vec3A::X * stretch.x, Vec3A::Y * stretch.y, centre.into());
        Self {
            eye: camera.eye.into(),
            target: camera.target,
            matrix: lens * turn,
            turn,
            stretch,
            size,
        }
    }

    /// The place of a point in the picture, in pixels, unless it is behind the camera.
    pub fn project(&self, point: Vec3) -> Option<Vec2> {
        let seen = self.view(point);
        (seen.z >= NEAR).then(|| self.pixel(seen))
    }

    /// The ends, in pixels, of the part of a line that is in front of the camera.
    pub fn project_segment(&self, from: Vec3, to: Vec3) -> Option<[Vec2; 2]> {
        Some(ahead_of(NEAR, self.view(from), self.view(to))?.map(|end| self.pixel(end)))
    }

    pub(super) fn eye(&self) -> Vec3 {
        self.eye.into()
    }

    pub(super) fn target(&self) -> Vec3 {
        self.target
    }

    pub(super) fn size(&self) -> Vec2 {
        self.size
    }

    pub(super) fn whole(&self) -> Rect {
        let size = self.size.as_ivec2();
        Rect { left: 0, top: 0, right: size.x, bottom: size.y }
    }

    /// A point of the world as the rasterizer takes it.
    #[inline]
    pub(super) fn view(&self, point: Vec3) -> Vec3A {
        self.view_from_eye(self.offset(point))
    }

    /// The eye goes first: world coordinates are large enough to lose precision in a product.
    #[inline]
    pub(super) fn offset(&self, point: Vec3) -> Vec3A {
        Vec3A::from(point) - self.eye
    }

    #[inline]
    pub(super) fn view_from_eye(&self, offset: Vec3A) -> Vec3A {
        self.matrix * offset
    }

    /// How far a direction of the world points right and down.
    #[inline]
    pub(super) fn lean(&self, direction: Vec3) -> Vec2 {
        (self.turn * direction).xy()
    }

    /// A step right and down, in world units, as the rasterizer takes it.
    pub(super) fn across(&self, step: Vec2) -> Vec3A {
        (step * self.stretch).extend(0.0).into()
    }

    /// The world units that one of the game's pixels covers, at a depth.
    pub(super) fn game_pixel(&self, depth: f32) -> f32 {
        depth * 2.0 / (self.stretch.y * GAME_HEIGHT)
    }

    /// The way from the eye through a place in the picture.
    pub(super) fn ray(&self, pixel: Vec2) -> Vec3 {
        self.matrix.inverse() * (pixel * 2.0 / self.size - 1.0).extend(1.0)
    }

    fn pixel(&self, seen: Vec3A) -> Vec2 {
        (seen.xy() / seen.z + 1.0) * self.size / 2.0
    }

    /// The pixels within `limit` that the shape with these edges can touch.
    pub(super) fn cover(&self, edges: impl Iterator<Item = [Vec3; 2]>, limit: Rect) -> Rect {
        let ends =
            edges.filter_map(|[from, to]| ahead_of(1.0, self.view(from), self.view(to))).flatten();
        let (min, max) = ends
            .map(|end| self.pixel(end))
            .fold((Vec2::INFINITY, Vec2::NEG_INFINITY), |(min, max), end| {
                (min.min(end), max.max(end))
            });
        let (min, max) = ((min - 1.0).as_ivec2(), (max + 2.0).as_ivec2());
        limit.intersection(Rect { left: min.x, top: min.y, right: max.x, bottom: max.y })
    }

    /// What shows through `opening`, of which only `drawn` is not behind the bars.
    pub(super) fn frustum(&self, opening: Rect, drawn: Rect, far: f32) -> Frustum {
        let sides = |rect: Rect| {
            [(rect.left, rect.top), (rect.right, rect.bottom)]
                .map(|(x, y)| Vec2::new(x as f32, y as f32) * 2.0 / self.size - 1.0)
        };
        let rect = opening.intersection(drawn);
        Frustum { rect, sides: sides(rect), opening: sides(opening), far }
    }

    /// Whether any of the box can be in view.
    pub(super) fn sees(&self, bounds: Bounds, frustum: &Frustum) -> bool {
        let outside = bounds.corners().map(|corner| frustum.outside(self.view(corner)));
        !bounds.is_empty() && outside.into_iter().fold(u8::MAX, |shared, sides| shared & sides) == 0
    }
}

/// The space that shows in a block of pixels.
#[derive(Clone, Copy, Debug)]
pub struct Frustum {
    pub rect: Rect,
    /// The least and greatest `x / z` and `y / z` in it.
    sides: [Vec2; 2],
    /// The same, had there been no bars.
    pub opening: [Vec2; 2],
    far: f32,
}

impl Frustum {
    /// Where the game cuts off what comes close.
    pub const NEAR: f32 = 20.0;

    /// A bit for each side that the point is beyond. Points that share one are all out of view.
    #[inline]
    pub fn outside(&self, seen: Vec3A) -> u8 {
        let [min, max] = self.sides.map(|side| side.extend(0.0).to_vec3a() * seen.z);
        let before = seen.cmplt(min.with_z(Self::NEAR));
        (before.bitmask() | seen.cmpgt(max.with_z(self.far)).bitmask() << 3) as u8
    }
}

/// The part of a line that is at least `distance` ahead of the eye.
pub(super) fn ahead_of(distance: f32, from: Vec3A, to: Vec3A) -> Option<[Vec3A; 2]> {
    let crossing = || from.lerp(to, (distance - from.z) / (to.z - from.z)).with_z(distance);
    match (from.z >= distance, to.z >= distance) {
        (true, true) => Some([from, to]),
        (true, false) => Some([from, crossing()]),
        (false, true) => Some([crossing(), to]),
        (false, false) => None,
    }
}

/// The sides of a polygon.
pub(super) fn edges(corners: &[Vec3]) -> impl Iterator<Item = [Vec3; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}
