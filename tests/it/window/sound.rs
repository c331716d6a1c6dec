//! Playing goes on, with one line said, whatever is wrong with the sound; and the sound comes back.

use std::io::Read;
use std::process::Stdio;

use super::desk::{Desk, windows_exe};
use super::process::Process;
use super::session::{Session, new_desk};
use crate::support::demo;

const PLAY: &str = "play 1 --loop --size 160x120";

/// What was said after the line about the demo.
fn lines(session: &Session) -> Vec<String> {
    let is_wines =
        |line: &&str| windows_exe().is_some() && (line.is_empty() || line.starts_with("ALSA lib"));
    session.messages().lines().filter(|line| !is_wines(line)).skip(1).map(String::from).collect()
}

fn wait_to_move(session: &Session) {
    let first = session.wait_until("a picture", |_| true);
    let second = session.wait_until("motion", |shown| *shown != first);
    session.wait_until("more motion", |shown| *shown != second);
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
fn the_track_is_heard_at_once_or_when_it_is_unmuted() {
    for (options, keys) in [("", "sleep 0"), ("--mute", "key m")] {
        let desk = new_desk();
        let _server = desk.start_sound_server().unwrap();
        let session = Session::on(desk, &format!("{PLAY} {options}"));
        session.act(keys);
        wait_to_hear(&session.desk);
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn without_a_device() {
    let session = Session::on(new_desk(), PLAY);
    session.wait_to_say("going on without sound");
    wait_to_move(&session);
    assert_eq!(lines(&session).len(), 1);
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn without_a_track_that_plays() {
    for (audio, cause) in [(".", "track 0"), ("cues.toml", "not a WAV")] {
        let desk = new_desk();
        std::fs::copy(demo("cues.toml"), desk.path("cues.toml")).unwrap();
        let _server = desk.start_sound_server().unwrap();
        let session = Session::on(desk, &format!("{PLAY} --audio {audio}"));
        assert!(session.wait_to_say(cause).ends_with("going on without sound"));
        wait_to_move(&session);
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn a_track_that_is_saved_anew_is_heard() {
    let desk = new_desk();
    std::fs::write(desk.path("mine.wav"), "not yet").unwrap();
    let _server = desk.start_sound_server().unwrap();
    let session = Session::on(desk, &format!("{PLAY} --watch --audio mine.wav"));
    session.wait_to_say("going on without sound");
    std::fs::copy(demo("audio/000_demo.wav"), session.desk.path("mine.wav")).unwrap();
    wait_to_hear(&session.desk);
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn a_device_that_dies_or_hangs_is_heard_again_when_it_is_back() {
    for signal in ["KILL", "STOP"] {
        let desk = new_desk();
        let server = desk.start_sound_server().unwrap();
        let session = Session::on(desk, PLAY);
        wait_to_hear(&session.desk);
        server.signal(signal).unwrap();
        session.wait_to_say("going on without sound");
        wait_to_move(&session);

        let _server = if signal == "STOP" {
            server.signal("CONT").map(|()| server).unwrap()
        } else {
            session.desk.start_sound_server().unwrap()
        };
        session.wait_to_say("the sound is back");
        wait_to_hear(&session.desk);
    }
}
