//! The options that say how a scene is staged.
