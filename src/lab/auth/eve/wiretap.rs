//! Eve between Alice and the bank.

use super::{Eve, Verdict};
use crate::key::{PrivateKey, PublicKey};
use crate::lab::auth::line::{Line, LineError};
use crate::lab::auth::message::{Message, Proof};
use crate::lab::auth::seal::SessionKey;
use crate::lab::auth::story::{Party, Story};

/// What Eve does with the messages that pass her.
#[derive(Clone, Copy)]
pub enum Tactic<'a> {
    /// She copies the login, and changes nothing.
    Record,
    /// She is openly the server with this key, and has Alice answer the bank's challenge.
    Relay(&'a PrivateKey),
    /// She waits for the login to succeed, and then speaks in Alice's place.
    Hijack,
}

/// A line that leads to Eve, who has her own line to the bank.
pub struct Wiretap<'a> {
    eve: Eve<'a>,
    tactic: Tactic<'a>,
    bank: &'a mut dyn Line,
    recording: Vec<Message>,
    bank_key: Option<PublicKey>,
    session_key: Option<SessionKey>,
    logged_in: bool,
    verdict: Option<Verdict>,
}

impl<'a> Wiretap<'a> {
    /// Puts `eve` in front of `bank`.
    pub fn new(eve: Eve<'a>, tactic: Tactic<'a>, bank: &'a mut dyn Line) -> Self {
        let (recording, bank_key, session_key, logged_in, verdict) = Default::default();
        Self { eve, tactic, bank, recording, bank_key, session_key, logged_in, verdict }
    }

    /// Alice's hello and proof, if the bank accepted them.
    pub fn into_recording(self) -> Option<Vec<Message>> {
        self.logged_in.then_some(self.recording)
    }

    /// How it went, once Alice has hung up. `None` if there never was a login to attack.
    pub fn finish(mut self, story: &mut Story) -> Result<Option<Verdict>, LineError> {
        // Alice sent no order to replace, but the bank's end of the line is still open.
        if self.logged_in && self.verdict.is_none() {
            self.strike(story)?;
        }
        Ok(self.verdict)
    }

    fn strike(&mut self, story: &mut Story) -> Result<&Verdict, LineError> {
        let verdict = self.eve.send_order(self.session_key.take(), self.bank, story)?;
        Ok(self.verdict.insert(verdict))
    }

    /// Sends Eve's order instead of `order`, and gives Alice the receipt that she expects.
    fn replace(&mut self, order: Message, story: &mut Story) -> Result<Message, LineError> {
        story.act(Party::Eve, "drops that order for her own", Vec::new);
        Ok(match (self.strike(story)?.clone(), order) {
            (Verdict::Holds(reason), _) => Message::Refused { reason },
            (Verdict::Broken, Message::Order { text }) => {
                story.act(Party::Eve, "forges the receipt", Vec::new);
                Message::Receipt { text }
            }
            (Verdict::Broken, sealed) => sealed,
        })
    }

    /// Alice encrypted the session key to Eve, who can read it and pass it on to the bank.
    fn reencrypt(&mut self, proof: &mut Proof, own_key: &PrivateKey, story: &mut Story) {
        self.session_key = proof.session_key.as_ref().and_then(|c| SessionKey::decrypt(c, own_key));
        if let (Some(session_key), Some(bank_key)) = (&self.session_key, &self.bank_key) {
            story.act(Party::Eve, "decrypts the session key", || {
                vec!["and encrypts it again, to the bank".into()]
            });
            proof.session_key = session_key.encrypt_to(bank_key).ok();
        }
    }

    /// Passes on one message of the login, and its reply.
    fn pass_login(
        &mut self,
        mut message: Message,
        story: &mut Story,
    ) -> Result<Message, LineError> {
        let is_proof = matches!(message, Message::Proof(_));
        self.recording.push(message.clone());
        match (self.tactic, &mut message) {
            (Tactic::Record, Message::Proof(_)) => {
                story.act(Party::Eve, "records the login", Vec::new);
            }
            (Tactic::Relay(own_key), Message::Proof(proof)) => {
                self.reencrypt(proof, own_key, story)
            }
            _ => {}
        }
        let mut reply = self.bank.ask(Party::Eve, message, story)?;
        match (self.tactic, &mut reply) {
            (Tactic::Relay(own_key), Message::Challenge(challenge)) => {
                story.act(Party::Eve, "makes the bank's challenge her own", Vec::new);
                self.bank_key = challenge.server.to_key();
                challenge.server = own_key.public_key().into();
            }
            (Tactic::Relay(_), Message::Refused { reason }) if is_proof => {
                self.verdict = Some(Verdict::Holds(reason.clone()));
            }
            (_, Message::Welcome { .. }) => self.logged_in = true,
            _ => {}
        }
        Ok(reply)
    }
}

impl Line for Wiretap<'_> {
    fn party(&self) -> Party {
        Party::Eve
    }

    fn exchange(&mut self, message: Message, story: &mut Story) -> Result<Message, LineError> {
        if !self.logged_in {
            self.pass_login(message, story)
        } else if self.verdict.is_none() && !matches!(self.tactic, Tactic::Record) {
            self.replace(message, story)
        } else {
            self.bank.ask(Party::Eve, message, story)
        }
    }
}
