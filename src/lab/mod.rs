//! The laboratory: authentication protocols, attacks on weak keys, and exercises.
