//! Actions and looks that run over part of the body, whatever the rest of it is doing.

use std::ops::Range;

use toml::Spanned;

use super::performer::Performer;
use super::step::manner;
use crate::archive::FRAMES_PER_SECOND;
use crate::compose::body::{ActionId, Body, Dice, Manner, Reel};
use crate::compose::mistake::{Line, Result, check_length};
use crate::compose::names::{Names, Target};
use crate::compose::screenplay::{OverlayTable, Text};
use crate::compose::smooth::ease;

const FADE_FRAMES: usize = 10;

pub struct Overlay {
    /// One that goes on to the scene's end has no end of its own.
    start: usize,
    end: Option<usize>,
    weight: f32,
    line: Line,
    /// With no gesture, the bone that looks is turned to it. With one, it sets the gesture's angle.
    pub look: Option<Target>,
    pub gesture: Option<Gesture>,
}

pub struct Gesture {
    action: ActionId,
    pub part: Vec<usize>,
    /// The action as it is at each of some rising angles.
    pub reels: Vec<(f32, Reel)>,
    dice: Dice,
}

impl Overlay {
    pub fn new(
        table: &Spanned<OverlayTable>,
        text: &Text,
        (actor, body): (usize, &mut Body<'_>),
        names: &Names,
        dice: Dice,
    ) -> Result<Self> {
        let (line, table) = (text.line(table), table.get_ref());
        let start = names.past_frame(&table.from, &line)?;
        let until = table.until.as_ref().map(|it| names.past_frame(it, &line)).transpose()?;
        let mut end = until.or(table.seconds.map(|seconds| start + seconds.frames));
        check(table, &line)?;
        if end.is_some_and(|end| end <= start) {
            let start = start as f32 / FRAMES_PER_SECOND as f32;
            return Err(line.mistake(format!("the overlay ends before it starts, at {start:.1} s")));
        }
        let mut gesture = Gesture::new(table, text, body, dice, &line)?;
        if let Some(gesture) = &mut gesture {
            gesture.fill(body, 1).map_err(|cause| line.mistake(cause))?;
            let once = gesture.reels[0].1.frame_count();
            end = end.or((!body.stock.actions[gesture.action].is_loop).then_some(start + once));
        }
        check_length(end.unwrap_or(start)).map_err(|cause| line.mistake(cause))?;
        let look = table.look.as_ref().map(|aim| names.sight(aim, &line)).transpose()?;
        look.map_or(Ok(()), |target| target.check_is_not(actor, &line))?;
        Ok(Self { start, end, weight: table.weight.map_or(1.0, |it| it.0), line, look, gesture })
    }

    /// The fewest frames that a scene needs to show it.
    pub fn needed_frames(&self) -> usize {
        self.end.unwrap_or(self.start + FRAMES_PER_SECOND as usize)
    }

    pub fn frames(&self, frame_count: usize) -> Range<usize> {
        self.start.min(frame_count)..self.end.unwrap_or(frame_count).min(frame_count)
    }

    /// Repeats a loop for as long as it shows.
    pub fn finish(&mut self, body: &mut Body<'_>, frame_count: usize) -> Result<()> {
        let length = self.frames(frame_count).len();
        let looping = self.gesture.as_mut().filter(|it| body.stock.actions[it.action].is_loop);
        looping.map_or(Ok(()), |it| it.fill(body, length)).map_err(|cause| self.line.mistake(cause))
    }

    /// How much it covers what is under it, in one of its frames.
    pub fn share(&self, frame: usize) -> f32 {
        let since = if self.start == 0 { usize::MAX } else { frame + 1 - self.start };
        let left = self.end.map_or(usize::MAX, |end| end - frame);
        self.weight * ease(since.min(left).min(FADE_FRAMES) as f32 / FADE_FRAMES as f32)
    }

    /// Refuses an overlay that runs with another, or with a step, that its body says it cannot.
    pub fn check_conflicts(
        overlays: &[Self],
        performer: &Performer<'_>,
        body: &Body<'_>,
        frame_count: usize,
    ) -> Result<()> {
        let steps =
            performer.done.iter().map(|(frames, id, line)| (frames.clone(), Some(*id), line));
        let mut earlier: Vec<_> = steps.collect();
        for overlay in overlays {
            let action = overlay.gesture.as_ref().map(|gesture| gesture.action);
            let frames = overlay.frames(frame_count);
            let clash = earlier.iter().find(|(other_frames, other, _)| {
                other_frames.start.max(frames.start) < other_frames.end.min(frames.end)
                    && (action.or(*other).is_none() || body.conflict(action, *other))
            });
            if let Some((other_frames, other, line)) = clash {
                let name = |it: Option<_>| {
                    it.map_or("a look".into(), |id| body.stock.actions.describe(id))
                };
                let time = other_frames.start.max(frames.start) as f32 / FRAMES_PER_SECOND as f32;
                let (this, other, line) = (name(action), name(*other), line.number);
                let why = format!(
                    "{this} conflicts with {other} on line {line}: both run at {time:.1} s"
                );
                return Err(overlay.line.mistake(why));
            }
            earlier.push((frames, action, &overlay.line));
        }
        Ok(())
    }
}

impl Gesture {
    fn new(
        table: &OverlayTable,
        text: &Text,
        body: &mut Body<'_>,
        dice: Dice,
        line: &Line,
    ) -> Result<Option<Self>> {
        let Some(action) = &table.action else { return Ok(None) };
        let action = body.action(text, action)?;
        let angle = manner(body, Some(action), None, table.angle, line)?.angle;
        let (actions, rig) = (&body.stock.actions, &body.stock.rig);
        let angles = if table.look.is_some() { actions.angles(action) } else { vec![angle] };
        if angles.is_empty() {
            let why = "`look` aims only a blend `by_angle`; give the look an overlay of its own";
            return Err(line.mistake(why));
        }
        let part = match (&table.part, &actions[action].part) {
            (Some(tops), _) => rig.part(tops, line)?,
            (None, part) => part.clone().unwrap_or_else(|| rig.upper_body()),
        };
        let reels = angles.into_iter().map(|angle| (angle, Reel::default())).collect();
        Ok(Some(Self { action, part, reels, dice }))
    }

    /// Plays it from the start until it has `length` frames, with the same choices at each angle.
    fn fill(&mut self, body: &mut Body<'_>, length: usize) -> Result<(), String> {
        for (angle, reel) in &mut self.reels {
            let (manner, mut dice) = (Manner { speed: None, angle: *angle }, self.dice);
            reel.truncate(0);
            while reel.frame_count() < length.max(1) {
                for piece in body.stock.pieces(self.action, manner, &mut dice)? {
                    reel.push(&piece.take, 0, piece.take.frame_count());
                }
            }
        }
        Ok(())
    }
}

fn check(table: &OverlayTable, line: &Line) -> Result<()> {
    if table.action.is_none() {
        line.one_of("an overlay", &[("do", false), ("look", table.look.is_some())])?;
        line.only_with("look", &[("part", table.part.is_some(), &["do"])])?;
    }
    let pairs = [
        [("seconds", table.seconds.is_some()), ("until", table.until.is_some())],
        [("look", table.look.is_some()), ("angle", table.angle.is_some())],
    ];
    for pair in pairs.iter().filter(|[first, second]| first.1 && second.1) {
        line.one_of("an overlay", pair)?;
    }
    match table.weight {
        Some(weight) if !(0.0..=1.0).contains(&weight.0) => {
            Err(line.mistake("`weight` is from 0 to 1"))
        }
        _ => Ok(()),
    }
}
