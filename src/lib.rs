//! Reads, plays and converts the in-engine cutscenes of Tomb Raider 4 and 5.

mod archive;

mod audio;

mod bytes;

mod cli;

mod exchange;

mod game;

mod level;

mod motion;

mod paint;

#[cfg(feature = "player")]
mod player;

mod raster;

mod render;

mod stage;

/// What the binary, the tests and the programs in `tools/` need. Not part of the API: any of it
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub mod archive {
        pub use crate::archive::*;
    }
    pub mod audio {
        pub use crate::audio::*;
    }
    pub mod cli {
        pub use crate::cli::*;
    }
    pub mod exchange {
        pub use crate::exchange::*;
    }
    pub mod game {
        pub use crate::game::*;
    }
    pub mod level {
        pub use crate::level::*;
    }
    pub mod motion {
        pub use crate::motion::*;
    }
    #[cfg(feature = "player")]
    pub mod player {
        pub use crate::player::*;
    }
    pub mod raster {
        pub use crate::raster::*;
    }
    pub mod render {
        pub use crate::render::*;
    }
    pub mod stage {
        pub use crate::stage::*;
    }
}
