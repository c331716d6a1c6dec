//! `cutseq import`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::value_parser;
use glam::Vec3;

use super::message::{self, count};
use super::output;
use crate::archive::{Archive, ArchiveBuilder, MAX_SLOTS, Wrapper};
use crate::exchange::{self, BoneMap, Imported, Options, Reading};
use crate::level::Level;

#[derive(clap::Args)]
pub struct Args {
    /// A glTF (.glb or .gltf), BVH or VUE file
    #[arg(value_name = "ANIMATION")]
    animation: PathBuf,
    /// The archive, or game folder, to copy [default: the archive in . or ./data, or else the demo]
    #[arg(long, value_name = "FILE")]
    into: Option<PathBuf>,
    /// The number of the scene to add or replace
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=MAX_SLOTS as i64))]
    scene: u8,
    /// The archive to write: .pak is compressed and .bin is not
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
    /// Where in the level the scene happens [default: the file's own, or the replaced scene's]
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_origin, allow_hyphen_values = true)]
    origin: Option<[i32; 3]>,
    /// The number of the audio track, or `none` [default: the file's own, or none]
    #[arg(long, value_name = "N", value_parser = parse_track, allow_hyphen_values = true)]
    track: Option<Track>,
    /// The slot of each figure in the file, in order [default: the file's own, or 0 for Lara]
    #[arg(long, alias = "slot", value_name = "N,...", value_delimiter = ',')]
    #[arg(value_parser = value_parser!(u16).range(..=32_767))]
    slots: Vec<u16>,
    /// The level that has the skeletons to fit another program's figures to [default: Lara's own]
    #[arg(long, value_name = "PATH")]
    level: Option<PathBuf>,
    /// Lines of `mesh = bone`, for a skeleton whose names are not well known
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Remove the travel of each actor's root
    #[arg(long)]
    in_place: bool,
    /// The axis that points up in another program's file [default: y, or z for VUE]
    #[arg(long, value_name = "AXIS", value_parser = parse_axis, allow_hyphen_values = true)]
    up: Option<Vec3>,
    /// The frames a second of a BVH or VUE file [default: the file's own, or 30]
    #[arg(long, value_name = "N", value_parser = parse_rate)]
    fps: Option<f64>,
    /// The one animation of a glTF to use, by name or index [default: all, together]
    #[arg(long = "animation", value_name = "NAME")]
    chosen: Option<String>,
}

#[derive(Clone, Copy)]
struct Track(Option<u32>);

pub fn run(args: Args) -> Result<()> {
    output::check_free(&args.output, args.force)?;
    let install = super::source::open(args.into.as_deref())?;
    let (archive, number) = (install.archive(), usize::from(args.scene));
    let mut builder = ArchiveBuilder::from_archive(archive)?;

    let Imported { motion, accuracy, notices } = args.import(archive)?;
    notices.iter().for_each(message::notice);
    builder.set_scene(
        number,
        motion.encode().with_context(|| args.animation.display().to_string())?,
    )?;
    let wrapper = Wrapper::for_path(&args.output).unwrap_or(archive.wrapper());
    output::write_file(&args.output, args.force, &builder.finish(wrapper)?)?;

    let verb = if archive.scene_numbers().contains(&number) { "replaced" } else { "added" };
    let (frames, actors) =
        (count(motion.frame_count(), "frame"), count(motion.cast().len(), "actor"));
    let [x, y, z] = motion.origin();
    let track = motion.audio_track().map_or("no track".into(), |track| format!("track {track}"));
    message::notice(format!(
        "{verb} scene {number}: {frames}, {actors}, origin {x},{y},{z}, {track}"
    ));
    message::notice(format!("largest error: {accuracy}"));
    Ok(())
}

impl Args {
    fn import(&self, archive: &Archive) -> Result<Imported> {
        let clip = exchange::read_clip(
            &self.animation,
            Reading { rate: self.fps, animation: self.chosen.as_deref() },
        )?;
        let map = self.map.as_deref().map(BoneMap::open).transpose()?;
        let level = self.level.as_deref().map(Level::open).transpose()?;
        let replaced = archive.scene(self.scene.into());
        let options = Options {
            origin: self.origin,
            default_origin: replaced.map(|scene| scene.origin()).unwrap_or_default(),
            track: self.track.map(|Track(track)| track),
            slots: &self.slots,
            map: map.as_ref(),
            level: level.as_ref(),
            up: self.up,
            in_place: self.in_place,
            archive: Some(archive),
        };
        Ok(exchange::import(&clip, &self.animation, &options)?)
    }
}

fn parse_origin(text: &str) -> Result<[i32; 3], &'static str> {
    let numbers: Option<Vec<_>> = text.split(',').map(|it| it.trim().parse().ok()).collect();
    numbers
        .and_then(|it| it.try_into().ok())
        .ok_or("give three whole numbers, such as 5632,-1280,86528")
}

fn parse_track(text: &str) -> Result<Track, &'static str> {
    match text {
        "none" | "-1" => Ok(Track(None)),
        _ => text.parse().map(|track| Track(Some(track))).map_err(|_| "give a number, or `none`"),
    }
}

fn parse_axis(text: &str) -> Result<Vec3, &'static str> {
    let (sign, name) = text.strip_prefix('-').map_or((1.0, text), |name| (-1.0, name));
    let axis = ["x", "y", "z"].iter().position(|axis| axis.eq_ignore_ascii_case(name));
    axis.map(|axis| sign * Vec3::AXES[axis]).ok_or("give x, y, z, -x, -y or -z")
}

fn parse_rate(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|rate| (1.0..=1000.0).contains(rate))
        .ok_or("give a number from 1 to 1000")
}
