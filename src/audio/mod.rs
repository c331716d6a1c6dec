//! Sound files and the sound device.
