//! Joining videos, with a chapter each.

use std::fmt::Write;
use std::path::{self, Path};

use anyhow::Result;

use super::destination::Container;
use super::ffmpeg::{self, Ffmpeg, Sound};
use crate::cli::output;

const PART_LIST: &str = "parts.txt";
const CHAPTER_LIST: &str = "chapters.txt";
/// Tracks may differ in theirs. This is the only one that WebM's usual codec takes as it is.
const SAMPLE_RATE: u32 = 48_000;

pub struct Chapter {
    pub title: String,
    /// The name of a video without sound.
    pub part: String,
    pub seconds: f64,
    /// As long as the part.
    pub sound: Option<Sound>,
}

/// The parts are in `folder`, and are copied without being encoded again.
pub fn join(
    chapters: &[Chapter],
    folder: &Path,
    container: Container,
    output: &Path,
) -> Result<()> {
    output::write_file(&folder.join(PART_LIST), true, part_list(chapters)?.as_bytes())?;
    output::write_file(&folder.join(CHAPTER_LIST), true, chapter_list(chapters)?.as_bytes())?;

    let mut command = ffmpeg::command();
    // From inside the folder, no list has to quote its path.
    command.current_dir(folder);
    command.args(["-f", "concat", "-i", PART_LIST, "-f", "ffmetadata", "-i", CHAPTER_LIST]);
    let mut sounds = chapters.iter().filter_map(|chapter| chapter.sound.as_ref()).peekable();
    if sounds.peek().is_some() {
        sounds.try_for_each(|sound| sound.add_as_input(&mut command))?;
        command.args(["-filter_complex", &sound_filter(chapters)?]);
        command.args("-map 0:v -map [sound]".split(' '));
    }
    command.args("-c:v copy -map_chapters 1".split(' '));
    command.args(ffmpeg::file_options(container).split(' '));
    command.arg(ffmpeg::file_url(&path::absolute(output)?));
    Ffmpeg::start(command)?.wait()
}

fn part_list(chapters: &[Chapter]) -> Result<String> {
    let mut list = String::new();
    for Chapter { part, seconds, .. } in chapters {
        writeln!(list, "file {part}\nduration {seconds:.6}")?;
    }
    Ok(list)
}

fn chapter_list(chapters: &[Chapter]) -> Result<String> {
    let (mut list, mut start) = (String::from(";FFMETADATA1\n"), 0.0);
    for Chapter { title, seconds, .. } in chapters {
        let [from, to] = [start, start + seconds].map(|time: f64| (time * 1000.0).round());
        write!(list, "[CHAPTER]\nTIMEBASE=1/1000\nSTART={from}\nEND={to}\ntitle=")?;
        for letter in title.chars().filter(|letter| !letter.is_control()) {
            list.extend("=;#\\".contains(letter).then_some('\\').into_iter().chain([letter]));
        }
        list.push('\n');
        start += seconds;
    }
    Ok(list)
}

/// Puts the sounds, which are the inputs after the two lists, end to end with silences.
fn sound_filter(chapters: &[Chapter]) -> Result<String> {
    let (mut filter, mut labels, mut input) = (String::new(), String::new(), 1);
    for (index, Chapter { sound, seconds, .. }) in chapters.iter().enumerate() {
        if sound.is_some() {
            input += 1;
            write!(filter, "[{input}]aresample={SAMPLE_RATE}[s{index}];")?;
        } else {
            write!(filter, "anullsrc=r={SAMPLE_RATE},atrim=0:{seconds:.6}[s{index}];")?;
        }
        write!(labels, "[s{index}]")?;
    }
    Ok(format!("{filter}{labels}concat=n={}:v=0:a=1[sound]", chapters.len()))
}
