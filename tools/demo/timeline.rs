//! The frames at which the story turns. The acting, the cameras, the cues and the score all take
//! their timing from here, which is what keeps them in step.

pub const SHRINE_FRAMES: i32 = 720;
pub const FLIGHT_FRAMES: i32 = 120;

/// The explorer's hand closes on the mallet.
pub const GRASP: i32 = 272;
/// The mallet meets the gong.
pub const STRIKE: i32 = 342;
/// The braziers catch.
pub const FIRE: i32 = 384;
/// The owl opens its eyes.
pub const WAKE: i32 = 456;
/// Its wings reach their full spread, and lightning flashes.
pub const WINGS: i32 = 516;
/// The two notes of her call.
pub const CALL: [i32; 2] = [600, 613];
/// The two notes of its answer.
pub const ANSWER: [i32; 2] = [668, 681];
