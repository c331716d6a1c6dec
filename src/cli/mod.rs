//! The command line: one file for each command.

mod check;
mod dump;
mod export;
mod extract;
mod hex;
mod import;
mod info;
mod list;
mod pack;
mod play;
mod render;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Player and extractor for the cutscenes of Tomb Raider 4 and 5
#[derive(Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Play scenes in a window
    Play(play::Args),
    /// List the scenes in an archive
    List(list::Args),
    /// Describe one scene
    Info(info::Args),
    /// Print every frame
    Dump(dump::Args),
    /// Show what each byte means
    Hex(hex::Args),
    /// Report damage, and what the game would trip over
    Check(check::Args),
    /// Write each scene to an editable file
    Extract(extract::Args),
    /// Build an archive from extracted scenes
    Pack(pack::Args),
    /// Draw a scene to pictures or video
    Render(render::Args),
    /// Write a scene as glTF, BVH or VUE
    Export(export::Args),
    /// Put a glTF, BVH or VUE animation into a copy of an archive
    Import(import::Args),
}

/// Runs the command that the process was started with.
pub fn run() -> anyhow::Result<ExitCode> {
    match Cli::parse().command {
        Command::Play(args) => play::run(args),
        Command::List(args) => list::run(args),
        Command::Info(args) => info::run(args),
        Command::Dump(args) => dump::run(args),
        Command::Hex(args) => hex::run(args),
        Command::Check(args) => check::run(args),
        Command::Extract(args) => extract::run(args),
        Command::Pack(args) => pack::run(args),
        Command::Render(args) => render::run(args),
        Command::Export(args) => export::run(args),
        Command::Import(args) => import::run(args),
    }?;
    Ok(ExitCode::SUCCESS)
}
