//! Running without a terminal, on Linux and macOS.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::os::unix::fs::FileTypeExt;

/// Whether the program was started from a file manager or a menu, where nobody reads its output.
pub fn started_from_desktop() -> bool {
    let has_terminal =
        io::stdin().is_terminal() || io::stdout().is_terminal() || io::stderr().is_terminal();
    // A desktop gives its programs a log file, a socket or /dev/null. A pipe means a script.
    let output = io::stdout().as_fd().try_clone_to_owned().map(File::from);
    let is_piped = output.and_then(|file| file.metadata()).is_ok_and(|it| it.file_type().is_fifo());
    std::env::var_os("DISPLAY").is_some() && !has_terminal && !is_piped
}

/// X11 has no dialog of its own. The desktop's log has the text, from standard error.
pub fn alert(_text: &str) {}

/// Puts text on the clipboard, and returns whether it could.
pub fn copy(_text: &str) -> bool {
    false
}
