//! The command line: one file for each command.

mod batch;
mod check;
mod clips;
mod compose;
mod dump;
mod export;
mod extract;
mod hex;
mod import;
mod info;
mod list;
mod manual;
mod message;
mod options;
mod output;
mod pack;
mod play;
mod render;
mod sound;
mod source;
mod splice;
mod staging;
mod table;

use std::ffi::OsString;
use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

pub use hex::Query as HexQuery;
pub use message::{UsageError, report};
pub use output::is_closed_pipe;

const AFTER_HELP: &str = "A file or folder with no command is played. With no archive given or \
    found in . or ./data, commands use a built-in demo: try `cutseq play`.";

/// Player and extractor for the cutscenes of Tomb Raider 4 and 5
#[derive(Parser)]
#[command(name = "cutseq", version, after_help = AFTER_HELP)]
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
    /// Put another program's animation into a copy of an archive
    Import(import::Args),
    /// List a level's animations
    Clips(clips::Args),
    /// Put a screenplay's scene into a copy of an archive
    Compose(compose::Args),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man(manual::ManArgs),
}

/// Runs the command that the process was started with.
pub fn run() -> anyhow::Result<()> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    let words = arguments.get(1..).unwrap_or_default();
    let first = words.first().filter(|word| !is_command(word)).map(Path::new);
    // A file manager gives nothing, or the files that were dropped on the program.
    if words.iter().all(|word| first.is_some() && Path::new(word).exists())
        && let Some(outcome) = play::on_desktop(first)
    {
        return outcome;
    }
    if first.is_some_and(|file| file.exists() || file.extension().is_some()) {
        arguments.insert(1, "play".into());
    }
    match parse(&arguments).command {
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
        Command::Clips(args) => clips::run(args),
        Command::Compose(args) => compose::run(args),
        Command::Completions(args) => manual::completions(args, Cli::command()),
        Command::Man(args) => manual::man(args, Cli::command()),
    }
}

fn is_command(word: &OsString) -> bool {
    word.to_str().is_some_and(|word| word == "help" || Command::has_subcommand(word))
}

/// Exits if the arguments are wrong, or ask for the help.
fn parse(arguments: &[OsString]) -> Cli {
    Cli::try_parse_from(arguments).unwrap_or_else(|error| {
        // clap quotes arguments as they are, so the error that is shown is about harmless ones.
        let escaped = arguments.iter().map(|word| message::escape(word.display()));
        let only_as_given = || Cli::command().error(ErrorKind::InvalidValue, error.kind());
        Cli::try_parse_from(escaped).err().unwrap_or_else(only_as_given).exit()
    })
}
