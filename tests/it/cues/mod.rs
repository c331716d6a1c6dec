//! Cues, and the scenes of Chronicles.
