//! Measures the picture against the sound, through a real window and a real-time sound device.
//!
//! `cargo run --release --example sync-rig -- [--lenient] [CASE...]` needs Linux, with Xvfb,
//! xdotool, PulseAudio, parec and ALSA's pulse plugin.

#[cfg(target_os = "linux")]
#[path = "."]
mod linux {
    mod bench;
    mod cases;
    mod desk;
    mod process;
    pub mod report;
    mod scene;
    mod sensors;
    mod wav;
}

#[cfg(target_os = "linux")]
fn main() -> anyhow::Result<std::process::ExitCode> {
    // The rig is its own `cutseq`, so that what it measures is always freshly built.
    if std::env::args().nth(1).is_some_and(|command| command == "play") {
        return cutseq::internals::cli::run().map(|()| std::process::ExitCode::SUCCESS);
    }
    linux::report::run()
}

#[cfg(not(target_os = "linux"))]
fn main() -> anyhow::Result<()> {
    anyhow::bail!("the rig runs on Linux, where it can also measure cutseq.exe under Wine")
}
