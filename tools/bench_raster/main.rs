//! The `bench-raster` tool.

fn main() {}
