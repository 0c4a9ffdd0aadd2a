//! The laboratory: authentication protocols, attacks on weak keys, and exercises.
pub mod demo;
pub mod speed;
