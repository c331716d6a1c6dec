//! `cutseq info`.

use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;

use super::message::{self, escape, usage};
use super::output;
use super::source::{SceneArg, fail_if_damaged, only_scene};
use super::staging::LevelArgs;
use super::table::Column::{Left, Right};
use super::table::{HEADING_STYLE, duration, or_dash, write_table};
use crate::archive::{Block, Scene};
use crate::exchange::Description;
use crate::exchange::json::SceneJson;
use crate::game::{Install, KnownScene, LevelChoice};
use crate::motion::Motion;
use crate::source::Request;

const CUTS_PER_LINE: usize = 12;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scene: SceneArg,
    #[command(flatten)]
    level: LevelArgs,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Info {
    #[serde(flatten)]
    header: SceneJson,
    title: Option<String>,
    track_name: Option<&'static str>,
    /// The name of the file that loaded.
    level: Option<String>,
    offset: usize,
    size: usize,
    blocks: Vec<BlockInfo>,
    cuts: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    animation: Option<Description>,
}

#[derive(Serialize)]
struct BlockInfo {
    block: &'static str,
    actor: Option<usize>,
    slot: Option<u16>,
    name: Option<&'static str>,
    meshes: Option<usize>,
    offset: usize,
    size: usize,
}

pub fn run(args: Args) -> Result<()> {
    let level = args.level.choice();
    let animation = Request { level: level.clone(), ..args.scene.request() }.describe();
    let (install, number) = match (args.scene.resolve(level.clone()), &animation) {
        (Err(error), Some(animation)) => {
            // The tree is what the user needs to write a map.
            args.print(&serde_json::json!({ "animation": animation }), |out| {
                write_tree(out, animation)
            })?;
            return Err(error);
        }
        (outcome, _) => outcome?,
    };
    let missing = || usage("give the number of a scene; `cutseq list` shows them");
    let scene = install.archive().scene(number.or(only_scene(&install)).ok_or_else(missing)?)?;
    let info = Info { animation, ..Info::gather(&install, &scene, &level) };
    args.print(&info, |out| info.write(out, &scene))?;
    fail_if_damaged(install.archive(), Vec::new())
}

impl Args {
    fn print(
        &self,
        json: &impl Serialize,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        if self.json { output::print_json(json) } else { output::to_terminal(|out| Ok(text(out)?)) }
    }
}

fn write_tree(out: &mut dyn Write, animation: &Description) -> io::Result<()> {
    writeln!(out, "{HEADING_STYLE}The file's nodes, and what they drive{HEADING_STYLE:#}")?;
    animation.to_string().lines().try_for_each(|line| writeln!(out, "{}", escape(line)))
}

impl Info {
    fn gather(install: &Install, scene: &Scene<'_>, level: &LevelChoice) -> Self {
        let known = install.identify(scene);
        let motion = Motion::decode(scene);
        motion.warning().into_iter().for_each(message::warning);
        let found = install.find_level(scene, level);
        found.notices.iter().for_each(message::notice);
        Self {
            header: scene.into(),
            title: install.title(scene).map(String::from),
            track_name: known
                .zip(scene.audio_track())
                .and_then(|(known, track)| known.track_name(track)),
            level: found.file.map(|file| file.name().into_owned()),
            offset: scene.offset(),
            size: scene.bytes().len(),
            blocks: scene
                .blocks()
                .iter()
                .map(|block| BlockInfo::new(scene, block, known))
                .collect(),
            cuts: motion.cuts(),
            animation: None,
        }
    }

    fn write(&self, out: &mut dyn Write, scene: &Scene<'_>) -> io::Result<()> {
        let title =
            self.title.as_ref().map(|title| format!(": {}", escape(title))).unwrap_or_default();
        writeln!(out, "{HEADING_STYLE}Scene {}{title}{HEADING_STYLE:#}", scene.number())?;
        let (frames, [x, y, z]) = (scene.frame_count(), scene.origin());
        writeln!(out, "duration  {} ({})", duration(frames), message::count(frames, "frame"))?;
        writeln!(out, "origin    {x}, {y}, {z}")?;
        let track_name = self.track_name.map(|name| format!(" ({name})")).unwrap_or_default();
        writeln!(out, "track     {}{track_name}", or_dash(scene.audio_track()))?;
        writeln!(out, "level     {}", escape(or_dash(self.level.as_ref())))?;
        writeln!(out, "offset    {:#x} ({} bytes)", self.offset, self.size)?;
        let cuts = self
            .cuts
            .chunks(CUTS_PER_LINE)
            .map(|line| line.iter().map(usize::to_string).collect::<Vec<_>>().join(", "));
        let cuts = cuts.reduce(|lines, line| lines + ",\n          " + &line);
        writeln!(out, "cuts      {}\n", or_dash(cuts))?;

        let columns = [
            Left("block"),
            Right("slot"),
            Left("name"),
            Right("meshes"),
            Right("offset"),
            Right("in scene"),
            Right("bytes"),
        ];
        let rows = scene.blocks().iter().zip(&self.blocks).map(|(block, info)| {
            [
                block.owner.to_string(),
                or_dash(info.slot),
                or_dash(info.name),
                or_dash(info.meshes),
                format!("{:#x}", info.offset),
                format!("+{:#x}", info.offset - self.offset),
                info.size.to_string(),
            ]
        });
        write_table(out, columns, rows)?;
        self.animation
            .iter()
            .try_for_each(|tree| writeln!(out).and_then(|()| write_tree(out, tree)))
    }
}

impl BlockInfo {
    fn new(scene: &Scene<'_>, block: &Block<'_>, known: Option<KnownScene>) -> Self {
        let actor = block.owner.actor().and_then(|index| scene.actor(index));
        Self {
            block: block.owner.kind(),
            actor: actor.map(|actor| actor.index),
            slot: actor.map(|actor| actor.slot),
            name: known.zip(actor).and_then(|(known, actor)| known.slot_name(actor)),
            meshes: actor.map(|actor| actor.meshes),
            offset: block.span.start,
            size: block.span.len(),
        }
    }
}
