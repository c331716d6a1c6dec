//! The archive reader and writer, and the motion that they hold.

mod corpus;
mod damage;
mod exercise;
pub mod expected;
pub mod fixture;
pub mod hostile;
mod moments;
mod reference;
mod streams;
mod table;
mod writing;
