//! A stage becomes a picture.
