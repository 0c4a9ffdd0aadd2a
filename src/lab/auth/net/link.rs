//! One TCP connection, with limits on the size of a message and the time that it may take.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::lab::auth::line::{Line, LineError, MAX_LINE_BYTES};
use crate::lab::auth::message::Message;
use crate::lab::auth::story::{Party, Story};

/// How long a refused caller is given to read why.
const LINGER: Duration = Duration::from_millis(200);

/// The part of a connection that its listener can see too.
pub(super) struct Socket {
    stream: TcpStream,
    waiting_since: Mutex<Option<Instant>>,
}

impl Socket {
    /// How long the other end has kept us waiting for the current message.
    pub(super) fn idle_time(&self) -> Duration {
        let since = *self.waiting_since.lock().unwrap_or_else(PoisonError::into_inner);
        since.map_or(Duration::ZERO, |since| since.elapsed())
    }

    /// Wakes whoever is reading, with the end of the stream.
    pub(super) fn cut(&self) {
        let _ = self.stream.shutdown(Shutdown::Both);
    }

    fn set_waiting(&self, since: Option<Instant>) {
        *self.waiting_since.lock().unwrap_or_else(PoisonError::into_inner) = since;
    }
}

/// Messages in and out of a socket.
pub struct Link {
    pub(super) socket: Arc<Socket>,
    /// Where the other end is.
    pub peer: SocketAddr,
    timeout: Duration,
    unread: Vec<u8>,
}

impl Link {
    /// Calls the first of `addresses` that answers. Each message gets `timeout` to arrive.
    pub fn connect(addresses: &[SocketAddr], timeout: Duration) -> Result<Self, LineError> {
        let mut failure = ErrorKind::AddrNotAvailable.into();
        for &address in addresses {
            match TcpStream::connect_timeout(&address, timeout) {
                Ok(stream) => return Ok(Self::new(stream, address, timeout)),
                Err(error) => failure = error,
            }
        }
        Err(LineError::Io(failure))
    }

    pub(super) fn new(stream: TcpStream, peer: SocketAddr, timeout: Duration) -> Self {
        // These fail only on a socket that is already dead, which the first read reports.
        let _ = (stream.set_nodelay(true), stream.set_write_timeout(Some(timeout)));
        let socket = Arc::new(Socket { stream, waiting_since: Mutex::new(None) });
        Self { socket, peer, timeout, unread: Vec::new() }
    }

    /// The next message. The time limit is for all of it, so a trickle of bytes gains nothing.
    pub fn receive(&mut self) -> Result<Message, LineError> {
        let start = Instant::now();
        self.socket.set_waiting(Some(start));
        let line = self.read_line(start + self.timeout);
        self.socket.set_waiting(None);
        Ok(Message::from_line(&line?)?)
    }

    /// Sends a server's reply. A refusal ends the connection, and so gives [`LineError::Closed`].
    pub fn reply(&mut self, reply: &Message) -> Result<(), LineError> {
        self.send(reply)?;
        if !matches!(reply, Message::Refused { .. }) {
            return Ok(());
        }
        // Closing with bytes unread would reset the connection, and might destroy the reply.
        let _ = self.socket.stream.shutdown(Shutdown::Write);
        let deadline = Instant::now() + LINGER;
        while self.read_more(deadline).is_ok() {
            self.unread.clear();
        }
        Err(LineError::Closed)
    }

    fn send(&mut self, message: &Message) -> Result<(), LineError> {
        let written = (&self.socket.stream).write_all(message.to_line().as_bytes());
        written.map_err(|error| self.classify(error))
    }

    fn read_line(&mut self, deadline: Instant) -> Result<Vec<u8>, LineError> {
        let mut searched = 0;
        loop {
            let allowed = &self.unread[searched..self.unread.len().min(MAX_LINE_BYTES)];
            if let Some(end) = allowed.iter().position(|&byte| byte == b'\n') {
                return Ok(self.unread.drain(..=searched + end).collect());
            }
            searched += allowed.len();
            if searched == MAX_LINE_BYTES {
                return Err(LineError::TooLong);
            }
            self.read_more(deadline)?;
        }
    }

    fn read_more(&mut self, deadline: Instant) -> Result<(), LineError> {
        let left = deadline.saturating_duration_since(Instant::now());
        if left.is_zero() {
            return Err(LineError::TimedOut(self.timeout));
        }
        let (mut stream, mut chunk) = (&self.socket.stream, [0; 2048]);
        match stream.set_read_timeout(Some(left)).and_then(|()| stream.read(&mut chunk)) {
            Ok(0) => return Err(LineError::Closed),
            Ok(len) => self.unread.extend_from_slice(&chunk[..len]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(self.classify(error)),
        }
        Ok(())
    }

    fn classify(&self, error: io::Error) -> LineError {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, TimedOut, WouldBlock};
        match error.kind() {
            WouldBlock | TimedOut => LineError::TimedOut(self.timeout),
            BrokenPipe | ConnectionAborted | ConnectionReset => LineError::Closed,
            _ => LineError::Io(error),
        }
    }
}

impl Line for Link {
    /// A caller cannot tell who is really there.
    fn party(&self) -> Party {
        Party::Bank
    }

    fn exchange(&mut self, message: Message, _: &mut Story) -> Result<Message, LineError> {
        self.send(&message)?;
        self.receive()
    }
}
