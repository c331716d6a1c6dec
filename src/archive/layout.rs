//! The fields of an archive, and the survey through which the parser reads them.
//!
//! The parser reads every field by way of [`Survey::read`], so the map of an archive is no more
//! than a record of what the parser did.

use std::ops::Range;

use super::{Axis, Place, Stream};
use crate::bytes::{Reader, Result};

/// What some bytes hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`name` says what each is")]
pub enum Field {
    Signature,
    SceneOffset,
    SceneSize,
    Note,
    ActorCount,
    FrameCount,
    Origin,
    AudioTrack,
    CameraOffset,
    ActorOffset,
    Slot,
    MeshCount,
    LensOffset,
    Start,
    Widths,
    WordCount,
    Stream,
    /// A whole scene, in the map of a file.
    Scene,
    /// Bytes that nothing reads.
    Padding,
    /// Bytes of a damaged scene that the parser did not get to.
    Unread,
}

impl Field {
    /// What messages and listings call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Signature => "signature",
            Self::SceneOffset => "scene offset",
            Self::SceneSize => "scene size",
            Self::Note => "note",
            Self::ActorCount => "actor count",
            Self::FrameCount => "frame count",
            Self::Origin => "origin",
            Self::AudioTrack => "audio track",
            Self::CameraOffset => "camera offset",
            Self::ActorOffset => "actor offset",
            Self::Slot => "slot",
            Self::MeshCount => "mesh count",
            Self::LensOffset => "lens offset",
            Self::Start => "start value",
            Self::Widths => "word widths",
            Self::WordCount => "word count",
            Self::Stream => "stream",
            Self::Scene => "scene",
            Self::Padding => "padding",
            Self::Unread => "unread",
        }
    }

    /// The record that the field is in, or its own name if it stands alone.
    pub fn part(self) -> &'static str {
        match self {
            Self::SceneOffset | Self::SceneSize => "table",
            Self::ActorCount | Self::FrameCount | Self::Origin | Self::AudioTrack => "scene header",
            Self::CameraOffset | Self::LensOffset => "scene header",
            Self::ActorOffset | Self::Slot | Self::MeshCount => "actor table",
            Self::Start | Self::Widths | Self::WordCount => "node header",
            _ => self.name(),
        }
    }
}

/// What the parser made of a field.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// Its bytes are passed over.
    None,
    /// An integer of any size.
    Number(i64),
    /// Of the X, Y and Z streams.
    Widths([usize; 3]),
    /// A stream, still packed.
    Stream(Stream<'a>),
}

macro_rules! values_from {
    ($($from:ty => $make:expr),*) => {$(
        impl<'a> From<$from> for Value<'a> {
            fn from(value: $from) -> Self {
                $make(value)
            }
        }
    )*};
}

values_from! {
    () => |()| Self::None,
    u16 => |number| Self::Number(i64::from(number)),
    i16 => |number| Self::Number(i64::from(number)),
    u32 => |number| Self::Number(i64::from(number)),
    i32 => |number| Self::Number(i64::from(number)),
    [usize; 3] => Self::Widths,
    Stream<'a> => Self::Stream
}

/// Bytes that hold one field.
#[derive(Clone, Debug)]
pub struct Region<'a> {
    pub span: Range<usize>,
    pub field: Field,
    pub place: Place,
    pub value: Value<'a>,
}

impl Region<'_> {
    /// The scene's number, if the region stands for all of one.
    pub fn whole_scene(&self) -> Option<usize> {
        self.place.scene.filter(|_| self.field == Field::Scene)
    }
}

/// Follows the parser: knows where it is, and may record every field that it reads.
pub(super) struct Survey<'a> {
    /// After an error, the place of the field that failed.
    pub place: Place,
    regions: Option<Vec<Region<'a>>>,
}

impl<'a> Survey<'a> {
    pub fn silent() -> Self {
        Self { place: Place::default(), regions: None }
    }

    pub fn recording() -> Self {
        Self { place: Place::default(), regions: Some(Vec::new()) }
    }

    /// In the order in which they were read.
    pub fn into_regions(self) -> Vec<Region<'a>> {
        self.regions.unwrap_or_default()
    }

    pub fn read<T: Copy + Into<Value<'a>>>(
        &mut self,
        reader: &mut Reader<'a>,
        field: Field,
        read: impl FnOnce(&mut Reader<'a>, &'static str) -> Result<T>,
    ) -> Result<T> {
        let start = reader.offset();
        let value = read(reader, field.name())?;
        if let Some(regions) = &mut self.regions {
            let span = start..reader.offset();
            regions.push(Region { span, field, place: self.place, value: value.into() });
        }
        Ok(value)
    }

    /// Reads a field once for each axis.
    pub fn read_xyz<T: Copy + Default + Into<Value<'a>>>(
        &mut self,
        reader: &mut Reader<'a>,
        field: Field,
        mut read: impl FnMut(&mut Reader<'a>, &'static str) -> Result<T>,
    ) -> Result<[T; 3]> {
        let mut values = [T::default(); 3];
        for (value, axis) in values.iter_mut().zip(Axis::ALL) {
            self.place.axis = Some(axis);
            *value = self.read(reader, field, &mut read)?;
        }
        self.place.axis = None;
        Ok(values)
    }
}
