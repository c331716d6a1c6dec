//! What is where in a game's folder, and what is known about the retail scenes.
