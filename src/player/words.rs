//! How values are put to the viewer.

use crate::archive::FRAMES_PER_SECOND;

pub fn on_or_off(name: &str, on: bool) -> String {
    format!("{name}: {}", if on { "on" } else { "off" })
}

pub fn speed_label(speed: f64) -> String {
    format!("{}×", (speed * 100.0).round() / 100.0)
}

/// Minutes and seconds.
pub fn timecode(frame: usize) -> String {
    let seconds = frame / FRAMES_PER_SECOND as usize;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
