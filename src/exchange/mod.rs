//! Other programs' formats, in and out.

pub mod json;
pub mod text;
