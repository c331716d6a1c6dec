//! `SCRIPT.DAT`: the game's list of levels, each with the commands that set it up.
//!
//! The format's counts are bytes and its sizes 16 bits, so a script has at most 255 levels and
//! 64 KiB each of names and commands. What follows those, such as a patched game's additions, is
//! not looked at.

use std::ops::RangeInclusive;

use super::settings::{CloudLayer, DistantSwap, LevelSettings, Sun};
use crate::bytes::{ReadError, Reader, Result};
use crate::level::Game;

const OPTIONS_SIZE: usize = 9;
const EXTENSIONS_SIZE: usize = 40;
/// The games have room for no more.
const MAX_DISTANT_SWAPS: usize = 8;

mod flag {
    pub const YOUNG_LARA: u16 = 0x1;
    pub const HORIZON: u16 = 0x4;
    pub const LAYERS: [u16; 2] = [0x8, 0x10];
    pub const LIGHTNING: u16 = 0x40;
    pub const ADDITIVE_HORIZON: u16 = 0x200;
    pub const SUN: u16 = 0x800;
    /// An entry that only keeps a level's number free.
    pub const PLACEHOLDER: u16 = 0x8000;
}

/// The levels that a script lists.
#[derive(Clone, Debug)]
pub struct Script {
    /// Each level's file name, without its folder or extension.
    levels: Vec<(String, LevelSettings)>,
}

impl Script {
    /// The largest file that is read, in bytes.
    pub const MAX_SIZE: u64 = 4 << 20;

    /// The two games number their later commands differently, and the file does not name its game.
    pub fn parse(bytes: &[u8], game: Game) -> Result<Self> {
        let mut file = Reader::new(bytes);
        file.skip(OPTIONS_SIZE, "options")?;
        let count_offset = file.offset();
        let (level_count, file_count) = (file.u8("level count")?, file.u8("file count")?);
        if level_count == 0 {
            return Err(ReadError::malformed("level count", count_offset, "there are no levels"));
        }
        file.skip(1, "padding")?;
        let names_size = file.u16("size of the names")?;
        let commands_size = file.u16("size of the commands")?;
        file.skip(EXTENSIONS_SIZE, "file extensions")?;

        let names = entries(&mut file, file_count, names_size, "file names")?;
        let names: Vec<_> = names.into_iter().map(stem).collect::<Result<_>>()?;
        let lists = entries(&mut file, level_count, commands_size, "commands")?;
        let levels = lists.into_iter().filter_map(|list| level(list, &names, game).transpose());
        Ok(Self { levels: levels.collect::<Result<_>>()? })
    }

    /// The settings of the first level whose file has this name, without folder or extension.
    pub fn settings(&self, stem: &str) -> Option<&LevelSettings> {
        self.levels().find(|(name, _)| name.eq_ignore_ascii_case(stem)).map(|(_, found)| found)
    }

    /// The title first, and then in the order of play.
    pub fn levels(&self) -> impl Iterator<Item = (&str, &LevelSettings)> {
        self.levels.iter().map(|(name, settings)| (name.as_str(), settings))
    }
}

/// Reads a table of offsets and the block after it, and gives a reader at each offset.
fn entries<'a>(
    file: &mut Reader<'a>,
    count: u8,
    size: u16,
    field: &'static str,
) -> Result<Vec<Reader<'a>>> {
    let offsets = file.records(count.into(), size_of::<u16>(), field)?;
    let block = file.record(size.into(), field)?;
    offsets.map(|mut offset| block.ahead(offset.u16(field)?.into(), field)).collect()
}

fn stem(path: Reader<'_>) -> Result<String> {
    const MAX_PATH: usize = 260;
    let bytes = path.rest();
    let length = bytes.iter().take(MAX_PATH).position(|&byte| byte == 0);
    let length =
        length.ok_or_else(|| ReadError::malformed("file name", path.offset(), "it has no end"))?;
    let (path, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes[..length]);
    Ok(path.rsplit(['\\', '/']).next().unwrap_or_default().into())
}

/// Follows the commands up to the one that starts a level. `None` for a placeholder.
fn level(
    mut commands: Reader<'_>,
    names: &[String],
    game: Game,
) -> Result<Option<(String, LevelSettings)>> {
    let mut settings = LevelSettings::default();
    loop {
        let offset = commands.offset();
        match commands.u8("command")? {
            0x81 => break commands.skip(1, "level's name")?,
            0x82 => break settings.is_title = true,
            opcode => apply(opcode, offset, &mut commands, &mut settings, game)?,
        }
    }
    let flags = commands.u16("level's flags")?;
    if flags & flag::PLACEHOLDER != 0 {
        return Ok(None);
    }
    let (offset, index) = (commands.offset(), commands.u8("level's file")?);
    let name = names.get(usize::from(index)).ok_or_else(|| {
        ReadError::malformed("level's file", offset, format!("there is no file {index}"))
    })?;
    Ok(Some((name.clone(), with_flags(settings, flags))))
}

fn apply(
    opcode: u8,
    offset: usize,
    operands: &mut Reader<'_>,
    settings: &mut LevelSettings,
    game: Game,
) -> Result<()> {
    match opcode {
        0x89 | 0x8a => {
            let colour = operands.xyz(Reader::u8, "clouds' colour")?;
            let speed = operands.i8("clouds' speed")?;
            settings.layers[usize::from(opcode - 0x89)] = Some(CloudLayer { colour, speed });
        }
        0x8b => settings.uv_rotate = Some(operands.i8("UV rotate")?).filter(|&speed| speed != 0),
        0x8d => settings.sun = Some(sun(operands)?),
        0x8f => settings.fog_colour = Some(operands.xyz(Reader::u8, "fog's colour")?),
        0x90 => {
            let swap = distant_swap(operands.u8("distant swap")?, game);
            settings.distant_swaps.push(swap);
            settings.distant_swaps.truncate(MAX_DISTANT_SWAPS);
        }
        _ => {
            let unknown =
                || ReadError::malformed("command", offset, format!("{opcode:#04x} is none"));
            operands.skip(operand_size(opcode, game).ok_or_else(unknown)?, "command")?;
        }
    }
    Ok(())
}

/// For the commands that have nothing to do with the picture.
fn operand_size(opcode: u8, game: Game) -> Option<usize> {
    type Sizes = [(RangeInclusive<u8>, usize)];
    const SHARED: &Sizes =
        &[(0x80..=0x80, 1), (0x83..=0x83, 0), (0x84..=0x88, 1), (0x8c..=0x8c, 1), (0x8e..=0x8e, 5)];
    const TR4: &Sizes = &[(0x91..=0x91, 25), (0x92..=0x92, 1), (0x93..=0xd9, 14)];
    const TR5: &Sizes = &[(0x91..=0x91, 1), (0x92..=0xd8, 14), (0xd9..=0xda, 2)];
    let mut sizes = SHARED.iter().chain(if game == Game::Tr5 { TR5 } else { TR4 });
    sizes.find(|(opcodes, _)| opcodes.contains(&opcode)).map(|&(_, size)| size)
}

fn sun(operands: &mut Reader<'_>) -> Result<Sun> {
    const SCALE: i32 = 256;
    let x = operands.u16("sun's position")?.into();
    let y = operands.i16("sun's position")?.into();
    let z = operands.u16("sun's position")?.into();
    let colour = operands.xyz(Reader::u8, "sun's colour")?;
    Ok(Sun { position: [x, y, z].map(|axis: i32| axis * SCALE), colour })
}

fn distant_swap(nibbles: u8, game: Game) -> DistantSwap {
    const STEP: i32 = 4096;
    let first_animating_slot = if game == Game::Tr5 { 416 } else { 427 };
    DistantSwap {
        slot: first_animating_slot + 2 * u16::from(nibbles & 0xf),
        beyond: STEP * i32::from(nibbles >> 4),
    }
}

/// A layer or a sun shows only if its flag is set too.
fn with_flags(settings: LevelSettings, flags: u16) -> LevelSettings {
    let has = |flag: u16| flags & flag != 0;
    LevelSettings {
        young_lara: has(flag::YOUNG_LARA),
        horizon: has(flag::HORIZON),
        additive_horizon: has(flag::ADDITIVE_HORIZON),
        lightning: has(flag::LIGHTNING),
        layers: [0, 1].map(|index| settings.layers[index].filter(|_| has(flag::LAYERS[index]))),
        sun: settings.sun.filter(|_| has(flag::SUN)),
        ..settings
    }
}
