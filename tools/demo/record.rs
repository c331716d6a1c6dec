//! Little-endian records, written as lists of typed fields.

use glam::{I16Vec3, IVec3, Vec3};

pub trait Field {
    fn put(&self, out: &mut Vec<u8>);
}

/// The bytes of each field in turn.
macro_rules! record {
    ($($field:expr),* $(,)?) => {{
        let mut out = Vec::<u8>::new();
        $($crate::record::Field::put(&$field, &mut out);)*
        out
    }};
}
pub(crate) use record;

macro_rules! fields {
    ($($kind:ty),* => $parts:ident) => {$(
        impl Field for $kind {
            fn put(&self, out: &mut Vec<u8>) {
                self.$parts().put(out);
            }
        }
    )*};
}
fields!(i8, u16, i16, u32, i32, f32 => to_le_bytes);
fields!(I16Vec3, IVec3, Vec3 => to_array);

impl Field for u8 {
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }
}

impl<T: Field, const N: usize> Field for [T; N] {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|field| field.put(out));
    }
}

impl<T: Field> Field for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|field| field.put(out));
    }
}

/// The number of rows as a `Count`, then the rows.
pub fn table<Count: Field + TryFrom<usize>>(rows: impl IntoIterator<Item: Field>) -> Vec<u8> {
    let rows: Vec<_> = rows.into_iter().collect();
    let count = Count::try_from(rows.len()).ok().expect("the table fits its count");
    record![count, rows]
}

/// The number of 16-bit words in `bytes`, then the bytes.
pub fn words(bytes: Vec<u8>) -> Vec<u8> {
    record![bytes.len() as u32 / 2, bytes]
}
