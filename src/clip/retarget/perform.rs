//! A clip's figures and camera, as a scene's.

use std::f32::consts::FRAC_PI_2;
use std::ops::Range;

use glam::{Quat, Vec3};

use super::build::Build;
use super::fidelity::{self, Limb};
use super::stance::Stance;
use super::tree_fit::TreeFit;
use super::{floor, planting, turns, upright};
use crate::archive::MAX_COUNT;
use crate::clip::geometry::{UP, agreement, swing};
use crate::clip::humanoid::{Humanoid, LEGS};
use crate::clip::jumps::{LEAST_JUMP, settled_time};
use crate::clip::rig::Framing;
use crate::clip::tree::Clip;
use crate::level::Skeleton;
use crate::motion::{Camera, Moment, Pose};

/// How many moments are looked at to tell which way is up.
const LOOKS: usize = 32;
/// A first frame this far from the second is a T-pose that a library put there.
pub const STRAY_START: f32 = 200.0;

/// An actor, and what it follows.
pub struct Role {
    pub skeleton: Skeleton,
    pub casting: Casting,
}

pub enum Casting {
    Humanoid {
        figure: Box<Humanoid>,
        /// The figure as it is found without a map, which the result is measured against.
        witness: Box<Humanoid>,
        build: Box<Build>,
        /// The meshes that stay straight on their parents.
        straight: Vec<usize>,
    },
    /// The node for each mesh. The first has one.
    Tree(Vec<Option<usize>>),
}

/// What the motion would otherwise decide.
#[derive(Clone, Copy, Default)]
pub struct Bearing {
    /// In the file's own axes.
    pub up: Option<Vec3>,
    /// The way that the first actor faces at the start, in radians from +Z towards +X.
    pub facing: Option<f32>,
}

/// The first actor starts over the origin, and its floor is at zero.
#[derive(Default)]
pub struct Performance {
    /// Without a camera in the clip, they have one that stands still.
    pub frames: Vec<Moment>,
    /// For each role.
    pub limbs: Vec<Vec<Limb>>,
    pub notices: Vec<String>,
    pub warnings: Vec<String>,
}

/// One role, played.
struct Played {
    poses: Vec<Pose>,
    limbs: Vec<Limb>,
    floor: f32,
}

impl Casting {
    /// The node that drives a mesh.
    pub fn node(&self, mesh: usize) -> Option<usize> {
        match self {
            Self::Humanoid { straight, .. } if straight.contains(&mesh) => None,
            Self::Humanoid { figure, build, .. } => {
                build.meshes.iter().position(|&it| it == mesh).map(|part| figure.joints[part])
            }
            Self::Tree(nodes) => nodes[mesh],
        }
    }
}

/// Plays some `frames` of the clip. There must be a frame and a role, and the first sets the scale.
pub fn perform(clip: &Clip, roles: &[Role], bearing: Bearing, frames: Range<usize>) -> Performance {
    let mut performance = Performance::default();
    // The whole motion is evidence, so that a part of it comes out as it does in the whole.
    let whole = if clip.frame_count() > MAX_COUNT { frames.clone() } else { 0..clip.frame_count() };
    let kept = frames.start - whole.start..frames.end - whole.start;
    // Libraries put a T-pose in the first frame.
    let start = frames.start.max(1).min(frames.end - 1);
    let framing = framing(clip, &roles[0], bearing, start as f64, &mut performance.notices);

    let roots: Vec<_> = roles.iter().filter_map(|role| role.casting.node(0)).collect();
    let time = |frame| settled_time(clip, frame, &roots, LEAST_JUMP / framing.scale);
    let times: Vec<_> = whole.map(time).collect();
    let play = |role| play(clip, role, framing, &times, &mut performance.warnings);
    let mut played: Vec<_> = roles.iter().map(play).collect();

    let lead = &played[0];
    let [first, second] = [0, start - frames.start].map(|at| lead.poses[kept.start + at].position);
    let strays = first.distance(second) > STRAY_START;
    if strays {
        performance.notices.push("frame 0 is far from the rest; --frames 1.. leaves it out".into());
    }
    let anchor = if strays { second } else { first }.with_y(lead.floor);
    for frame in kept.clone() {
        let camera = clip.has_camera().then(|| clip.at(times[frame]).camera).flatten();
        let camera = framing.camera(camera.unwrap_or(Camera::new(Vec3::ZERO, Vec3::Z)));
        let poses = played.iter().map(|role| role.poses[frame].clone()).collect();
        let mut moment = Moment { camera, poses };
        moment.shift(-anchor);
        performance.frames.push(moment);
    }
    played.iter_mut().flat_map(|role| &mut role.limbs).for_each(|limb| limb.keep(kept.clone()));
    performance.limbs = played.into_iter().map(|role| role.limbs).collect();
    performance
}

/// Stands the `lead` upright and facing the right way at `start`, at the size of its actor.
fn framing(
    clip: &Clip,
    lead: &Role,
    bearing: Bearing,
    start: f64,
    notices: &mut Vec<String>,
) -> Framing {
    let given = bearing.up.map(|up| clip.space.axes * up);
    let (up, scale, right) = match &lead.casting {
        Casting::Humanoid { figure, build, .. } => {
            let stance = |nodes: &[_]| Stance::new(figure, nodes, Framing::UNCHANGED);
            let looks: Vec<_> = clip.glances(LOOKS).map(|it| stance(&it.nodes)).collect();
            let rest = rest_pose(clip, figure, Framing::UNCHANGED);
            let found =
                || upright::up(&looks, rest.as_ref(), figure.leg_length, clip.stated.is_up_fixed);
            let up = given.unwrap_or_else(found);
            if given.is_none()
                && upright::share(&looks, |it| agreement(it.height(), up) > 0.5) < 0.1
            {
                let hint = "if it should be, name the file's up axis with --up";
                notices.push(format!("the figure is seldom upright; {hint}"));
            }
            (up, build.leg_length / figure.leg_length, stance(&clip.at(start).nodes).across(LEGS))
        }
        Casting::Tree(nodes) => {
            let fit = TreeFit::new(clip, &lead.skeleton, nodes);
            (given.or_else(|| fit.other_up()).unwrap_or(UP), fit.scale(), fit.right(start))
        }
    };
    let turn = swing(up, UP);
    let ahead = UP.cross(turn * right);
    let heading = ahead.x.atan2(ahead.z);
    let is_turned_upright = given.is_none() && up != UP;
    if is_turned_upright {
        let how = "along another axis than is usual, and was turned upright; --up overrides this";
        notices.push(format!("the figure stands {how}"));
    }
    // With another up, the file's forward is anyone's guess. It becomes that of most files, -Z.
    let squared =
        if is_turned_upright { (2.0 - (heading / FRAC_PI_2).round()) * FRAC_PI_2 } else { 0.0 };
    let yaw = bearing.facing.map_or(squared, |facing| facing - heading);
    Framing { turn: Quat::from_rotation_y(yaw) * turn, scale }
}

fn rest_pose(clip: &Clip, figure: &Humanoid, framing: Framing) -> Option<Stance> {
    let rest = match &clip.rest {
        Some(rest) => Stance::new(figure, rest, framing),
        None => Stance::new(figure, &clip.at(0.0).nodes, framing).unbent(),
    };
    rest.is_at_attention().then_some(rest)
}

fn play(
    clip: &Clip,
    role: &Role,
    framing: Framing,
    times: &[f64],
    warnings: &mut Vec<String>,
) -> Played {
    let (figure, witness, build, straight) = match &role.casting {
        Casting::Humanoid { figure, witness, build, straight } => {
            (figure, witness, build, straight)
        }
        Casting::Tree(nodes) => {
            let fit = TreeFit::new(clip, &role.skeleton, nodes);
            let (poses, limbs) = fit.play(framing, times);
            return Played { floor: fit.floor(&poses), poses, limbs };
        }
    };
    let stances = |figure: &Humanoid| -> Vec<Stance> {
        times.iter().map(|&time| Stance::new(figure, &clip.at(time).nodes, framing)).collect()
    };
    let followed = stances(figure);
    let rest = rest_pose(clip, figure, framing);
    let turns = turns::follow(&followed, rest.as_ref(), figure.leg_length * framing.scale);
    let mut postures: Vec<_> =
        followed.iter().zip(&turns).map(|(stance, turns)| build.mimic(stance, turns)).collect();
    planting::plant(&mut postures, &followed, build);
    let mut poses: Vec<_> = postures.iter().map(|posture| build.pose(posture, straight)).collect();
    let floor = floor::settle(&mut poses, build);

    warnings.extend(fidelity::oddity(&followed).map(|oddity| {
        format!(
            "the figure does not move as a body does: {oddity}; check the bones that were chosen"
        )
    }));
    let witnessed = if witness.joints == figure.joints { followed } else { stances(witness) };
    Played { poses, limbs: Limb::of_humanoid(build, &witnessed, &turns), floor }
}
