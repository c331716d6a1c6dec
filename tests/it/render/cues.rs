//! What each kind of cue does to the demo, and how mistakes in a cue file are reported.

use std::fs;

use cutseq::internals::game::CueFile;
use cutseq::internals::game::Release;

use super::{bare, demo_with_cues, draw, view};
use crate::support::cutseq;

const SIZE: [u32; 2] = [160, 90];

#[test]
fn each_cue_changes_its_own_frames_and_no_others() {
    // The cue, a frame that it applies to, and a frame beside that one which it does not.
    let cases = [
        ("shown = [{ actor = 0, frames = [[0, 59], [70, 80]] }]", 60, 59),
        ("hidden_meshes = [{ actor = 0, mesh = 7, frames = [[50, 60]] }]", 60, 61),
        ("swaps = [{ actor = 0, mesh = 10, from_slot = 417, frames = [[300, 310]] }]", 300, 299),
        ("speech = [{ actor = 0, mesh = 14, head_slots = [18], frames = [[610, 620]] }]", 620, 621),
        ("item_meshes = [{ slot = 433, frame = 260, hide = [1] }]", 260, 259),
        (
            "item_meshes = [{ slot = 433, frame = 260, show = [1] }, \
             { slot = 433, frame = 0, only = [0] }]",
            259,
            260,
        ),
        ("flips = [{ group = 1, frames = [[300, 310]] }]", 300, 299),
        ("firelight = [{ near = [20480, -500, 22000], frames = [[300, 310]] }]", 300, 299),
        ("gunshots = [{ hand = \"left\", at = [300] }]", 303, 299),
        ("lightning_at = [530]", 530, 529),
        ("gunshots = [{ actor = 0, mesh = 10, at = [300] }]", 301, 302),
        ("only_meshes = [{ actor = 0, mesh = 7, frames = [[50, 60]] }]", 60, 61),
        (
            "opacity = [{ actor = 0, keys = [{ frame = 59, opacity = 1 }, { frame = 60, opacity = 0.5 }] }]",
            60,
            59,
        ),
        ("shown_items = [{ slot = 433, frames = [[0, 259]] }]", 260, 259),
        ("item_meshes = [{ slot = 433, frame = 260, shatter = [1] }]", 260, 259),
        (
            "lights = [{ at = { actor = 0, shift = [0, -900, 0] }, frames = [[300, 'end']] }]",
            300,
            299,
        ),
        ("flashes = [{ frame = 300 }]", 315, 316),
    ];
    let mut plain = demo_with_cues("");
    for (cue, inside, outside) in cases {
        let mut cued = demo_with_cues(cue);
        let mut differs = |frame: u16| {
            draw(&mut cued, frame.into(), &bare(), SIZE)
                != draw(&mut plain, frame.into(), &bare(), SIZE)
        };
        assert!(differs(inside), "{cue} does nothing");
        assert!(!differs(outside), "{cue} reaches frame {outside}");
    }
}

#[test]
fn cues_for_the_whole_scene_show() {
    let plain = draw(&mut demo_with_cues(""), 300.0, &bare(), SIZE);
    for cue in ["hidden_item_slots = [433]", "sky_colour = [255, 0, 0]", "flips = [{ group = 1 }]"]
    {
        assert!(
            draw(&mut demo_with_cues(cue), 300.0, &bare(), SIZE) != plain,
            "{cue} does nothing"
        );
    }
}

#[test]
fn hidden_actors_can_be_looked_at() {
    let revealing = view(|view| (view.bare, view.hidden_actors) = (true, true));
    // Her light eases over the frames in which she was drawn, so those must be the same.
    let mut hiding = demo_with_cues("shown = [{ actor = 0, frames = [[0, 59]] }]");
    let shown = draw(&mut demo_with_cues(""), 60.0, &bare(), SIZE);
    assert!(draw(&mut hiding, 60.0, &revealing, SIZE) == shown);
    assert!(draw(&mut hiding, 60.0, &bare(), SIZE) != shown);
}

#[test]
fn the_built_in_cues_parse() {
    for (release, last) in [(Release::Tr4, 30), (Release::Tr5, 44), (Release::Demo, 2)] {
        let file = CueFile::built_in(release).unwrap();
        assert!((1..=last).all(|number| file.unchecked(number).is_some()));
    }
}

/// The exit code and messages of a dump of the demo with this cue file.
fn dump_with(cues: &[u8]) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.toml"), cues).unwrap();
    let arguments = ["dump", "1", "--joints", "--jsonl", "--frames", "0", "--cues", "mine.toml"];
    let output = cutseq().current_dir(&folder).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_mistake_is_reported_by_line() {
    let cases = [
        ("shwon = []", "line 3: unknown field `shwon`"),
        ("letterbox = maybe", "line 3: "),
        (
            "shown = [\n{ actor = 9, frames = [] }]",
            "line 4: scene 1 has no actor 9; it has 0, 1, 2, 3",
        ),
        (
            "[[scene.1.swaps]]\nactor = 0\nmesh = 15\nfrom_slot = 1",
            "line 3: scene 1 has no mesh 15 in actor 0",
        ),
        (
            "flips = [{ group = 1, frames = [[9, 5]] }]",
            "line 3: the range [9, 5] ends before it starts",
        ),
        (
            "flips = [{ group = 1, frames = [5, 9] }]",
            "line 3: frames are a list of [first, last] pairs",
        ),
        ("lightning_at = [1,\n720]", "line 4: scene 1 has no frame 720; its last is 719"),
        ("followed_by = 7", "line 3: scene 1 cannot be followed by scene 7"),
        ("\n[scene.intro]", "line 4: `intro` is not a scene number"),
    ];
    for (cue, message) in cases {
        let (code, _, said) = dump_with(format!("# Mine\n[scene.1]\n{cue}\n").as_bytes());
        assert!(
            code == Some(1) && said.contains(&format!("mine.toml, {message}")),
            "{cue}: {said}"
        );
    }
}

#[test]
fn a_slot_that_the_level_lacks_is_only_a_warning() {
    let (code, _, said) =
        dump_with(b"[scene.1]\nswaps = [{ actor = 0, mesh = 3, from_slot = 300 }]");
    assert!(
        code == Some(0) && said.contains("mine.toml, line 2: the level has no mesh 3 in slot 300"),
        "{said}"
    );
}

#[test]
fn cues_that_come_to_the_same_thing_draw_the_same() {
    let picture = |cues: &str| draw(&mut demo_with_cues(cues), 60.0, &bare(), SIZE);
    let clear = "opacity = [{ actor = 0, keys = [{ frame = 0, opacity = 0 }] }]";
    assert!(picture(clear) == picture("shown = [{ actor = 0, frames = [[0, 1]] }]"));

    let far = "{ kind = 'bubbles', at = [0, 0, 0], count = 64 },".repeat(3);
    let fire = "{ kind = 'fire', at = { actor = 0 } },";
    let [early, late, none] = [format!("{fire}{far}"), format!("{far}{fire}"), far]
        .map(|effects| picture(&format!("effects = [{effects}]")));
    assert!(early == late && late != none);
}

#[test]
fn a_caption_has_its_lines_and_fits_the_picture() {
    let inked = |text: &str| -> Vec<usize> {
        let [with, without] = [format!("captions = [{{ text = \"{text}\" }}]"), String::new()]
            .map(|cues| draw(&mut demo_with_cues(&cues), 60.0, &view(|_| ()), SIZE));
        (0..with.pixels().len()).filter(|&at| with.pixels()[at] != without.pixels()[at]).collect()
    };
    let width = SIZE[0] as usize;
    let long = inked(&"Wordy ".repeat(9));
    assert!(!long.is_empty() && long.iter().all(|at| (1..width - 1).contains(&(at % width))));
    assert!(inked("One\\nTwo")[0] / width + 8 < inked("Two")[0] / width);
}

#[test]
fn a_caption_in_a_code_page_gets_a_notice_and_a_comment_none() {
    let (code, _, said) = dump_with(b"[scene.1]\ncaptions = [{ text = '\xc4\xe3\xba\xc3' }]");
    assert!(code == Some(0) && said.contains("mine.toml, line 2: it is not Unicode"), "{said}");
    assert!(!dump_with(b"[scene.1] # caf\xe9").2.contains("Unicode"));
}

#[test]
fn a_file_from_notepad_reads_the_same() {
    let cues = "[scene.1]\nshown = [{ actor = 0, frames = [[5, 9]] }]\n";
    let (_, plain, _) = dump_with(cues.as_bytes());
    let frame: serde_json::Value = serde_json::from_str(&plain).unwrap();
    assert_eq!(frame["actors"][0]["visible"], false);
    let utf16 = format!("\u{feff}{}", cues.replace('\n', "\r\n"));
    assert_eq!(
        dump_with(&utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).1,
        plain
    );
}
