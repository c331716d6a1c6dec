//! Writing several scenes in one call.

mod job;
mod names;
mod workbench;

pub use job::{Fatal, Job, Selection, Task};
pub use names::Pattern;
pub use workbench::Workbench;
