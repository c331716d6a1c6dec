//! `cutseq import`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use glam::{IVec3, Vec3};

use super::message;
use super::options::FrameRange;
use super::output;
use super::splice::{Splice, parse_scene};
use crate::exchange::{self, BoneMap, Imported, Options, Reading, whole};
use crate::game::{Asset, Install, LevelChoice, level_files};
use crate::level::Level;

#[derive(clap::Args)]
pub struct Args {
    /// A glTF (.glb, .gltf or .vrma), FBX, BVH, VUE or 3D Studio file
    #[arg(value_name = "ANIMATION")]
    animation: PathBuf,
    /// The archive, or game folder, to copy [default: the archive in . or ./data, or else the demo]
    #[arg(long, value_name = "FILE")]
    into: Option<PathBuf>,
    /// The number of the scene to add or replace
    #[arg(long, value_name = "N", value_parser = parse_scene)]
    scene: usize,
    /// The archive to write: .pak is compressed and .bin is not
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace OUT if it exists
    #[arg(long)]
    force: bool,
    /// Where in the level the scene happens [default: the file's own, the replaced scene's, or
    /// Lara's start]
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_origin, allow_hyphen_values = true)]
    origin: Option<[i32; 3]>,
    /// The way that the figure first faces, in degrees: 0 is +Z and 90 is +X [default: as in the
    /// file, or as Lara at her start]
    #[arg(long, value_name = "DEGREES", value_parser = parse_facing, allow_hyphen_values = true)]
    facing: Option<f32>,
    /// The frames to keep, as N or A..B, counted from 0 at 30 a second [default: all]
    #[arg(long, value_name = "R")]
    frames: Option<FrameRange>,
    /// The number of the audio track, or `none` [default: the file's own, or none]
    #[arg(long, value_name = "N", value_parser = parse_track, allow_hyphen_values = true)]
    track: Option<Track>,
    /// The slot of each figure in the file, in order [default: the file's own, or 0 for Lara]
    #[arg(long, alias = "slot", value_name = "N,...", value_delimiter = ',')]
    #[arg(value_parser = parse_slot)]
    slots: Vec<u16>,
    /// The level, or a folder to find it in, whose floor and skeletons the figures are fitted to
    #[arg(long, value_name = "PATH")]
    level: Option<PathBuf>,
    /// Lines of `mesh = bone`, in place of the bones that would be found
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Remove the travel of each actor's root
    #[arg(long)]
    in_place: bool,
    /// The axis that points up in another program's file [default: found from the motion]
    #[arg(long, value_name = "AXIS", value_parser = parse_axis, allow_hyphen_values = true)]
    up: Option<Vec3>,
    /// The frames a second of a BVH or VUE file [default: the file's own, or 30]
    #[arg(long, value_name = "N", value_parser = parse_rate)]
    fps: Option<f64>,
    /// The one animation of a glTF or take of an FBX to use, by name or index [default: all
    /// together, or the first if they compete]
    #[arg(long = "animation", value_name = "NAME")]
    chosen: Option<String>,
}

#[derive(Clone, Copy)]
struct Track(Option<u32>);

pub fn run(args: Args) -> Result<()> {
    output::check_free(&args.output, args.force)?;
    let install = super::source::open(args.into.as_deref())?;
    let Imported { motion, accuracy, notices, warnings } = args.import(&install)?;
    notices.iter().for_each(message::notice);
    warnings.iter().for_each(message::warning);
    let splice = Splice { archive: install.archive(), number: args.scene, motion: &motion };
    splice.write(&args.animation, &args.output, args.force)?;

    let [x, y, z] = motion.origin();
    let track = motion.audio_track().map_or("no track".into(), |track| format!("track {track}"));
    message::notice(format!("{splice}, origin {x},{y},{z}, {track}"));
    message::notice(format!("largest error: {accuracy}"));
    Ok(())
}

impl Args {
    fn import(&self, install: &Install) -> Result<Imported> {
        let clip = exchange::read_clip(
            &self.animation,
            Reading { rate: self.fps, animation: self.chosen.as_deref() },
        )?;
        let map = self.map.as_deref().map(BoneMap::open).transpose()?;
        let origin = self.origin.or_else(|| exchange::own_origin(&clip));
        let level = self.level.as_deref().map(|it| self.level(it, install, origin)).transpose()?;
        let archive = install.archive();
        let options = Options {
            origin: self.origin,
            default_origin: archive.scene(self.scene).ok().map(|scene| scene.origin()),
            facing: self.facing,
            frames: self.frames.map(FrameRange::ends),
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

    /// In a folder, that is the level of the scene that is replaced, or else the first that has
    /// the actors, and a floor at the origin.
    fn level(&self, path: &Path, install: &Install, origin: Option<[i32; 3]>) -> Result<Level> {
        if !path.is_dir() {
            return Ok(Level::open(path)?);
        }
        if let Ok(scene) = install.archive().scene(self.scene)
            && origin.is_none_or(|origin| origin == scene.origin())
        {
            let found = install.find_level(&scene, &LevelChoice::Path(path.into()));
            if let Some(level) = found.level {
                found.notices.iter().for_each(message::notice);
                return Ok(level);
            }
        }
        let origin = origin.map(|origin| IVec3::from(origin).as_vec3());
        let misfit = |level: &Level| {
            let floor =
                origin.map(|it| Some((level.floors().nearest_floor(it)?.height - it.y).abs()));
            let lacks = self.slots.iter().any(|slot| !level.models.contains_key(slot));
            (lacks, floor.map_or(0, |gap| gap.map_or(u32::MAX, |gap| gap as u32)))
        };
        let mut best: Option<((bool, u32), Asset, Level)> = None;
        for file in level_files(path) {
            let Ok(level) = file.level() else { continue };
            if best.as_ref().is_none_or(|(least, ..)| misfit(&level) < *least) {
                best = Some((misfit(&level), file, level));
            }
            if matches!(best, Some(((false, 0), ..))) {
                break;
            }
        }
        let (_, file, level) =
            best.with_context(|| format!("there is no level in {}", path.display()))?;
        message::notice(format_args!(
            "level: {}; --level FILE chooses another",
            file.path().display()
        ));
        Ok(level)
    }
}

fn parse_slot(text: &str) -> Result<u16, &'static str> {
    whole(text).filter(|&slot| slot <= 32_767).ok_or("give a number from 0 to 32767")
}

fn parse_facing(text: &str) -> Result<f32, &'static str> {
    let degrees = text.parse().ok().filter(|degrees: &f32| degrees.is_finite());
    degrees.map(f32::to_radians).ok_or("give a number of degrees")
}

fn parse_origin(text: &str) -> Result<[i32; 3], &'static str> {
    let numbers: Option<Vec<_>> = text.split(',').map(|it| whole(it.trim())).collect();
    numbers
        .and_then(|it| it.try_into().ok())
        .ok_or("give three whole numbers, such as 53760,-8192,49664")
}

fn parse_track(text: &str) -> Result<Track, &'static str> {
    match text {
        "none" | "-1" => Ok(Track(None)),
        _ => whole(text).map(|track| Track(Some(track))).ok_or("give a number, or `none`"),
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
