//! What all commands share: arguments, exit codes, pipes and colour.

use std::io::Read;
use std::process::{Command, Stdio};

use cutseq::Wrapper;

use super::{Desk, assert_contains};
use crate::archive::fixture::{FIRST_SCENE, patched, sample};
use crate::archive::hostile;
use crate::support::cutseq;

#[test]
fn with_no_file_the_archive_here_is_used_or_else_the_demo() {
    let desk = Desk::new();
    let demo = desk.succeed("info 1");
    assert_contains(&demo.messages, "using the built-in demo");
    assert_contains(&demo.out, "720 frames");

    std::fs::create_dir(desk.path("DATA")).unwrap();
    desk.write("DATA/CutSeq.PAK", sample(Wrapper::Pak));
    assert_eq!(desk.json("info 3 --json")["frame_count"], 40);
    assert_eq!(desk.succeed("list").messages, "");
}

#[test]
fn a_wrong_call_exits_2_and_a_failure_1() {
    let desk = Desk::new();
    desk.fail("info a.bin", 2, "give the number of a scene");
    desk.fail("info 1 2", 2, "give only one scene");
    desk.fail("dump 1 a.bin", 2, "the file comes first");
    desk.fail("dump a.bin --json --csv", 2, "cannot be used with");
    desk.fail("dump a.bin --frames 9..2", 2, "ends before it starts");
    desk.fail("dump a.bin --frames 1-2", 2, "as in 100..250");
    desk.fail("lsit", 2, "list");
    desk.fail("info a.bin 2", 1, "a.bin: there is no scene 2; the scenes are 1, 3");
    desk.fail("list b.pak", 1, "error: b.pak: ");
}

#[test]
fn a_file_with_no_command_is_played() {
    let desk = Desk::new();
    let played = desk.run("play a.bin 2");
    assert_eq!((played.code, played.messages), (1, desk.run("a.bin 2").messages));
}

#[test]
fn a_damaged_scene_does_not_hide_the_others() {
    let desk = Desk::with(&patched(FIRST_SCENE + 2, &[0, 0]));
    for command in ["list a.bin --json", "dump a.bin --json"] {
        let outcome = desk.fail(command, 1, "a.bin: scene 1: frame count at offset 0x802");
        let document: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
        assert_eq!(document["cutscenes"][0]["number"], 3);
    }
    desk.succeed("dump a.bin 3");
    assert_eq!(desk.fail("dump a.bin 1 --json", 1, "frame count").out, "");
}

#[test]
fn a_wrong_checksum_fails_though_every_scene_reads() {
    let mut pak = sample(Wrapper::Pak);
    *pak.last_mut().unwrap() ^= 1;
    let outcome = Desk::with(&pak).fail("list a.bin", 1, "a.bin: zlib stream at offset");
    assert_eq!(outcome.out.lines().count(), 3);
}

#[test]
fn hostile_files_are_refused() {
    for (_, bytes, reason) in hostile::files() {
        Desk::with(&bytes).fail("dump a.bin", 1, reason);
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::new();
    for format in ["--json", "--jsonl", "--csv", "--force"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cutseq"));
        command.current_dir(&desk.0).args(["dump", "a.bin", format]).args(["1"; 100]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{format}");
    }
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let desk = Desk::new();
    let is_coloured = |variables: &[&str]| {
        let mut command = cutseq();
        command.current_dir(&desk.0).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command.envs(variables.iter().map(|name| (name, "1"))).args(["hex", "a.bin", "1"]);
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&[]) && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn text_from_a_file_is_escaped() {
    let desk = Desk::new();
    desk.write(
        "manifest.json",
        r#"{"version": 1, "scenes": [{"number": 1, "file": "a\u202e.json"}]}"#,
    );
    desk.fail("pack . -o b.pak", 1, r"a\u{202e}.json");
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let desk = Desk::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_contains(&desk.succeed(&format!("completions {shell}")).out, "jsonl");
    }
    assert_contains(&desk.succeed("man").out, ".TH cutseq 1");
    desk.succeed("man -o pages");
    assert_contains(&String::from_utf8(desk.read("pages/cutseq-dump.1")).unwrap(), "jsonl");
}
