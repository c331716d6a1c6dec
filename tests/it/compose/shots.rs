//! The camera.

use cutseq::Motion;
use glam::{Vec3, vec3};

use super::film::{DEMO, EAST, YARD, assert_near, lara};

/// In the lower court, two tiles from any wall.
const OPEN: Vec3 = vec3(21000.0, 768.0, 13500.0);

fn film(at: Vec3, steps: &str, shots: &[&str]) -> Motion {
    let keeper = format!("[[actor]]\nname = 'keeper'\nslot = 39\nat = {}\n", at + Vec3::X * 900.0);
    let shots: String = shots.iter().map(|shot| format!("[[shot]]\n{shot}\n")).collect();
    DEMO.compose(&format!("{}{keeper}{shots}", lara(at, EAST, steps))).unwrap()
}

/// The eye, from Lara's hips.
fn eye(motion: &Motion, frame: usize) -> Vec3 {
    motion.camera(frame as f64).eye - motion.pose(0, frame as f64).position
}

fn is_ever_in_a_wall(motion: &Motion) -> bool {
    let is_open = |frame| DEMO.level.floors().find_room(motion.camera(frame as f64).eye).is_some();
    !(0..motion.frame_count()).all(is_open)
}

#[test]
fn with_no_shot_the_camera_follows_the_first_actor() {
    let motion = film(YARD + Vec3::X * 1500.0, "{ do = 'run', to = [23000, 18944] }", &[]);
    for frame in 0..motion.frame_count() {
        assert!(
            motion.camera(frame as f64).target.distance(motion.pose(0, frame as f64).position)
                < 256.0
        );
        assert!((-1500.0..-1100.0).contains(&eye(&motion, frame).x), "{frame}");
    }
    assert!(motion.cuts().is_empty() && !motion.has_lens());
}

#[test]
fn each_kind_of_shot_is_where_it_says() {
    let shots = [
        "eye = [22000, 0, 12000]\ntarget = [21000, 300, 13000]",
        "from = 1\nfollow = 'lara'\nangle = 90\ndistance = 1000\nheight = 400",
        "from = 2\norbit = 'lara'\ndistance = 800\nturn = -180",
        "from = 4\nover = 'lara'\ntarget = 'keeper'",
    ];
    let motion = film(OPEN, "{ seconds = 5 }", &shots);
    assert_eq!(motion.cuts(), [30, 60, 120]);
    assert!(motion.camera(9.0).eye.distance(vec3(22000.0, 0.0, 12000.0)) < 2.0);
    assert!(motion.camera(9.0).target.distance(vec3(21000.0, 300.0, 13000.0)) < 2.0);
    assert!(eye(&motion, 45).distance(vec3(0.0, -510.0, -1000.0)) < 48.0);
    assert_near(eye(&motion, 60).x, 800.0, 32.0);
    assert_near(eye(&motion, 90).z, 800.0, 32.0);
    assert!(eye(&motion, 130).x < -300.0 && eye(&motion, 130).z < -100.0);
    assert_near(motion.camera(130.0).target.x, OPEN.x + 900.0, 16.0);
}

#[test]
fn a_glide_goes_round_the_actor_without_a_cut() {
    let shots =
        ["follow = 'lara'\nangle = 10", "from = 1\nglide = 2\nfollow = 'lara'\nangle = 170"];
    let motion = film(OPEN, "{ seconds = 4 }", &shots);
    assert!(
        motion.cuts().is_empty() && (0..120).all(|frame| eye(&motion, frame).length() > 1400.0)
    );
    assert!(
        eye(&motion, 29).x > 1400.0 && eye(&motion, 60).z < -1400.0 && eye(&motion, 90).x < -1400.0
    );
}

#[test]
fn the_camera_stays_out_of_walls() {
    let along_the_wall = "{ do = 'run', to = [17600, 20200] }, { do = 'run', to = [17600, 17600] }";
    let shots: [&[&str]; 5] = [
        &[],
        &["orbit = 'lara'\nturn = 720\ndistance = 4000"],
        &["over = 'lara'\ntarget = 'keeper'\ndistance = 2000"],
        &["eye = [15000, -500, 18944]"],
        &["eye = [17500, -500, 22000]", "from = 1\nglide = 2\neye = [17500, -500, 17500]"],
    ];
    for shots in shots {
        let motion = film(YARD, along_the_wall, shots);
        assert!(!is_ever_in_a_wall(&motion), "{shots:?}");
    }
    let followed = film(YARD, along_the_wall, &[]);
    let nearest = (0..followed.frame_count()).map(|frame| eye(&followed, frame).length());
    assert!(nearest.fold(f32::MAX, f32::min) > 500.0, "it goes round, and does not only close in");
}

#[test]
fn only_a_shot_that_asks_for_a_lens_has_one() {
    let motion =
        film(OPEN, "", &["follow = 'lara'", "from = 1\nfollow = 'lara'\nfov = 30\nroll = 10"]);
    assert_near(motion.camera(10.0).fov.to_degrees(), 49.5, 0.1);
    assert_near(motion.camera(40.0).fov.to_degrees(), 30.0, 0.1);
    assert_near(motion.camera(40.0).roll.to_degrees(), 10.0, 0.3);
}
