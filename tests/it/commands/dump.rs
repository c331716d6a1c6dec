//! `list`, `info` and `dump`.

use serde_json::{Value, json};

use super::{Desk, assert_contains, squeeze};

fn third_scene() -> Value {
    json!({
        "number": 3, "frame_count": 40, "fps": 30, "origin": [3000, -600, 9000], "audio_track": 7,
        "cast": [{"index": 2, "slot": 60, "nodes": 1}]
    })
}

fn fifth_frame() -> Value {
    json!({
        "frame": 5,
        "camera": {"eye": [3020, -600, 10000], "target": [3000, -600, 9000]},
        "lens": {"roll": 5, "fov": 9100},
        "actors": [{"index": 2, "position": [3045, -600, 9600], "rotations": [[25, 0, 1005]]}]
    })
}

#[test]
fn list_has_a_row_or_an_object_for_each_scene() {
    let desk = Desk::new();
    let table = squeeze(&desk.succeed("list a.bin").out);
    assert_contains(
        &table,
        "scene title duration frames actors track level bytes\n1 - 0:01.3 40 2 7 - ",
    );
    assert_eq!(table.lines().count(), 3);
    assert_eq!(desk.json("list a.bin --json")["cutscenes"][1], third_scene());
}

#[test]
fn info_adds_offsets_and_cuts() {
    let desk = Desk::new();
    let info = desk.json("info a.bin 3 --json");
    for (key, value) in third_scene().as_object().unwrap() {
        assert_eq!(&info[key], value);
    }
    assert_eq!(json!([info["cuts"], info["level"], info["title"]]), json!([[25], null, null]));
    let text = squeeze(&desk.succeed("info a.bin 1").out);
    assert_contains(&text, "origin 3000, -600, 9000\n");
    assert_contains(&text, "cuts 25\n");
    assert_contains(&text, "camera - - - 0x828 +0x28 ");
    assert_eq!(desk.json("info 1 --json")["level"], "demo.tr4");
}

#[test]
fn json_has_the_promised_shape() {
    let mut scene = third_scene();
    scene["frames"] = json!([fifth_frame()]);
    assert_eq!(
        Desk::new().json("dump a.bin 3 --frames 5 --json"),
        json!({"version": 1, "cutscenes": [scene]})
    );
}

#[test]
fn json_lines_have_a_frame_each() {
    let out = Desk::new().succeed("dump a.bin --frames 4..5 --jsonl").out;
    let lines: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let mut last = fifth_frame();
    last["scene"] = json!(3);
    assert_eq!((lines.len(), &lines[3]), (4, &last));
}

#[test]
fn csv_and_the_table_have_a_row_for_each_node() {
    let desk = Desk::new();
    let expected = "\
        scene,frame,actor,slot,node,kind,x,y,z,x_degrees,y_degrees,z_degrees\n\
        3,5,,,0,target,3000,-600,9000,,,\n\
        3,5,,,1,eye,3020,-600,10000,,,\n\
        3,5,,,0,lens,5,9100,0,1.758,50.000,\n\
        3,5,2,60,0,position,3045,-600,9600,,,\n\
        3,5,2,60,1,rotation,25,0,1005,8.789,0.000,353.320\n";
    assert_eq!(desk.succeed("dump a.bin 3 --frames 5 --csv").out, expected);
    desk.succeed("dump a.bin 3 --frames 5 -o rows.csv");
    assert_eq!(desk.read("rows.csv"), expected.as_bytes());
    let table = squeeze(&desk.succeed("dump a.bin 3 --frames 5").out);
    assert_contains(
        &table,
        "5 actor 2 0 position 3045 -600 9600\n5 actor 2 1 rotation 25 0 1005 8.8 0.0 353.3\n",
    );
}

#[test]
fn a_range_is_cut_to_the_scene_but_must_meet_it() {
    let desk = Desk::new();
    for (range, frames) in [("38..99", 2), ("38..", 2), ("..2", 3)] {
        assert_eq!(
            desk.succeed(&format!("dump a.bin 1 --jsonl --frames {range}")).out.lines().count(),
            frames
        );
    }
    desk.fail("dump a.bin 1 --frames 40", 1, "scene 1 has frames 0..39, and no frame 40");
}

#[test]
fn joints_need_a_skeleton_and_lara_always_has_one() {
    let desk = Desk::new();
    let document = desk.json("dump a.bin 1 --frames 0 --joints --json");
    let actors = &document["cutscenes"][0]["frames"][0]["actors"];
    assert_eq!(actors[0]["joints"].as_array().unwrap().len(), 15);
    assert_eq!(actors[0]["joints"][0], actors[0]["position"]);
    assert_eq!(
        (actors[1].get("joints"), &actors[1]["visible"]),
        (Some(&json!(null)), &json!(true))
    );
    let csv = desk.succeed("dump a.bin 1 --frames 0 --joints --csv").out;
    assert_contains(&csv, "1,0,0,0,1,rotation,0,0,1000,0.000,0.000,351.562,3000,-600,9000,true\n");
}
