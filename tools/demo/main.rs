//! The `make-demo` tool.

fn main() {}
