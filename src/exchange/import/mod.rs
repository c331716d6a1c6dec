//! A clip into a scene's motion.

mod accuracy;
mod bone_map;
mod casting;
mod describe;
mod filming;
mod foreign;
mod labelled;
mod options;
mod original;
mod pairing;
mod placing;
mod resample;
mod scene;
mod sketch;

pub use bone_map::BoneMap;
pub use describe::{Description, describe};
pub use foreign::poses;
pub use labelled::own_origin;
pub use options::Options;
pub use scene::{Imported, import};
