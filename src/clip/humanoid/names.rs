//! What a node's name suggests about it.

/// What a name can call a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Hips,
    Torso,
    Head,
    Thigh,
    Shin,
    Foot,
    Toe,
    UpperArm,
    Forearm,
    Hand,
    Finger,
    /// A twist bone, a control or the like, which sits by a joint and borrows its name.
    Helper,
}

/// The first row with a stem that is in a name gives its meaning, and how sure that is.
const STEMS: [(&str, Word, f32); 19] = [
    (
        "twist roll pole target tweak control pivot share heel hipjoint clavicle collar",
        Word::Helper,
        1.0,
    ),
    ("toe ball", Word::Toe, 1.0),
    ("thumb index middle ring pinky little finger", Word::Finger, 1.0),
    ("ankle", Word::Foot, 1.0),
    ("foot", Word::Foot, 0.8),
    ("knee shin calf tibia lowerleg lowleg leglower", Word::Shin, 1.0),
    ("thigh femur upleg upperleg legupper", Word::Thigh, 1.0),
    ("leg", Word::Shin, 0.4),
    ("wrist", Word::Hand, 1.0),
    ("hand", Word::Hand, 0.8),
    ("palm", Word::Hand, 0.5),
    ("elbow forearm lowerarm lowarm armlower radius", Word::Forearm, 1.0),
    ("upperarm uparm armupper humerus humorus shldr", Word::UpperArm, 1.0),
    ("arm", Word::UpperArm, 0.6),
    ("shoulder", Word::UpperArm, 0.3),
    ("head skull", Word::Head, 1.0),
    ("pelvis hip", Word::Hips, 1.0),
    ("chest torso thorax", Word::Torso, 1.0),
    ("spine", Word::Torso, 0.6),
];

/// These mark a helper only as whole words.
const HELPER_WORDS: [&str; 10] =
    ["ik", "fk", "mch", "vis", "ctrl", "end", "nub", "tip", "top", "forehead"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hint {
    /// 0 for left and 1 for right.
    pub side: Option<usize>,
    pub word: Option<Word>,
    /// 1 for a name that means only one thing.
    pub weight: f32,
}

impl Hint {
    pub fn of(name: &str) -> Self {
        let mut words = words(name.rsplit([':', '|']).next().unwrap_or(name));
        words.retain(|word| word != "armature");
        let side = words.iter_mut().find_map(take_side);
        let letters = words.concat();
        let is_in = |stems: &str| stems.split(' ').any(|stem| letters.contains(stem));
        let (word, weight) = match STEMS.iter().find(|(stems, ..)| is_in(stems)) {
            _ if words.iter().any(|word| HELPER_WORDS.contains(&&**word)) => (Word::Helper, 1.0),
            Some((_, Word::Hips, _)) if side.is_some() => (Word::Thigh, 0.4),
            Some(&(_, word, weight)) => (word, weight),
            None => return Self { side, ..Self::default() },
        };
        Self { side, word: Some(word), weight }
    }

    /// Whether both names say something, and not the same but for their sides.
    pub fn contradicts(self, other: Self) -> bool {
        self.word.and(other.word).is_some()
            && (self.word, self.weight) != (other.word, other.weight)
    }

    /// How much the name speaks for `word`, or against it.
    pub fn favours(self, word: Word) -> f32 {
        match self.word {
            Some(own) if own == word => self.weight,
            Some(_) if self.weight >= 0.8 => -0.5,
            _ => 0.0,
        }
    }
}

/// `LThighBend_02` has the words l, thigh and bend.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let is_lower = |at: usize| letters.get(at).is_some_and(|it| it.is_lowercase());
        if letter.is_uppercase() && (is_lower(at.wrapping_sub(1)) || is_lower(at + 1)) {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().map(String::from).collect()
}

/// Removes the side from a word such as `left`, `leftarm`, `l` or `lfemur`.
fn take_side(word: &mut String) -> Option<usize> {
    let starts_with_stem = |rest: &str| {
        STEMS.iter().flat_map(|(stems, ..)| stems.split(' ')).any(|stem| rest.starts_with(stem))
    };
    let (side, rest) = ["left", "right"].iter().enumerate().find_map(|(side, name)| {
        let short = word.strip_prefix(&name[..1]);
        let short = short.filter(|&rest| rest.is_empty() || starts_with_stem(rest));
        let long = word.contains(name).then(|| word.replace(name, ""));
        Some((side, long.or(short.map(String::from))?))
    })?;
    *word = rest;
    Some(side)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_names_are_understood() {
        for (names, side, word) in [
            (
                "mixamorig:LeftUpLeg thigh_l DEF-thigh.L lfemur LHip lThighBend",
                Some(0),
                Word::Thigh,
            ),
            ("Bip01_R_Calf RIGHTLEG J_Bip_R_LowerLeg KneeRight", Some(1), Word::Shin),
            ("rradius Armature_RightForeArm lowerarm_r", Some(1), Word::Forearm),
            ("ik_foot_l LeftArmRoll Foot.L_end LHipJoint", Some(0), Word::Helper),
            ("Hips CC_Base_Pelvis", None, Word::Hips),
        ] {
            for hint in names.split(' ').map(Hint::of) {
                assert_eq!((hint.side, hint.word), (side, Some(word)), "{names}");
            }
        }
    }
}
