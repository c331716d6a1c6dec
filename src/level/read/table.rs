//! A run of records of one size, which is how a level stores nearly everything.

use crate::bytes::{Reader, Result};

/// Records that are known to lie inside the level data.
#[derive(Clone)]
pub struct Table<'a> {
    all: Reader<'a>,
    record_size: usize,
    field: &'static str,
}

impl<'a> Table<'a> {
    pub fn take(
        from: &mut Reader<'a>,
        count: usize,
        record_size: usize,
        field: &'static str,
    ) -> Result<Self> {
        let all = from.record(count.saturating_mul(record_size), field)?;
        Ok(Self { all, record_size, field })
    }

    pub fn after_u16(
        from: &mut Reader<'a>,
        record_size: usize,
        field: &'static str,
    ) -> Result<Self> {
        let count = from.u16(field)?;
        Self::take(from, count.into(), record_size, field)
    }

    pub fn after_u32(
        from: &mut Reader<'a>,
        record_size: usize,
        field: &'static str,
    ) -> Result<Self> {
        let count = from.u32(field)?;
        Self::take(from, count as usize, record_size, field)
    }

    pub fn empty() -> Self {
        Self { all: Reader::new(&[]), record_size: 1, field: "nothing" }
    }

    pub fn len(&self) -> usize {
        self.all.rest().len() / self.record_size
    }

    /// All the records as one run of bytes.
    pub fn reader(&self) -> Reader<'a> {
        self.all.clone()
    }

    /// A reader from record `index` to the table's end.
    pub fn at(&self, index: usize) -> Result<Reader<'a>> {
        self.all.ahead(index.saturating_mul(self.record_size), self.field)
    }

    pub fn map<T>(&self, mut read: impl FnMut(Reader<'a>) -> Result<T>) -> Result<Vec<T>> {
        self.filter_map(|record| read(record).map(Some))
    }

    pub fn filter_map<T>(
        &self,
        mut read: impl FnMut(Reader<'a>) -> Result<Option<T>>,
    ) -> Result<Vec<T>> {
        let mut kept = Vec::with_capacity(self.len());
        for record in self.reader().records(self.len(), self.record_size, self.field)? {
            kept.extend(read(record)?);
        }
        Ok(kept)
    }
}
