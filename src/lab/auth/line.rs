//! Whatever carries a client's message to a server and brings back the answer.

use std::io;
use std::time::Duration;

use super::message::{Garbled, Message};
use super::story::{Party, Story};

/// The longest line on the wire. A certificate of the largest key takes under half of it.
pub const MAX_LINE_BYTES: usize = 32 << 10;

/// Why no message came.
#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error("the other end hung up")]
    Closed,
    #[error("no whole message came within the limit of {} s", .0.as_secs_f64())]
    TimedOut(Duration),
    #[error("the line is longer than the limit of {MAX_LINE_BYTES} bytes")]
    TooLong,
    #[error(transparent)]
    Garbled(#[from] Garbled),
    #[error(transparent)]
    Io(io::Error),
}

/// The far end of a connection: the bank's own code, a socket, or Eve in between.
pub trait Line {
    /// Who is there.
    fn party(&self) -> Party;

    /// Delivers `message`, and returns the reply.
    fn exchange(&mut self, message: Message, story: &mut Story) -> Result<Message, LineError>;

    /// The same, with both messages drawn in the story.
    fn ask(
        &mut self,
        from: Party,
        message: Message,
        story: &mut Story,
    ) -> Result<Message, LineError> {
        story.send(from, self.party(), &message);
        let reply = self.exchange(message, story)?;
        story.send(self.party(), from, &reply);
        Ok(reply)
    }
}
