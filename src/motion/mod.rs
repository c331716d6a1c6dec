//! A decoded scene: any frame in constant time, and any moment between frames.
