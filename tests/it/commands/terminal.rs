//! What reaches the terminal, and the system's devices.

use crate::support::cutseq;

/// The exit code, and what was said.
fn run(arguments: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = cutseq();
    // With colour, nothing strips the escapes on their way out.
    command.current_dir(&folder).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
    let output = command.args(arguments).output().unwrap();
    assert_eq!(folder.path().read_dir().unwrap().count(), 0, "a file was left");
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn no_argument_can_steer_the_terminal_or_start_a_line() {
    const WORD: &str = "x\x1b]0;title\x07\nforged";
    let flag = format!("--{WORD}");
    for arguments in [&[WORD][..], &["list", &flag], &["dump", "--frames", WORD], &["list", WORD]] {
        let (code, said) = run(arguments);
        assert!(matches!(code, Some(1 | 2)), "{said}");
        assert!(said.contains(r"\u{1b}]0;title\u{7}\nforged"), "{said}");
        assert!(!said.contains("\x1b]") && !said.contains('\x07'), "{said:?}");
    }
}

#[test]
fn output_can_go_to_the_null_device() {
    let names: &[&str] = if cfg!(windows) { &["NUL", "nul", r"\\.\NUL"] } else { &["/dev/null"] };
    for name in names {
        let (code, said) = run(&["dump", "2", "-o", name]);
        assert_eq!(code, Some(0), "{said}");
    }
}
