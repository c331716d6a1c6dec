//! Any file that a user names becomes scenes.
