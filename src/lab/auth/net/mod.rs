//! The lab over TCP: the same state machines, with sockets for lines.

mod link;
mod listener;

pub use link::Link;
pub use listener::Listener;

use super::bank::{Bank, Event, Session};
use super::eve::{Eve, Tactic, Verdict, Wiretap};
use super::line::{Line, LineError};
use super::message::Message;
use super::story::{Party, Story};
use super::values::Nonce;
use crate::format::date::Date;

/// Serves one caller to the end. Each event goes to `log` before the caller hears of it.
pub fn serve<E>(
    bank: &Bank,
    caller: &mut Link,
    story: &mut Story,
    mut log: impl FnMut(Event) -> Result<(), E>,
) -> Result<(), E> {
    let mut session = Session::new(bank, Nonce::draw(&mut rand::rng()), Date::now());
    loop {
        let heard = caller.receive().and_then(|message| session.ask(Party::Alice, message, story));
        let reply = match heard {
            Ok(reply) => reply,
            // Leaving is worth a line only in the middle of a login.
            Err(LineError::Closed) if session.is_logged_in() || session.user().is_none() => {
                return Ok(());
            }
            Err(error) => session.refuse(error.to_string()),
        };
        session.events.drain(..).try_for_each(&mut log)?;
        if caller.reply(&reply).is_err() {
            return Ok(());
        }
    }
}

/// Attacks the login of `victim`, who has said `hello`. `call_bank` opens a new line to the bank.
///
/// `None` means that the login failed by itself, which leaves nothing to attack.
pub fn intercept(
    (eve, tactic): (Eve, Tactic),
    (victim, hello): (&mut Link, Message),
    call_bank: impl Fn() -> Result<Link, LineError>,
    story: &mut Story,
) -> Result<Option<Verdict>, LineError> {
    let mut bank = call_bank()?;
    let mut tap = Wiretap::new(eve, tactic, &mut bank);
    let mut next = Ok(hello);
    while let Ok(message) = next {
        let reply = tap.ask(Party::Alice, message, story)?;
        next = victim.reply(&reply).and_then(|()| victim.receive());
    }
    let Tactic::Record = tactic else { return tap.finish(story) };
    let recording = tap.into_recording();
    drop(bank);
    recording.map(|recording| eve.replay(recording, &mut call_bank()?, story)).transpose()
}
