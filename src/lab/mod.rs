//! The laboratory: authentication protocols, attacks on weak keys, and exercises.

pub mod attack;
pub mod auth;
pub mod authority;
pub mod demo;
pub mod exercise;
pub mod speed;
