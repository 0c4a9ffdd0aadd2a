//! Accepting callers. Each gets a thread, so that a slow one holds nobody else up.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, OnceLock, Weak};
use std::thread;
use std::time::Duration;

use super::link::{Link, Socket};

/// The most connections at once: just under the usual limit of 1024 open files.
const MAX_CONNECTIONS: usize = 1000;
/// How many callers may wait to be accepted. The standard library's 128 is less than a class.
const BACKLOG: i32 = 4096;
/// When there is no room, a caller who has been silent for this long gives up her place.
const PATIENCE: Duration = Duration::from_secs(2);
const PAUSE: Duration = Duration::from_millis(5);

/// A listening socket.
pub struct Listener {
    socket: TcpListener,
    /// Where it listens, with the port that the system picked for port 0.
    pub address: SocketAddr,
}

impl Listener {
    /// Listens on the first of `addresses` that is free.
    pub fn bind(addresses: &[SocketAddr]) -> io::Result<Self> {
        let socket = TcpListener::bind(addresses)?;
        socket2::SockRef::from(&socket).listen(BACKLOG)?;
        Ok(Self { address: socket.local_addr()?, socket })
    }

    /// Hands every caller to `handle`, until one of those calls gives a result.
    pub fn run<T: Send + Sync>(
        &self,
        timeout: Duration,
        handle: impl Fn(Link) -> Option<T> + Sync,
    ) -> T {
        let result = OnceLock::new();
        let attend = |link| {
            if handle(link).is_some_and(|found| result.set(found).is_ok()) {
                self.wake();
            }
        };
        thread::scope(|scope| {
            let mut open: Vec<Weak<Socket>> = Vec::new();
            while result.get().is_none() {
                open.retain(|socket| socket.strong_count() > 0);
                // Accepting fails when the system is short of files, which is lack of room too.
                let room = open.len() < MAX_CONNECTIONS;
                let Some((stream, peer)) = room.then(|| self.socket.accept().ok()).flatten() else {
                    make_room(&open);
                    continue;
                };
                if result.get().is_none() {
                    let link = Link::new(stream, peer, timeout);
                    open.push(Arc::downgrade(&link.socket));
                    if thread::Builder::new().spawn_scoped(scope, || attend(link)).is_err() {
                        make_room(&open);
                    }
                }
            }
            open.iter().filter_map(Weak::upgrade).for_each(|socket| socket.cut());
        });
        result.into_inner().expect("the loop ends only with a result")
    }

    /// Ends the wait in `accept` by calling ourselves.
    fn wake(&self) {
        let mut address = self.address;
        if address.ip().is_unspecified() {
            let (v4, v6) = (Ipv4Addr::LOCALHOST.into(), Ipv6Addr::LOCALHOST.into());
            address.set_ip(if address.is_ipv4() { v4 } else { v6 });
        }
        let _ = TcpStream::connect_timeout(&address, PATIENCE);
    }
}

/// Cuts off the callers who have been silent for too long, and gives their threads time to end.
fn make_room(open: &[Weak<Socket>]) {
    let sockets = open.iter().filter_map(Weak::upgrade);
    sockets.filter(|socket| socket.idle_time() > PATIENCE).for_each(|socket| socket.cut());
    thread::sleep(PAUSE);
}
