//! `cutseq export`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::ValueEnum;

use super::message::{self, usage};
use super::output;
use super::source::SceneArg;
use super::staging::StagingArgs;
use crate::exchange;
use crate::stage::Stage;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scene: SceneArg,
    /// The file to write: .glb, .bvh or .vue
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The format, where OUT is `-` or has another ending
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The actor that a BVH holds, by its index as `cutseq info` shows it [default: the first]
    #[arg(long, value_name = "N")]
    actor: Option<usize>,
    /// Leave the rooms out of a glTF
    #[arg(long)]
    no_set: bool,
    #[command(flatten)]
    staging: StagingArgs,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Binary glTF: skinned actors, the camera and the set
    Glb,
    /// One actor's hierarchy and motion
    Bvh,
    /// World matrices for every mesh, and the camera
    Vue,
}

pub fn run(args: Args) -> Result<()> {
    let format = args.format()?;
    output::check_free(&args.output, args.force)?;
    let (install, number) = args.scene.open()?;
    let stage = args.staging.load(&install, number)?;
    let scene = || format!("{}: scene {number}", install.archive().path().display());
    let position = (format == Format::Bvh).then(|| choose_actor(&stage, args.actor)).transpose();
    let position = position.with_context(scene)?;
    if position.is_none() {
        note_unknown_skeletons(&stage);
    }
    output::to_path(&args.output, args.force, |out| {
        let written = match position {
            Some(position) => exchange::write_bvh(&stage, position, out),
            None if format == Format::Vue => exchange::write_vue(&stage, out),
            None => exchange::write_glb(&stage, number, !args.no_set, out),
        };
        match written {
            Err(exchange::ExportError::Io(error)) => Err(error.into()),
            other => other.with_context(scene),
        }
    })
}

impl Args {
    fn format(&self) -> Result<Format> {
        let by_ending = || Format::from_str(self.output.extension()?.to_str()?, true).ok();
        let format = self.format.or_else(by_ending).ok_or_else(|| {
            let name = self.output.display();
            usage(format!("{name}: end the name in .glb, .bvh or .vue, or give --format"))
        })?;
        if self.actor.is_some() && format != Format::Bvh {
            return Err(usage("--actor is for BVH; glTF and VUE hold every actor"));
        }
        Ok(format)
    }
}

/// The position in the cast of the actor with this index, or of the first.
fn choose_actor(stage: &Stage, index: Option<usize>) -> Result<usize> {
    let figures = stage.figures();
    let cast: Vec<_> = figures.iter().map(|it| format!("{} ({})", it.actor, it.name)).collect();
    let position = figures.iter().position(|it| index.is_none_or(|index| index == it.actor));
    if let (None, [first, _, ..]) = (index, &cast[..]) {
        message::notice(format!("writing actor {first}; --actor chooses another"));
    }
    position.with_context(|| match index {
        Some(index) if !cast.is_empty() => {
            format!("there is no actor {index}, only {}", cast.join(", "))
        }
        _ => "it has no actors".into(),
    })
}

fn note_unknown_skeletons(stage: &Stage) {
    let unknown = stage.figures().iter().filter(|figure| figure.skeleton.is_none());
    let actors: Vec<_> = unknown.map(|figure| figure.actor.to_string()).collect();
    if !actors.is_empty() {
        message::notice(format!(
            "no level gives a skeleton for actor {}; the bones keep their rotations, \
             but all stand at the root",
            actors.join(", ")
        ));
    }
}
