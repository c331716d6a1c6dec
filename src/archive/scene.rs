//! A scene's header and blocks.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use super::layout::Survey;
use super::{Actor, ArchiveError, Field, Header, Owner, Place, Stream};
use crate::bytes::{ReadError, Reader, Result};

/// The most values that a scene may decode to: three for each node in each frame.
pub const MAX_VALUES: usize = 128_000_000;

/// The most nodes in a scene, however few its frames.
pub const MAX_NODES: usize = 65_536;

pub(super) const ABSENT_SLOT: i16 = -1;
pub(super) const ACTOR_TABLE_OFFSET: usize = 24;
pub(super) const ACTOR_ENTRY_SIZE: usize = 8;

/// Where each axis has its four bits in a node's widths.
pub(super) const WIDTH_SHIFTS: [u32; 3] = [10, 5, 0];

/// One cutscene, still packed. [`Motion`](crate::motion::Motion) decodes it.
#[derive(Clone)]
pub struct Scene<'a> {
    number: usize,
    reader: Reader<'a>,
    header: Header,
    blocks: Vec<Block<'a>>,
}

/// The nodes of the camera, an actor or the lens.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    pub owner: Owner,
    /// In the archive, from the first node header to the end of the last stream.
    pub span: Range<usize>,
    /// X, Y and Z of each node in turn.
    pub streams: Vec<Stream<'a>>,
}

impl<'a> Scene<'a> {
    pub(super) fn read(number: usize, reader: Reader<'a>, survey: &mut Survey<'a>) -> Result<Self> {
        let mut parser = Parser { scene: reader.clone(), survey };
        parser.survey.place = Place::scene(number);
        let (header, pointers) = parser.header()?;
        let blocks = header.blocks().zip(pointers);
        let blocks = blocks.map(|((owner, nodes), pointer)| parser.block(owner, nodes, pointer));
        let blocks = blocks.collect::<Result<_>>()?;
        Ok(Self { number, reader, header, blocks })
    }

    /// Reads a scene that is in a file of its own, called `name`.
    pub(crate) fn from_bytes(
        name: &Path,
        number: usize,
        bytes: &'a [u8],
    ) -> std::result::Result<Self, ArchiveError> {
        let mut survey = Survey::silent();
        Self::read(number, Reader::new(bytes), &mut survey)
            .map_err(|error| ArchiveError::damaged(name, survey.place, error))
    }

    /// The game's own number for it, from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its length, at 30 frames a second. At least 1.
    pub fn frame_count(&self) -> usize {
        self.header.frame_count
    }

    /// The point in the level that its positions are stored relative to.
    pub fn origin(&self) -> [i32; 3] {
        self.header.origin
    }

    /// The number of the audio track that plays with it.
    pub fn audio_track(&self) -> Option<u32> {
        self.header.audio_track
    }

    /// The actors that are present, by rising index.
    pub fn cast(&self) -> &[Actor] {
        &self.header.cast
    }

    /// Whether it sets the camera's roll and field of view, as level builders' scenes may.
    pub fn has_lens(&self) -> bool {
        self.header.has_lens
    }

    /// Where it starts in the inflated archive.
    pub fn offset(&self) -> usize {
        self.reader.offset()
    }

    /// Its packed bytes, which do not depend on where they are put.
    pub fn bytes(&self) -> &'a [u8] {
        self.reader.rest()
    }

    /// With the header that the game uses in place of a wrong one. The limits still hold.
    pub(crate) fn corrected(
        mut self,
        frame_count: Option<usize>,
        audio_track: Option<u32>,
    ) -> Self {
        let corrected = Header {
            frame_count: frame_count.unwrap_or(self.header.frame_count),
            audio_track: audio_track.or(self.header.audio_track),
            ..self.header.clone()
        };
        if check_counts(&corrected, self.offset()).is_ok() {
            self.header = corrected;
        }
        self
    }

    /// The actor with an index, if it is present.
    pub(crate) fn actor(&self, index: usize) -> Option<&Actor> {
        let position = self.cast().binary_search_by_key(&index, |actor| actor.index).ok()?;
        Some(&self.cast()[position])
    }

    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    /// The camera's, then each actor's in the order of the cast, then the lens's.
    pub(crate) fn blocks(&self) -> &[Block<'a>] {
        &self.blocks
    }

    /// Every stream, in the order of the blocks.
    pub(crate) fn streams(&self) -> impl Iterator<Item = (Place, &Stream<'a>)> {
        self.blocks.iter().flat_map(move |block| {
            block.streams.iter().enumerate().map(move |(index, stream)| {
                (Place { scene: Some(self.number), ..Place::stream(block.owner, index) }, stream)
            })
        })
    }
}

impl fmt::Debug for Scene<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut scene = f.debug_struct("Scene");
        scene.field("number", &self.number).field("header", &self.header).finish_non_exhaustive()
    }
}

/// A field that says where a block is.
#[derive(Clone, Copy)]
struct Pointer {
    field: Field,
    /// The field's own place in the archive.
    offset: usize,
    /// The block's distance from the start of the scene.
    target: usize,
}

struct Parser<'a, 's> {
    scene: Reader<'a>,
    survey: &'s mut Survey<'a>,
}

impl<'a> Parser<'a, '_> {
    /// Returns a pointer for each of the header's blocks.
    fn header(&mut self) -> Result<(Header, Vec<Pointer>)> {
        let reader = &mut self.scene.clone();
        let actor_count = self.survey.read(reader, Field::ActorCount, Reader::u16)?;
        let frames_offset = reader.offset();
        let frame_count = self.survey.read(reader, Field::FrameCount, Reader::u16)?.into();
        let origin = self.survey.read_xyz(reader, Field::Origin, Reader::i32)?;
        let audio_track = self.survey.read(reader, Field::AudioTrack, Reader::i32)?.try_into().ok();
        let camera = self.pointer(reader, Field::CameraOffset)?;

        let (mut cast, mut pointers) = (Vec::new(), vec![camera]);
        for index in 0..actor_count.into() {
            if let Some((actor, pointer)) = self.actor(reader, index)? {
                cast.push(actor);
                pointers.push(pointer);
            }
        }
        let lens = self.lens_pointer(reader, camera)?;
        pointers.extend(lens);
        self.survey.place.owner = None;

        let header = Header { frame_count, origin, audio_track, cast, has_lens: lens.is_some() };
        check_counts(&header, frames_offset)?;
        Ok((header, pointers))
    }

    fn pointer(&mut self, reader: &mut Reader<'a>, field: Field) -> Result<Pointer> {
        let offset = reader.offset();
        Ok(Pointer {
            field,
            offset,
            target: self.survey.read(reader, field, Reader::u32)? as usize,
        })
    }

    fn actor(&mut self, reader: &mut Reader<'a>, index: usize) -> Result<Option<(Actor, Pointer)>> {
        self.survey.place.owner = Some(Owner::Actor(index));
        let pointer = self.pointer(reader, Field::ActorOffset)?;
        let mut signed = |field: Field| {
            let offset = reader.offset();
            self.survey.read(reader, field, Reader::i16).map(|value| (field, offset, value))
        };
        let (slot, meshes) = (signed(Field::Slot)?, signed(Field::MeshCount)?);
        if slot.2 == ABSENT_SLOT {
            return Ok(None);
        }
        let unsigned = |(field, offset, value): (Field, usize, i16)| {
            let negative =
                |_| ReadError::malformed(field.name(), offset, format!("{value} is negative"));
            u16::try_from(value).map_err(negative)
        };
        Ok(Some((
            Actor { index, slot: unsigned(slot)?, meshes: unsigned(meshes)?.into() },
            pointer,
        )))
    }

    /// Nothing marks a lens offset but room for one, and a whole node where it points.
    fn lens_pointer(
        &mut self,
        reader: &mut Reader<'a>,
        camera: Pointer,
    ) -> Result<Option<Pointer>> {
        let has_room = camera.target == reader.offset() - self.scene.offset() + size_of::<u32>();
        let mut trial = Parser { scene: self.scene.clone(), survey: &mut Survey::silent() };
        let is_there = has_room
            && trial.pointer(&mut reader.clone(), Field::LensOffset).is_ok_and(|lens| {
                lens.target >= camera.target && trial.block(Owner::Lens, 1, lens).is_ok()
            });
        self.survey.place.owner = Some(Owner::Lens);
        is_there.then(|| self.pointer(reader, Field::LensOffset)).transpose()
    }

    fn block(&mut self, owner: Owner, nodes: usize, pointer: Pointer) -> Result<Block<'a>> {
        self.survey.place = Place { owner: Some(owner), node: None, ..self.survey.place };
        let mut reader = self.follow(pointer)?;
        let start = reader.offset();
        let mut streams = Vec::new();
        for node in 0..nodes {
            self.survey.place.node = Some(node);
            streams.extend(self.node_header(&mut reader)?);
        }
        for (index, stream) in streams.iter_mut().enumerate() {
            let place = &mut self.survey.place;
            *place = Place { scene: place.scene, ..Place::stream(owner, index) };
            *stream = self.survey.read(&mut reader, Field::Stream, |data, name| {
                let size = Stream::size(stream.word_count, stream.width);
                Ok(Stream { offset: data.offset(), bytes: data.bytes(size, name)?, ..*stream })
            })?;
        }
        self.survey.place.axis = None;
        Ok(Block { owner, span: start..reader.offset(), streams })
    }

    fn follow(&self, Pointer { field, offset, target }: Pointer) -> Result<Reader<'a>> {
        self.scene.ahead(target, field.name()).map_err(|_| {
            let size = self.scene.rest().len();
            let why = format!("{target:#x} is outside the scene, which has {size:#x} bytes");
            ReadError::malformed(field.name(), offset, why)
        })
    }

    /// The node's streams, which are yet to be given their bytes.
    fn node_header(&mut self, reader: &mut Reader<'a>) -> Result<[Stream<'a>; 3]> {
        let starts = self.survey.read_xyz(reader, Field::Start, Reader::i16)?;
        let widths = self
            .survey
            .read(reader, Field::Widths, |data, name| data.u16(name).map(unpack_widths))?;
        let word_counts = self.survey.read_xyz(reader, Field::WordCount, Reader::u16)?;
        Ok(std::array::from_fn(|axis| Stream {
            start: starts[axis],
            width: widths[axis],
            word_count: word_counts[axis].into(),
            offset: 0,
            bytes: &[],
        }))
    }
}

fn unpack_widths(widths: u16) -> [usize; 3] {
    WIDTH_SHIFTS.map(|shift| usize::from(widths >> shift & 15))
}

fn check_counts(header: &Header, offset: usize) -> Result<()> {
    let (frames, nodes) = (header.frame_count as u64, header.node_count() as u64);
    if frames == 0 {
        return Err(ReadError::malformed(Field::FrameCount.name(), offset, "there are no frames"));
    }
    ReadError::check_limit(
        "number of decoded values",
        offset,
        frames * nodes * 3,
        MAX_VALUES as u64,
    )?;
    ReadError::check_limit("number of nodes", offset, nodes, MAX_NODES as u64)
}
