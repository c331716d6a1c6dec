//! What well-known skeletons call the bones that match Lara's meshes.

/// In the order of her meshes. A bone may go by any of the names between bars, best first.
#[rustfmt::skip]
pub const CONVENTIONS: [[&str; 15]; 5] = [
    // Mixamo, and the MotionBuilder edition of the CMU library.
    [
        "Hips", "LeftUpLeg", "LeftLeg", "LeftFoot", "RightUpLeg", "RightLeg", "RightFoot",
        "Spine2|Spine1|Spine", "RightArm", "RightForeArm", "RightHand",
        "LeftArm", "LeftForeArm", "LeftHand", "Head",
    ],
    // Biovision's own, and the 3ds Max edition of CMU.
    [
        "Hips", "LeftHip|LeftUpLeg", "LeftKnee|LeftLowLeg", "LeftAnkle|LeftFoot",
        "RightHip|RightUpLeg", "RightKnee|RightLowLeg", "RightAnkle|RightFoot",
        "Chest4|Chest3|Chest2|Chest",
        "RightUpArm|RightShoulder", "RightElbow|RightLowArm", "RightWrist|RightHand",
        "LeftUpArm|LeftShoulder", "LeftElbow|LeftLowArm", "LeftWrist|LeftHand", "Head",
    ],
    // Poser, and the Daz edition of CMU.
    [
        "hip", "lThigh", "lShin", "lFoot", "rThigh", "rShin", "rFoot", "chest",
        "rShldr", "rForeArm", "rHand", "lShldr", "lForeArm", "lHand", "head",
    ],
    // CMU's own skeletons.
    [
        "root", "lfemur", "ltibia", "lfoot", "rfemur", "rtibia", "rfoot", "thorax",
        "rhumerus", "rradius", "rhand", "lhumerus", "lradius", "lhand", "head",
    ],
    // Urban Chaos, in its own spelling.
    [
        "pelvis", "lfemur", "ltibia", "lfoot", "rfemur", "rtibia", "rfoot", "torso",
        "rhumorus", "rradius", "rhand", "lhumorus", "lradius", "lhand", "skull|head",
    ],
];

/// A bone's name without what exporters add to it: a namespace, capitals and punctuation.
pub fn key(name: &str) -> String {
    let name = name.rsplit([':', '|']).next().unwrap_or(name).to_lowercase();
    let letters: String = name.chars().filter(|c| c.is_alphanumeric()).collect();
    match letters.strip_prefix("mixamorig") {
        Some(bone) => bone.trim_start_matches(|c: char| c.is_ascii_digit()).into(),
        None => letters,
    }
}

/// Whether a key is that of `bone` and then a serial number, as in `pelvis00` or `Hips.001`.
pub fn is_numbered(key: &str, bone: &str) -> bool {
    let is_serial = |rest: &str| rest.len() >= 2 && rest.bytes().all(|byte| byte.is_ascii_digit());
    key.strip_prefix(bone).is_some_and(is_serial)
}
