//! Takes all the actors through their steps together, so that one can wait for another.

use glam::Vec3;
use toml::Spanned;

use super::journey::Stretch;
use super::performer::Performer;
use super::queue::Queue;
use super::step::{Extent, Facing, Step};
use super::trail::{Footing, Trail, quote};
use crate::compose::body::{Body, Dice};
use crate::compose::compass::heading_of;
use crate::compose::mistake::{Line, Result};
use crate::compose::names::{Names, Target};
use crate::compose::screenplay::{ActorTable, Text};
use crate::level::Floors;

/// How far short of another actor one stops.
const TALKING_DISTANCE: f32 = 640.0;

/// Each actor up to the end of its steps. `names` gains the frames of the marks.
pub fn schedule<'a>(
    (actors, text): (&[Spanned<ActorTable>], &Text),
    bodies: &mut [Body<'_>],
    names: &mut Names,
    floors: Floors<'a>,
    seed: u32,
) -> Result<Vec<Performer<'a>>> {
    let (mut performers, mut parts) = (Vec::new(), Vec::new());
    for (index, actor) in actors.iter().map(Spanned::get_ref).enumerate() {
        let place = bodies.iter().position(|body| body.slot == *actor.slot.get_ref()).unwrap_or(0);
        let body = &mut bodies[place];
        let steps = actor.actions.iter().map(|step| Step::new(step, text, body, names));
        let steps: Vec<_> = steps.collect::<Result<_>>()?;
        for step in &steps {
            step.targets().try_for_each(|target| target.check_is_not(index, &step.line))?;
        }
        parts.push(Part { name: actor.name.get_ref(), line: text.line(&actor.name), steps });
        let trail = Trail::new(start(index, actors, text, names, floors)?, floors);
        performers.push(Performer::new(
            place,
            trail,
            Queue::new(Dice::new(seed, index)),
            body.default,
        ));
    }
    let mut company = Company { performers, bodies, names };
    company.run(&parts)?;
    Ok(company.performers)
}

fn start(
    index: usize,
    actors: &[Spanned<ActorTable>],
    text: &Text,
    names: &Names,
    floors: Floors<'_>,
) -> Result<Footing> {
    let actor = actors[index].get_ref();
    let at = actor.at.get_ref().0;
    let facing = actor.facing.as_ref().map(|aim| {
        let facing = Facing::of(aim.get_ref(), names, &text.line(aim))?;
        facing.target().map_or(Ok(()), |it| it.check_is_not(index, &text.line(aim)))?;
        Ok(facing)
    });
    let heading = match facing.transpose()? {
        None => 0.0,
        Some(Facing::Heading(heading)) => heading,
        Some(Facing::Toward(Target::Point(point))) => heading_of(point - at),
        Some(Facing::Toward(Target::Actor(other))) => {
            heading_of(actors[other].get_ref().at.get_ref().0 - at)
        }
    };
    Footing::near(at, heading, floors).ok_or_else(|| {
        let hint = "a click on the floor in the player prints a point";
        text.line(&actor.at)
            .mistake(format!("there is no floor over or under {}; {hint}", quote(at)))
    })
}

struct Part<'a> {
    name: &'a str,
    line: Line,
    steps: Vec<Step>,
}

struct Company<'s, 'a, 'b> {
    performers: Vec<Performer<'a>>,
    bodies: &'s mut [Body<'b>],
    names: &'s mut Names,
}

impl Company<'_, '_, '_> {
    /// The actor who is furthest behind goes next, so the others' places are known when it looks.
    /// Of two who set off together, the one who goes to the other is second.
    fn run(&mut self, parts: &[Part<'_>]) -> Result<()> {
        // The steps that each has left, and then `None` once it has come to rest.
        let mut left: Vec<_> = parts.iter().map(|part| Some(&part.steps[..])).collect();
        loop {
            let (mut ready, mut waiting) = (Vec::new(), Vec::new());
            for (actor, steps) in left.iter().enumerate() {
                let Some(steps) = *steps else { continue };
                match self.awaited(steps)? {
                    Some((mark, line)) => waiting.push((parts[actor].name, mark, line)),
                    None => ready.push((actor, steps)),
                }
            }
            let next = ready.into_iter().min_by_key(|&(actor, steps)| {
                (self.performers[actor].now(), steps.first().is_some_and(Step::seeks_an_actor))
            });
            let Some((actor, steps)) = next else { return deadlock(&waiting) };
            left[actor] = match steps {
                [] => self.retire(actor, &parts[actor]).map(|()| None)?,
                _ => Some(&steps[self.advance(actor, steps)?..]),
            };
        }
    }

    /// The mark that the first of the steps waits for, if nobody has reached it yet.
    fn awaited<'a>(&self, steps: &'a [Step]) -> Result<Option<(&'a str, &'a Line)>> {
        let Some(Step { extent: Extent::Until(time), line, .. }) = steps.first() else {
            return Ok(None);
        };
        let is_reached = self.names.frame(time, line)?.is_some();
        Ok(time.mark.as_deref().filter(|_| !is_reached).map(|mark| (mark, line)))
    }

    fn retire(&mut self, actor: usize, part: &Part<'_>) -> Result<()> {
        let performer = &mut self.performers[actor];
        let line = part.steps.last().map_or(&part.line, |step| &step.line);
        performer.settle(&mut self.bodies[performer.body]).map_err(|cause| line.mistake(cause))?;
        self.names.set(part.name, performer.now());
        Ok(())
    }

    /// Does the first of the steps, and any that flow on from it. Gives how many.
    fn advance(&mut self, actor: usize, steps: &[Step]) -> Result<usize> {
        let step = &steps[0];
        if !step.way().is_empty() {
            let flows_on = |pair: &&[Step]| {
                pair[0].face.is_none() && !pair[1].way().is_empty() && !pair[1].seeks_an_actor()
            };
            let count = 1 + steps.windows(2).take_while(flows_on).count();
            return self.go(actor, &steps[..count]).map(|()| count);
        }
        self.face(actor, step)?;
        let performer = &mut self.performers[actor];
        let (times, end) = match &step.extent {
            &Extent::Times(times) => (times, 0),
            Extent::Frames(frames) => (0, performer.now() + frames),
            Extent::Until(time) => (0, self.names.past_frame(time, &step.line)?),
            Extent::Way(_) => (0, 0),
        };
        performer.act(&mut self.bodies[performer.body], step, times, end)?;
        if let Some(mark) = &step.mark {
            self.names.set(mark, performer.now());
        }
        Ok(1)
    }

    fn go(&mut self, actor: usize, steps: &[Step]) -> Result<()> {
        let (mut stretches, mut ends) = (Vec::new(), Vec::new());
        let (mut from, mut start) =
            (self.performers[actor].trail.here.at, self.performers[actor].now());
        for step in steps {
            let (Extent::Way(way), Some(action)) = (&step.extent, step.action) else { continue };
            let body = self.performers[actor].body;
            let gait = self.performers[actor].gait(&mut self.bodies[body], action, step.manner);
            let gait = gait.map_err(|cause| step.line.mistake(cause))?;
            let rest = self.bodies[body].rest_after(action)?;
            for &target in way {
                // One who is on the move is met where it is going.
                let way = (self.locate(target, usize::MAX) - from).with_y(0.0);
                let short = if matches!(target, Target::Actor(_)) { TALKING_DISTANCE } else { 0.0 };
                from += way - way.clamp_length_max(short);
                stretches.push(Stretch {
                    to: from,
                    gait: gait.clone(),
                    rest,
                    line: step.line.clone(),
                });
            }
            ends.push((step, action, stretches.len() - 1));
        }
        let performer = &mut self.performers[actor];
        let mut arrivals = performer.go(&mut self.bodies[performer.body], &stretches)?;
        self.face(actor, &steps[steps.len() - 1])?;
        arrivals[stretches.len() - 1] = self.performers[actor].now();

        for (step, action, last_stretch) in ends {
            let end = arrivals[last_stretch];
            self.performers[actor].done.push((start..end, action, step.line.clone()));
            step.mark.iter().for_each(|mark| self.names.set(mark, end));
            start = end;
        }
        Ok(())
    }

    fn face(&mut self, actor: usize, step: &Step) -> Result<()> {
        let Some(facing) = step.face else { return Ok(()) };
        let (fixed, point) = match facing {
            Facing::Heading(heading) => (Some(heading), Vec3::ZERO),
            Facing::Toward(target) => (None, self.locate(target, self.performers[actor].now())),
        };
        let performer = &mut self.performers[actor];
        let wanted = |from: Vec3| fixed.unwrap_or_else(|| heading_of(point - from));
        performer.turn(&mut self.bodies[performer.body], wanted).map_err(|it| step.line.mistake(it))
    }

    fn locate(&self, target: Target, frame: usize) -> Vec3 {
        match target {
            Target::Point(point) => point,
            Target::Actor(actor) => self.performers[actor].trail.at(frame),
        }
    }
}

/// Nobody can go on, which is well only if nobody is waiting.
fn deadlock(waiting: &[(&str, &str, &Line)]) -> Result<()> {
    let Some((_, _, line)) = waiting.first() else { return Ok(()) };
    let waits = waiting
        .iter()
        .map(|(actor, mark, line)| format!("{actor} waits for `{mark}` on line {}", line.number));
    Err(line.mistake(format!("the wait never ends: {}", waits.collect::<Vec<_>>().join(", and "))))
}
