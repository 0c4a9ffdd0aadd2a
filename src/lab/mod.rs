//! The laboratory: authentication protocols, attacks on weak keys, and exercises.
pub mod speed;
