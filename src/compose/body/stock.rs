//! Makes the takes of a body's actions when they are first wanted, and keeps them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::action::{ActionId, Actions, Kind};
use super::blend::{blend, bracket, by_speed};
use super::dice::Dice;
use super::footage::Footage;
use super::recordings::{Recordings, frame_range};
use super::reel::Reel;
use super::rig::Rig;
use super::routes::restart;
use super::take::Take;
use crate::archive::MAX_COUNT;
use crate::level::Animation;
use crate::motion::Pose;

/// The cause of a failure, to be put on the line that asked for the action.
type Result<T> = std::result::Result<T, String>;

/// What the blends by speed and by angle in an action are set to.
#[derive(Clone, Copy, Default)]
pub struct Manner {
    pub speed: Option<f32>,
    pub angle: f32,
}

/// A take, and the action that gave it.
#[derive(Clone)]
pub struct Piece {
    pub take: Arc<Take>,
    pub action: ActionId,
}

pub struct Stock<'a> {
    pub rig: Rig,
    pub actions: Actions,
    pub animations: &'a [Animation],
    /// The figure's size, over that of the one whose animations it uses.
    pub scale: f32,
    /// What `poses` are made from.
    pub standing: Pose,
    pub recordings: Recordings<'a>,
    pub made: Made,
}

#[derive(Default)]
pub struct Made {
    animations: BTreeMap<usize, Arc<Take>>,
    actions: BTreeMap<(ActionId, Option<u32>, u32), Arc<Take>>,
}

impl Stock<'_> {
    /// One playing of an action.
    pub fn pieces(&mut self, id: ActionId, manner: Manner, dice: &mut Dice) -> Result<Vec<Piece>> {
        match &self.actions[id].kind {
            Kind::Choice(members) => self.pieces(dice.pick(members), manner, dice),
            Kind::Sequence(members) => {
                let members = members.clone().into_iter();
                let pieces = members.map(|member| self.pieces(member, manner, dice));
                Ok(pieces.collect::<Result<Vec<_>>>()?.concat())
            }
            _ => Ok(vec![Piece { take: self.kept(id, manner, dice)?, action: id }]),
        }
    }

    /// One playing of an action as a single take.
    pub fn whole(
        &mut self,
        id: ActionId,
        is_loop: bool,
        manner: Manner,
        dice: &mut Dice,
    ) -> Result<Piece> {
        let pieces = self.pieces(id, manner, dice)?;
        if let [only] = &pieces[..]
            && (only.take.is_loop || !is_loop)
        {
            return Ok(only.clone());
        }
        let mut reel = Reel::default();
        pieces.iter().for_each(|piece| reel.push(&piece.take, 0, piece.take.frame_count()));
        if reel.frame_count() > MAX_COUNT {
            return Err(format!("{} has over {MAX_COUNT} frames", self.actions.describe(id)));
        }
        Ok(Piece { take: self.measure(reel.footage(), is_loop), action: id })
    }

    /// The whole of one of the level's animations, unless it is absent.
    pub fn animation(&mut self, number: usize) -> Option<Arc<Take>> {
        if !self.made.animations.contains_key(&number) {
            let animation = self.animations.get(number)?;
            let footage = Footage::of_animation(animation, 0..=animation.frames - 1, self.scale)?;
            let restart = restart(self.animations, number);
            let mut take = Take::new(footage, restart.is_some(), &self.rig);
            (take.animation, take.restart) = (Some(number), restart.unwrap_or(0));
            self.made.animations.insert(number, take.into());
        }
        self.made.animations.get(&number).cloned()
    }

    fn kept(&mut self, id: ActionId, manner: Manner, dice: &mut Dice) -> Result<Arc<Take>> {
        let key = match self.actions[id].size {
            1 => (id, None, 0),
            _ => (id, manner.speed.map(f32::to_bits), manner.angle.to_bits()),
        };
        if let Some(take) = self.made.actions.get(&key) {
            return Ok(take.clone());
        }
        let take = self.make(id, manner, dice)?;
        if !self.actions.has(id, |kind| matches!(kind, Kind::Choice(_))) {
            self.made.actions.insert(key, take.clone());
        }
        Ok(take)
    }

    fn make(&mut self, id: ActionId, manner: Manner, dice: &mut Dice) -> Result<Arc<Take>> {
        let is_loop = self.actions[id].is_loop;
        let members = match &self.actions[id].kind {
            &Kind::Animation(number, frames) => return self.excerpt(id, number, frames),
            Kind::Recording(source, frames) => {
                let footage =
                    self.recordings.footage(source, *frames, &self.rig, &self.standing)?;
                return Ok(self.measure(footage, is_loop));
            }
            Kind::Poses(keys, frames) => {
                let keys = keys.iter().map(|turns| {
                    let mut pose = self.standing.clone();
                    turns.iter().for_each(|&(bone, turn)| pose.rotations[bone] = turn);
                    pose
                });
                let footage = Footage::of_keys(&keys.collect::<Vec<_>>(), *frames, is_loop);
                return Ok(Take::new(footage, is_loop, &self.rig).into());
            }
            Kind::Blend(members) => members.clone(),
            Kind::ByAngle(members) => {
                let (below, share) = bracket(members.iter().map(|it| it.1), manner.angle);
                members[below..].iter().map(|it| it.0).zip([1.0 - share, share]).collect()
            }
            kind => kind.members().into_iter().map(|member| (member, 1.0)).collect(),
        };
        let members = members.into_iter().filter(|&(_, weight)| weight > 0.0);
        let takes =
            members.map(|(it, share)| Ok((self.whole(it, is_loop, manner, dice)?.take, share)));
        let takes = takes.collect::<Result<Vec<_>>>()?;
        if !matches!(self.actions[id].kind, Kind::BySpeed(_)) {
            return Ok(blend(&takes, is_loop, &self.rig));
        }
        let gaits = takes.into_iter().map(|(take, _)| take).collect();
        let named = |cause| format!("{} {cause}", self.actions.describe(id));
        by_speed(gaits, manner.speed, is_loop, &self.rig).map_err(named)
    }

    fn excerpt(
        &mut self,
        id: ActionId,
        number: usize,
        frames: Option<[usize; 2]>,
    ) -> Result<Arc<Take>> {
        let name = self.actions.describe(id);
        let lacking = || format!("{name} needs animation {number}, which the level does not have");
        let animation = self.animations.get(number).ok_or_else(lacking)?;
        let take = match frames {
            None => self.animation(number),
            Some(_) => {
                let frames = frame_range(frames, animation.frames)?;
                let footage = Footage::of_animation(animation, frames, self.scale);
                footage.map(|footage| self.measure(footage, self.actions[id].is_loop))
            }
        };
        take.ok_or_else(|| format!("{name} needs animation {number}, which the level omits"))
    }

    /// For footage that was not made to loop, but may have to.
    fn measure(&self, mut footage: Footage, is_loop: bool) -> Arc<Take> {
        if is_loop {
            footage.close_loop();
        }
        Take::new(footage, is_loop, &self.rig).into()
    }
}
