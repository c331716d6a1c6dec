//! The container, its scene headers and their delta streams.
