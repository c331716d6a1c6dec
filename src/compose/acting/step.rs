//! One of an actor's `actions`, checked and with its names looked up.

use toml::Spanned;

use crate::compose::body::{ActionId, Body, Kind, Manner};
use crate::compose::mistake::{Line, Result};
use crate::compose::names::{Names, Target};
use crate::compose::screenplay::{Aim, Number, StepTable, Text, Time};

pub struct Step {
    pub line: Line,
    /// `None` goes on resting.
    pub action: Option<ActionId>,
    pub manner: Manner,
    pub extent: Extent,
    pub face: Option<Facing>,
    pub in_place: bool,
    pub mark: Option<String>,
}

/// How long a step goes on.
pub enum Extent {
    Times(usize),
    Frames(usize),
    Until(Time),
    /// Through these places, to the last.
    Way(Vec<Target>),
}

#[derive(Clone, Copy)]
pub enum Facing {
    Heading(f32),
    Toward(Target),
}

impl Facing {
    pub fn of(aim: &Aim, names: &Names, line: &Line) -> Result<Self> {
        match aim {
            &Aim::Heading(heading) => Ok(Self::Heading(heading)),
            aim => names.place(aim, line).map(Self::Toward),
        }
    }

    pub fn target(self) -> Option<Target> {
        match self {
            Self::Heading(_) => None,
            Self::Toward(target) => Some(target),
        }
    }
}

impl Step {
    pub fn new(
        table: &Spanned<StepTable>,
        text: &Text,
        body: &mut Body<'_>,
        names: &Names,
    ) -> Result<Self> {
        let (line, table) = (text.line(table), table.get_ref());
        let action = match &table.action {
            Some(action) => Some(body.action(text, action)?),
            None if table.to.is_some() => Some(body.stock.actions.find("walk", &line)?),
            None => None,
        };
        Ok(Self {
            action,
            manner: manner(body, action, table.speed, table.angle, &line)?,
            extent: extent(table, names, &line)?,
            face: table.face.as_ref().map(|aim| Facing::of(aim, names, &line)).transpose()?,
            in_place: table.in_place,
            mark: table.mark.clone(),
            line,
        })
    }

    /// The places that it goes through, if it goes anywhere.
    pub fn way(&self) -> &[Target] {
        match &self.extent {
            Extent::Way(way) => way,
            _ => &[],
        }
    }

    pub fn seeks_an_actor(&self) -> bool {
        self.way().iter().any(|target| matches!(target, Target::Actor(_)))
    }

    /// What it goes to or turns to.
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.way().iter().copied().chain(self.face.and_then(Facing::target))
    }
}

/// Refuses a speed or an angle that the action would ignore.
pub fn manner(
    body: &Body<'_>,
    action: Option<ActionId>,
    speed: Option<Number>,
    angle: Option<Number>,
    line: &Line,
) -> Result<Manner> {
    let has = |kind: fn(&Kind) -> bool| action.is_some_and(|id| body.stock.actions.has(id, kind));
    if speed.is_some() && !has(|kind| matches!(kind, Kind::BySpeed(_))) {
        return Err(line.mistake("`speed` is for an action with a blend `by_speed`, such as `jog`"));
    }
    if angle.is_some() && !has(|kind| matches!(kind, Kind::ByAngle(_))) {
        let why = "`angle` is for an action with a blend `by_angle`; to turn, write `face`";
        return Err(line.mistake(why));
    }
    Ok(Manner { speed: speed.map(|it| it.0), angle: angle.map_or(0.0, Number::radians) })
}

fn extent(table: &StepTable, names: &Names, line: &Line) -> Result<Extent> {
    let keys = [
        ("to", table.to.is_some()),
        ("seconds", table.seconds.is_some()),
        ("until", table.until.is_some()),
        ("times", table.times.is_some()),
    ];
    let is_open = keys.iter().all(|key| !key.1);
    let key = if is_open { "do" } else { line.one_of("a step", &keys)? };
    let standing = &["do", "seconds", "until", "times"];
    line.only_with(
        key,
        &[("via", !table.via.is_empty(), &["to"]), ("in_place", table.in_place, standing)],
    )?;

    Ok(match table {
        StepTable { to: Some(to), via, .. } => {
            let way = via.iter().chain([to]).map(|aim| names.place(aim, line));
            Extent::Way(way.collect::<Result<_>>()?)
        }
        StepTable { seconds: Some(seconds), .. } => Extent::Frames(seconds.frames),
        StepTable { until: Some(time), .. } => Extent::Until(time.clone()),
        _ => Extent::Times(table.times.unwrap_or(table.action.is_some().into())),
    })
}
