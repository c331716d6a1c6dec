//! 3D Studio's files.
