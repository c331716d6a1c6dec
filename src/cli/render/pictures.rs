//! A scene as one picture, a numbered sequence or raw frames.

use std::path::Path;

use anyhow::Result;

use super::film::{Film, Recipe};
use crate::cli::batch::Task;
use crate::cli::message::usage;
use crate::cli::output;
use crate::raster::Picture;

pub fn write_one(task: &Task<'_>, recipe: &Recipe) -> Result<()> {
    let (first, last) = recipe.frames(task.install(), &task.scene)?.into_inner();
    if first < last && recipe.frames.is_some() {
        return Err(usage("a .png holds one frame: give --frames N, or -o folder/ for a sequence"));
    }
    if !task.needs(&task.output)? {
        return Ok(());
    }
    // The first frame would be black, before the fade.
    let frame = first.midpoint(last);
    write_png(task, &task.output, Film::load(task, recipe)?.draw(frame as f64))?;
    if recipe.frames.is_none() {
        task.notice(format!("drew frame {frame}; choose one of 0..{last} with --frames"));
    }
    Ok(())
}

pub fn write_sequence(task: &Task<'_>, recipe: &Recipe) -> Result<()> {
    let mut missing = Vec::new();
    for (number, time) in recipe.timeline(task.install(), &task.scene)?.moments() {
        let path = task.output.join(format!("{number:06}.png"));
        if task.needs(&path)? {
            missing.push((path, time));
        }
    }
    if missing.is_empty() {
        return Ok(());
    }
    let mut film = Film::load(task, recipe)?;
    output::create_folder(&task.output)?;
    missing.iter().try_for_each(|(path, time)| write_png(task, path, film.draw(*time)))
}

pub fn write_raw(task: &Task<'_>, recipe: &Recipe) -> Result<()> {
    let mut moments = recipe.timeline(task.install(), &task.scene)?.moments();
    let mut film = Film::load(task, recipe)?;
    output::to_stdout(|out| {
        moments.try_for_each(|(_, time)| Ok(out.write_all(&film.draw(time).to_rgba())?))
    })
}

fn write_png(task: &Task<'_>, path: &Path, picture: &Picture) -> Result<()> {
    task.write(path, |path, force| output::to_path(path, force, |out| Ok(picture.write_png(out)?)))
}
