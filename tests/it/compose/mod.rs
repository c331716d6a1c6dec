//! Screenplays, from their text to the scene's bytes.

mod actions;
mod commands;
mod company;
mod film;
mod mistakes;
mod overlays;
mod shots;
mod walking;
