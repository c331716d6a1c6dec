//! Every integration test, in one binary.

mod archive;
mod commands;
mod compose;
mod cues;
mod demo;
mod exchange;
mod game;
mod level;
mod player;
mod raster;
mod released;
mod render;
mod studio;
mod support;
mod video;
#[cfg(all(feature = "player", target_os = "linux"))]
mod window;
