//! Numbers, text, keys and messages as people write them and files hold them.

pub mod fields;
pub mod key;
pub mod number;
pub mod text;
