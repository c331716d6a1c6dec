//! Text and flat shapes on a picture.
