//! Several scenes in one call.

use std::fs;

use tempfile::TempDir;

use super::{fails_with, names_in, render};

#[test]
fn each_scene_has_its_own_name_and_a_second_run_writes_only_what_is_missing() {
    let folder = TempDir::new().unwrap();
    let out = folder.path().join("out");
    let run =
        |more| render(folder.path(), &format!("--size 8x8 -o out/{{scene}}_{{title}}.png {more}"));
    run("--all").assert().success();
    let names = ["1_The owl shrine.png", "2_Night flight.png"];
    assert_eq!(names_in(&out), names);

    let [first, second] = names.map(|name| out.join(name));
    let picture = fs::read(&second).unwrap();
    fs::write(&first, "mine").and(fs::remove_file(&second)).unwrap();
    fails_with(&mut run("1 2"), 0, "from before; --force");
    assert_eq!([fs::read(&first).unwrap(), fs::read(&second).unwrap()], [b"mine".into(), picture]);
    run("1 --force").assert().success();
    assert!(fs::read(&first).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn a_sequence_goes_on_at_the_picture_where_it_stopped() {
    let folder = TempDir::new().unwrap();
    render(folder.path(), "2 --frames 0..1 --size 8x8 -o {scene:02}/").assert().success();
    let mut rest = render(folder.path(), "2 --frames 0..2 --size 8x8 -o {scene:02}/");
    fails_with(&mut rest, 0, "kept 2 files");
    assert_eq!(names_in(&folder.path().join("02")), ["000000.png", "000001.png", "000002.png"]);
}

#[test]
fn a_scene_that_fails_does_not_stop_the_others() {
    let folder = TempDir::new().unwrap();
    let mut command = render(folder.path(), "2 1 --frames 200 --size 8x8 -o {scene}.png");
    fails_with(&mut command, 1, "no frame 200\nerror: 1 of 2 scenes failed: 2");
    assert_eq!(names_in(folder.path()), ["1.png"]);
}

#[test]
fn raw_frames_of_several_scenes_follow_each_other() {
    let folder = TempDir::new().unwrap();
    let raw = |scenes| {
        let mut command = render(folder.path(), &format!("{scenes} --frames 50 --size 8x8 -o -"));
        command.output().unwrap().stdout
    };
    assert_eq!(raw("--all").len(), 2 * 8 * 8 * 4);
    assert_eq!(raw("2 1"), [raw("2"), raw("1")].concat());
}

#[test]
fn a_wrong_call_for_several_scenes_says_what_would_be_right() {
    let folder = TempDir::new().unwrap();
    for (arguments, hint) in [
        ("--all -o shot.png", "put {scene} in the name"),
        ("1 2 -o frames/", "put {scene} in the name"),
        ("--all -o {scene:2}.mp4", "the fields are {scene}, {scene:02}"),
        ("1 --all -o {scene}.png", "either scenes or --all"),
        ("-o {scene}.png", "or --all"),
    ] {
        fails_with(&mut render(folder.path(), arguments), 2, hint);
    }
    assert!(names_in(folder.path()).is_empty());
}

#[test]
fn a_cue_file_that_cannot_be_read_is_reported_once() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("cues.toml"), "[scene").unwrap();
    let output = render(folder.path(), "--all --cues cues.toml -o {scene}.png").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr).matches("cues.toml, line 1").count(), 1);
}

#[test]
#[cfg(unix)]
fn a_file_is_replaced_through_its_link_and_keeps_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = TempDir::new().unwrap();
    let [link, file] = ["2.png", "real.png"].map(|name| folder.path().join(name));
    fs::write(&file, "old").and(symlink(&file, &link)).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o600)).unwrap();
    render(folder.path(), "2 --size 8x8 --force -o {scene}.png").assert().success();
    assert!(link.is_symlink() && fs::read(&file).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o600);
}
