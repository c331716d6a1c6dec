//! A screenplay becomes a scene.
