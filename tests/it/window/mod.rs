//! The real window, on a display of its own. What it shows is compared with the renderer's picture.
//!
//! The same tests drive `cutseq.exe` under Wine: see `desk`.

mod browsing;
#[path = "../../../tools/sync_rig/desk.rs"]
mod desk;
mod desktop;
mod input;
#[path = "../../../tools/sync_rig/process.rs"]
mod process;
mod session;
mod sound;
mod studying;
mod watching;
