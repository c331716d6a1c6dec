//! Scenes as JSON.
