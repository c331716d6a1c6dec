//! The ways in which the player is disturbed.

use std::thread::sleep;
use std::time::Duration;

use anyhow::Result;
use x11rb::protocol::xproto::ConnectionExt;

use super::bench::{Bench, Player};

const STALL: Duration = Duration::from_millis(500);

pub struct Case {
    pub name: &'static str,
    /// How late the clicks are in the track, in milliseconds.
    pub delay: f64,
    /// Whether it is left out of a lenient run.
    pub is_long: bool,
    disturbance: Disturbance,
}

enum Disturbance {
    /// For xdotool.
    Script(&'static str),
    Function(fn(&mut Bench, &Player) -> Result<()>),
}

const fn script(name: &'static str, script: &'static str) -> Case {
    Case { name, delay: 0.0, is_long: false, disturbance: Disturbance::Script(script) }
}

const fn function(name: &'static str, function: fn(&mut Bench, &Player) -> Result<()>) -> Case {
    Case { name, delay: 0.0, is_long: false, disturbance: Disturbance::Function(function) }
}

pub const CASES: [Case; 15] = [
    // Shows that the rig sees an error that is known to be there.
    Case { delay: 200.0, ..script("control", "sleep 0") },
    script("start", "sleep 0"),
    script("seek", "sleep 1 key Up Right Left Left"),
    script("pause", "sleep 1 key space sleep 1.3 key space"),
    // Long enough for the player to let the device go.
    script("long-pause", "sleep 1 key space sleep 3 key space"),
    function("stall", stall_window),
    function("freeze", freeze_process),
    function("restart", restart_sound_server),
    script(
        "drag",
        "sleep 1 mousemove --window WINDOW 100 428 sleep 0.3 mousedown 1 sleep 0.3 \
         mousemove --window WINDOW 400 428 sleep 0.3 mousemove --window WINDOW 300 300 sleep 0.3 \
         mouseup 1",
    ),
    script("step", "sleep 1 key --delay 80 period period period comma period space"),
    script("faster", "sleep 1 key bracketright bracketright bracketright"),
    script("double", "sleep 1 key braceright"),
    script("half", "sleep 1 key braceleft"),
    script("30fps", "sleep 1 key r"),
    Case { is_long: true, ..script("two-minutes", "sleep 121") },
];

impl Case {
    /// `player` has just begun.
    pub fn disturb(&self, bench: &mut Bench, player: &Player) -> Result<()> {
        match self.disturbance {
            Disturbance::Script(script) => bench.desk.xdotool(player.window, script),
            Disturbance::Function(function) => function(bench, player),
        }
    }
}

/// While the display serves nobody else, the player's window is stuck and its sound goes on.
fn stall_window(bench: &mut Bench, _: &Player) -> Result<()> {
    sleep(2 * STALL);
    bench.desk.x.grab_server()?.check()?;
    sleep(STALL);
    Ok(bench.desk.x.ungrab_server()?.check()?)
}

/// The sound stops too, so the device runs dry.
fn freeze_process(_: &mut Bench, player: &Player) -> Result<()> {
    sleep(2 * STALL);
    player.process.signal("STOP")?;
    sleep(STALL);
    player.process.signal("CONT")
}

/// As when a headset is unplugged, and plugged in again.
fn restart_sound_server(bench: &mut Bench, _: &Player) -> Result<()> {
    sleep(4 * STALL);
    bench.restart_sound_server(2 * STALL)
}
