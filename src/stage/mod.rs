//! A scene, a level and cues at a time become a camera and posed, lit meshes.
