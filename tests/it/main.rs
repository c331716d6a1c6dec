//! Every integration test, in one binary.

mod archive;
mod commands;
mod demo;
mod exchange;
mod game;
mod level;
mod player;
mod raster;
mod render;
mod support;
mod video;
#[cfg(all(feature = "player", target_os = "linux"))]
mod window;
