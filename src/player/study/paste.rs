//! Lines for a screenplay or a shell.

use std::path::Path;

use glam::Vec3;

use crate::motion::Camera;

pub fn point(point: Vec3) -> String {
    format!("at = {}", triple(point))
}

pub fn camera(camera: Camera) -> String {
    format!("eye = {}\ntarget = {}", triple(camera.eye), triple(camera.target))
}

/// The command that explains a byte of `file`, or of the demo.
pub fn hex_command(file: Option<&Path>, offset: usize) -> String {
    let quote = if cfg!(windows) { for_windows } else { for_posix } as fn(&str) -> String;
    let argument = |file: &Path| {
        let name = file.to_string_lossy();
        let is_plain =
            name.chars().all(|letter| letter.is_alphanumeric() || "/._-".contains(letter));
        let name = if name.starts_with('-') { format!("./{name}") } else { name.into() };
        (if is_plain { name } else { quote(&name) }) + " "
    };
    format!("cutseq hex {}--at {offset:#x}", file.map(argument).unwrap_or_default())
}

fn triple(point: Vec3) -> String {
    format!("{:?}", point.round().as_ivec3().to_array())
}

fn for_posix(word: &str) -> String {
    format!("'{}'", word.replace('\'', r"'\''"))
}

/// Only double quotes serve both cmd and PowerShell. Within them PowerShell still acts on a few
/// characters, whose escapes cost cmd no more than a file not found.
fn for_windows(word: &str) -> String {
    let escape = |letter| "$`\"“”„".contains(letter).then_some('`').into_iter().chain([letter]);
    format!("\"{}\"", word.chars().flat_map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAME: &str = "it's $(echo a) `echo b` \"$HOME\" \\ * & ;.pak";

    #[test]
    #[cfg(unix)]
    fn a_shell_reads_back_the_very_name() {
        let command = hex_command(Some(Path::new(NAME)), 42).replace("cutseq", "printf '%s|'");
        let output = std::process::Command::new("sh").args(["-c", &command]).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap(), format!("hex|{NAME}|--at|0x2a|"));
    }

    #[test]
    fn powershell_is_left_nothing_to_expand() {
        assert_eq!(for_windows(r"C:\Tomb Raider (IV)\a.pak"), r#""C:\Tomb Raider (IV)\a.pak""#);
        assert!(for_windows(NAME).starts_with("\"it's `$(echo a) ``echo b`` `\"`$HOME`\""));
    }
}
