//! Cues, and the scenes of Chronicles.

mod chronicles;
mod items;
mod placing;
mod reading;
mod stand_in;

use cutseq::internals::game::CueFile;
use cutseq::internals::game::cues::Cues;

/// The cues of a file that has only this table, which starts on its line 2.
fn parse(table: &str) -> Result<Cues, String> {
    let file = CueFile::parse("mine.toml", format!("[scene.1]\n{table}"));
    Ok(file.map_err(|error| error.to_string())?.unchecked(1).unwrap().clone())
}
