//! 3D Studio's files.

mod commands;
mod converted;
mod converting;
mod corpus;
mod reading;
mod showing;
mod tracks;
mod writer;
