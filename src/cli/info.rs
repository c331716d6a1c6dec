//! `cutseq info`.

use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;

use super::message::{self, escape};
use super::output;
use super::source::{SceneArg, fail_if_damaged};
use super::staging::LevelArgs;
use super::table::Column::{Left, Right};
use super::table::{HEADING_STYLE, duration, or_dash, write_table};
use crate::archive::{Block, Scene};
use crate::exchange::json::SceneJson;
use crate::game::{Install, KnownScene, LevelChoice};
use crate::motion::Motion;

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
    title: Option<&'static str>,
    track_name: Option<&'static str>,
    /// The name of the file that loaded.
    level: Option<String>,
    offset: usize,
    size: usize,
    blocks: Vec<BlockInfo>,
    cuts: Vec<usize>,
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
    let (install, number) = args.scene.open()?;
    let scene = install.archive().scene(number)?;
    let info = Info::gather(&install, &scene, &args.level.choice());
    if args.json {
        output::print_json(&info)?;
    } else {
        output::to_terminal(|out| Ok(info.write(out, &scene)?))?;
    }
    fail_if_damaged(install.archive(), Vec::new())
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
            title: known.and_then(KnownScene::title),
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
        }
    }

    fn write(&self, out: &mut dyn Write, scene: &Scene<'_>) -> io::Result<()> {
        let title = self.title.map(|title| format!(": {title}")).unwrap_or_default();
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
        write_table(out, columns, rows)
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
