//! The numbers behind a glTF document: its buffers, read through its accessors.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;

use super::schema::{Accessor, Document};
use super::{BYTE, FLOAT, SHORT, UNSIGNED_BYTE, UNSIGNED_SHORT, element, shape};
use crate::bytes::{self, Reader};
use crate::clip::{MAX_POSES, Place, Result, quoted};
use crate::exchange::folder::{Folder, MAX_BYTES};

/// Many channels may share one accessor, so the file's size does not bound what is decoded.
const MAX_NUMBERS: usize = 4 * MAX_POSES;

pub struct Data<'a> {
    document: &'a Document,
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
        Ok(Self { document, buffers, numbers_read: 0 })
    }

    /// The elements of the accessor `index`, which `user` refers to: at least one, all finite.
    pub fn read<const N: usize>(&mut self, index: usize, user: &Place) -> Result<Vec<[f32; N]>> {
        let (accessor, place) = element(&self.document.accessors, "accessor", index, user)?;
        if accessor.shape != shape(N) || accessor.count == 0 {
            let (count, found, needed) = (accessor.count, quoted(&accessor.shape), shape(N));
            return Err(user.invalid(format!("accessor {index} has {count} {found}, not {needed}")));
        }
        let (Some(view), None) = (accessor.buffer_view, accessor.sparse) else {
            return Err(place.unsupported("a sparse accessor in an animation or skin"));
        };
        self.numbers_read = self.numbers_read.saturating_add(accessor.count.saturating_mul(N));
        place.check_limit("numbers in keys", self.numbers_read, MAX_NUMBERS)?;

        let (view, view_place) = element(&self.document.buffer_views, "buffer view", view, &place)?;
        let (buffer, _) = element(&self.buffers, "buffer", view.buffer, &view_place)?;
        let bytes = Reader::new(buffer)
            .ahead(view.byte_offset, "its offset")
            .and_then(|mut rest| rest.record(view.byte_length, "its data"))
            .map_err(|error| view_place.invalid(error))?;
        let component = component(accessor).ok_or_else(|| {
            place.invalid("it holds neither floats nor normalised bytes or shorts")
        })?;
        let elements = elements(bytes, accessor, view.byte_stride, component)
            .map_err(|error| place.invalid(error))?;
        if !elements.as_flattened().iter().all(|number| number.is_finite()) {
            return Err(user.invalid(format!("accessor {index} holds a number that is not finite")));
        }
        Ok(elements)
    }
}

type ReadComponent = fn(&mut Reader) -> bytes::Result<f32>;

fn component(accessor: &Accessor) -> Option<ReadComponent> {
    const FIELD: &str = "an element";
    Some(match (accessor.component_type, accessor.normalized) {
        (FLOAT, _) => |bytes| bytes.f32(FIELD),
        (BYTE, true) => |bytes| Ok(f32::from(bytes.i8(FIELD)?) / 127.0),
        (UNSIGNED_BYTE, true) => |bytes| Ok(f32::from(bytes.u8(FIELD)?) / 255.0),
        (SHORT, true) => |bytes| Ok(f32::from(bytes.i16(FIELD)?) / 32767.0),
        (UNSIGNED_SHORT, true) => |bytes| Ok(f32::from(bytes.u16(FIELD)?) / 65535.0),
        _ => return None,
    })
}

fn elements<const N: usize>(
    view: Reader,
    accessor: &Accessor,
    stride: Option<usize>,
    component: ReadComponent,
) -> bytes::Result<Vec<[f32; N]>> {
    let first = view.ahead(accessor.byte_offset, "its offset")?;
    let mut cursor = first.clone();
    let element = |index: usize| {
        if let Some(stride) = stride.filter(|&stride| stride > 0) {
            cursor = first.ahead(index.saturating_mul(stride), "an element")?;
        }
        let mut element = [0.0; N];
        for number in &mut element {
            *number = component(&mut cursor)?;
        }
        Ok(element)
    };
    (0..accessor.count).map(element).collect()
}

fn inline(uri: &str, place: &Place) -> Result<Vec<u8>> {
    let not_base64 = || place.unsupported("inline data that is not base64");
    let (_, encoded) = uri.split_once(";base64,").ok_or_else(not_base64)?;
    BASE64_STANDARD.decode(encoded).map_err(|error| place.invalid(format!("bad base64: {error}")))
}
