//! The `cutseq` command.

fn main() {}
