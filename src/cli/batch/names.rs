//! Output names with `{scene}` and `{title}` in them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Each way to write the number, with its least number of digits.
const NUMBER_FIELDS: [(&str, usize); 3] = [("{scene}", 1), ("{scene:02}", 2), ("{scene:03}", 3)];
const TITLE_FIELD: &str = "{title}";
/// In bytes. It leaves room for the rest of a name within every file system's 255.
const LONGEST_TITLE: usize = 120;

/// The name given with `-o`.
#[derive(Clone, Copy)]
pub struct Pattern<'a>(pub &'a Path);

impl Pattern<'_> {
    /// Whether it is a different name for each scene.
    pub fn has_fields(self) -> bool {
        let text = self.0.to_string_lossy();
        text.contains(TITLE_FIELD) || NUMBER_FIELDS.iter().any(|(field, _)| text.contains(field))
    }

    /// Fails for a near miss, which would be taken as it stands, and cost a whole job.
    pub fn check_spelling(self) -> Result<(), String> {
        let left = self.fill(1, "").to_string_lossy().to_lowercase();
        if left.contains("{scene") || left.contains("{title") {
            let numbers = NUMBER_FIELDS.map(|(field, _)| field).join(", ");
            return Err(format!(
                "{}: the fields are {numbers} and {TITLE_FIELD}",
                self.0.display()
            ));
        }
        Ok(())
    }

    pub fn fill(self, scene: usize, title: &str) -> PathBuf {
        if !self.has_fields() {
            return self.0.into();
        }
        let title = safe_name(title);
        let fill = |part: &str| {
            let numbered = NUMBER_FIELDS.iter().fold(part.to_owned(), |part, (field, width)| {
                part.replace(field, &format!("{scene:0width$}"))
            });
            OsString::from(numbered.replace(TITLE_FIELD, &title))
        };
        self.0.iter().map(|part| part.to_str().map_or_else(|| part.into(), fill)).collect()
    }
}

/// A name that Windows, macOS and Linux all take as it stands, and that a shell takes for no option.
fn safe_name(title: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || r#"<>:"/\|?*"#.contains(letter);
    let mut name = title.replace(": ", " - ").replace(is_forbidden, "_");
    name.truncate(name.floor_char_boundary(LONGEST_TITLE));
    let name = name.trim_start_matches([' ', '.', '-']).trim_end_matches([' ', '.']);
    if name.is_empty() || is_windows_device(name) { format!("_{name}") } else { name.into() }
}

/// Windows takes these for devices, whatever extension follows.
fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let port = stem.strip_suffix(char::is_numeric);
    matches!(&*stem, "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || matches!(port, Some("COM" | "LPT"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_is_made_safe_for_any_file_system() {
        for (title, safe) in [
            ("Title: the bridge", "Title - the bridge"),
            ("Cleopatra's throne", "Cleopatra's throne"),
            ("../a\\b|c?\n. ", "_a_b_c__"),
            ("-rf", "rf"),
            ("..", "_"),
            ("nul.walk", "_nul.walk"),
            ("Com1", "_Com1"),
            ("Comet", "Comet"),
        ] {
            assert_eq!(safe_name(title), safe);
        }
        assert_eq!(safe_name(&"€".repeat(100)), "€".repeat(40));
    }

    #[test]
    fn fields_are_filled_in_folders_too_and_not_inside_a_title() {
        let name = Pattern(Path::new("{scene:03}/{scene} {title}{x}.glb")).fill(7, "{scene}");
        assert_eq!(name, Path::new("007/7 {scene}{x}.glb"));
    }
}
