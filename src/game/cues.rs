//! What the game does during a scene, beyond its motion.
