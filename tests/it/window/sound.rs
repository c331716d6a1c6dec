//! Playing goes on, with one line said, whatever is wrong with the sound.

use std::io::Read;
use std::process::Stdio;

use super::{Desk, Process, Session, new_desk};
use crate::support::demo;

const PLAY: &str = "play 1 --start 570 --quit --size 160x120";

/// Waits for the scene to end, and gives what was said after the line about the demo.
fn lines(mut session: Session) -> Vec<String> {
    assert!(session.wait_to_exit().success());
    session.messages().lines().skip(1).map(String::from).collect()
}

fn wait_to_hear(desk: &Desk) {
    let mut parec = desk.command("parec");
    parec.args(["-d", "null.monitor", "--format=s16le", "--latency-msec=5"]);
    let mut recorder = Process::start(parec.stdout(Stdio::piped())).unwrap();
    let (mut sound, mut block) = (recorder.0.stdout.take().unwrap(), [0; 4410]);
    let heard = (0..1000).any(|_| sound.read_exact(&mut block).is_ok() && block != [0; 4410]);
    assert!(heard, "nothing was heard");
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn the_track_is_heard_and_nothing_is_said() {
    let desk = new_desk();
    let _server = desk.start_sound_server().unwrap();
    let session = Session::on(desk, PLAY);
    wait_to_hear(&session.desk);
    assert_eq!(lines(session), [""; 0]);
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn without_a_device() {
    let said = lines(Session::on(new_desk(), PLAY));
    assert!(matches!(&said[..], [line] if line.starts_with("no sound device")), "{said:?}");
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn without_a_track_that_plays() {
    for (audio, cause) in [(".", "track 0"), ("cues.toml", "not a WAV")] {
        let desk = new_desk();
        std::fs::copy(demo("cues.toml"), desk.path("cues.toml")).unwrap();
        let _server = desk.start_sound_server().unwrap();
        let said = lines(Session::on(desk, &format!("{PLAY} --audio {audio}")));
        assert!(matches!(&said[..], [line] if line.contains(cause)), "{said:?}");
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn with_a_device_that_dies_or_hangs() {
    for signal in ["KILL", "STOP"] {
        let desk = new_desk();
        let server = desk.start_sound_server().unwrap();
        let session = Session::on(desk, PLAY);
        wait_to_hear(&session.desk);
        server.signal(signal).unwrap();
        let said = lines(session);
        let is_right =
            |line: &str| line.starts_with("the sound device") && line.ends_with("without sound");
        assert!(matches!(&said[..], [line] if is_right(line)), "{signal}: {said:?}");
    }
}
