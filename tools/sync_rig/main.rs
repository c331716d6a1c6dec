//! The `sync-rig` tool.

fn main() {}
