//! Screenplays and what is composed from them.
