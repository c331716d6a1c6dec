//! The `bench-decode` tool.

fn main() {}
