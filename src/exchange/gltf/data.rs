//! The numbers behind a glTF document: its buffers, read through its accessors.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use gltf::accessor::{DataType, Item, Iter};
use gltf::json::{self, validation::Checked, validation::USize64};
use percent_encoding::percent_decode_str;

use super::schema::{Document, element, shape};
use crate::bytes::Reader;
use crate::clip::{MAX_POSES, Place, Result};
use crate::exchange::folder::{Folder, MAX_BYTES};

/// Many channels may share one accessor, so the file's size does not bound what is decoded.
const MAX_NUMBERS: usize = 4 * MAX_POSES;

pub struct Data<'a> {
    document: &'a Document,
    /// The same accessors, for the `gltf` crate to read.
    accessors: gltf::Document,
    buffers: Vec<Cow<'a, [u8]>>,
    numbers_read: usize,
}

impl<'a> Data<'a> {
    /// Loads every buffer: the `.glb`'s own `chunk`, those written inline, and files in `folder`.
    pub fn load(
        document: &'a Document,
        mut chunk: Option<&'a [u8]>,
        folder: &mut Folder,
    ) -> Result<Self> {
        let (mut buffers, mut size) = (Vec::new(), 0);
        for (index, buffer) in document.buffers.iter().enumerate() {
            let place = Place::Element("buffer", index);
            let bytes = match &buffer.uri {
                Some(uri) if uri.starts_with("data:") => Cow::Owned(inline(uri, &place)?),
                Some(uri) => {
                    Cow::Owned(folder.read(&percent_decode_str(uri).decode_utf8_lossy(), &place)?)
                }
                None => chunk.take().ok_or_else(|| place.invalid("it has no data"))?.into(),
            };
            size += bytes.len();
            place.check_limit("bytes of buffers", size, MAX_BYTES)?;
            buffers.push(bytes);
        }
        let mut buffer_views = document.buffer_views.clone();
        buffer_views
            .iter_mut()
            .for_each(|view| view.byte_stride = view.byte_stride.filter(|it| it.0 > 0));
        let accessors = gltf::Document::from_json_without_validation(json::Root {
            accessors: document.accessors.clone(),
            buffer_views,
            buffers: document.buffers.clone(),
            ..json::Root::default()
        });
        Ok(Self { document, accessors, buffers, numbers_read: 0 })
    }

    /// The elements of the accessor `index`, which `user` refers to: at least one, all finite.
    pub fn read<const N: usize>(&mut self, index: usize, user: &Place) -> Result<Vec<[f32; N]>> {
        let (accessor, place) = element(&self.document.accessors, "accessor", index, user)?;
        let (Checked::Valid(found), Checked::Valid(component)) =
            (accessor.type_, accessor.component_type)
        else {
            return Err(place.invalid("its type or component type is unknown"));
        };
        let (count, found) = (size(accessor.count), format!("{found:?}").to_uppercase());
        if found != shape(N) || count == 0 {
            let needed = shape(N);
            return Err(
                user.invalid(format!("accessor {index} has {count} {found:?}, not {needed}"))
            );
        }
        self.numbers_read = self.numbers_read.saturating_add(count.saturating_mul(N));
        place.check_limit("numbers in keys", self.numbers_read, MAX_NUMBERS)?;
        self.check(accessor, N * component.0.size(), &place)?;

        let elements = match (component.0, accessor.normalized) {
            (DataType::F32, _) => self.decode::<f32, N>(index, 1.0),
            (DataType::I8, true) => self.decode::<i8, N>(index, 127.0),
            (DataType::U8, true) => self.decode::<u8, N>(index, 255.0),
            (DataType::I16, true) => self.decode::<i16, N>(index, 32767.0),
            (DataType::U16, true) => self.decode::<u16, N>(index, 65535.0),
            _ => {
                return Err(place.invalid("it holds neither floats nor normalised bytes or shorts"));
            }
        };
        // With no buffer view and nothing sparse, it is all zeros.
        let elements = elements.unwrap_or_else(|| vec![[0.0; N]; count]);
        if !elements.as_flattened().iter().all(|number| number.is_finite()) {
            return Err(user.invalid(format!("accessor {index} holds a number that is not finite")));
        }
        Ok(elements)
    }

    /// The crate panics on a bad index, count or stride, so they are all checked first.
    fn check(&self, accessor: &json::Accessor, width: usize, place: &Place) -> Result<()> {
        let check_run = |view: usize, offset: USize64, count: USize64, width: usize| {
            let (view, at) = element(&self.document.buffer_views, "buffer view", view, place)?;
            let (buffer, _) = element(&self.buffers, "buffer", view.buffer.value(), &at)?;
            let bytes = Reader::new(buffer)
                .ahead(size(view.byte_offset.unwrap_or_default()), "its offset")
                .and_then(|mut rest| rest.record(size(view.byte_length), "its data"))
                .map_err(|error| at.invalid(error))?;
            let stride = view.byte_stride.map(|it| it.0).filter(|&it| it > 0).unwrap_or(width);
            let last = size(count).checked_sub(1).filter(|_| stride >= width);
            let last = last.ok_or_else(|| place.invalid("it has no elements, or they overlap"))?;
            let first = bytes.ahead(size(offset), "its offset");
            let last =
                first.and_then(|first| first.ahead(last.saturating_mul(stride), "an element"));
            last.and_then(|mut it| it.skip(width, "an element"))
                .map_err(|error| place.invalid(error))
        };
        if let Some(view) = accessor.buffer_view {
            check_run(
                view.value(),
                accessor.byte_offset.unwrap_or_default(),
                accessor.count,
                width,
            )?;
        }
        let Some(json::accessor::sparse::Sparse { count, indices, values, .. }) = &accessor.sparse
        else {
            return Ok(());
        };
        let Checked::Valid(json::accessor::IndexComponentType(
            index @ (DataType::U8 | DataType::U16 | DataType::U32),
        )) = indices.component_type
        else {
            return Err(place.invalid("its sparse indices are not unsigned integers"));
        };
        check_run(indices.buffer_view.value(), indices.byte_offset, *count, index.size())?;
        check_run(values.buffer_view.value(), values.byte_offset, *count, width)
    }

    /// `one` is the stored value that stands for 1.
    fn decode<T: Item + Copy + Into<f32>, const N: usize>(
        &self,
        index: usize,
        one: f32,
    ) -> Option<Vec<[f32; N]>> {
        let buffer = |buffer: gltf::Buffer| self.buffers.get(buffer.index()).map(|it| &**it);
        let elements = Iter::<Element<T, N>>::new(self.accessors.accessors().nth(index)?, buffer)?;
        Some(elements.map(|element| element.0.map(|number| number.into() / one)).collect())
    }
}

/// The crate reads arrays only up to four long.
struct Element<T, const N: usize>([T; N]);

impl<T: Item + Copy, const N: usize> Item for Element<T, N> {
    fn from_slice(bytes: &[u8]) -> Self {
        Self(std::array::from_fn(|at| T::from_slice(&bytes[at * size_of::<T>()..])))
    }

    fn zero() -> Self {
        Self([T::zero(); N])
    }
}

fn size(number: USize64) -> usize {
    number.0.try_into().unwrap_or(usize::MAX)
}

fn inline(uri: &str, place: &Place) -> Result<Vec<u8>> {
    let not_base64 = || place.unsupported("inline data that is not base64");
    let (_, encoded) = uri.split_once(";base64,").ok_or_else(not_base64)?;
    BASE64_STANDARD.decode(encoded).map_err(|error| place.invalid(format!("bad base64: {error}")))
}
