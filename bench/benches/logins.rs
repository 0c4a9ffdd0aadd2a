//! Logins per second and memory of `rsalab auth serve` on loopback, beside OpenSSL's TLS server.
//!
//! The client here is written from docs/auth-protocol.md, and so tests that page too. The peer is
//! `openssl s_server` asking for a client certificate, with the same keys of 2048 bits. Processor
//! time and memory come from /proc, so this runs on Linux.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Barrier;
use std::thread;
use std::time::{Duration, Instant};

use rsalab::{BigUint, Hash, Key, Oaep, PrivateKey, Pss, PublicKey};
use rsalab_bench::rsalab_binary;
use serde_json::{Value, json};

type Fallible<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

const CLASS: usize = 300;
const SECONDS: u64 = 4;
/// /proc counts processor time in these, on every Linux.
const TICKS_PER_SECOND: f64 = 100.0;

/// A server process, which is stopped when this is dropped.
struct Server {
    process: Child,
    address: String,
}

impl Server {
    /// Starts `command`, and waits for the line of its `log` where `prefix` precedes its address.
    fn start(mut command: Command, log: &Path, prefix: &str) -> Fallible<Self> {
        command.stdin(Stdio::piped()).stdout(File::create(log)?).stderr(Stdio::null());
        let mut server = Self { process: command.spawn()?, address: String::new() };
        while server.process.try_wait()?.is_none() {
            thread::sleep(Duration::from_millis(20));
            if let Some(at) = fs::read_to_string(log)?.lines().find_map(|l| l.strip_prefix(prefix))
            {
                server.address = at.to_owned();
                return Ok(server);
            }
        }
        Err(format!("{command:?} ended at once").into())
    }

    fn cpu_seconds(&self) -> Fallible<f64> {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.process.id()))?;
        let user_and_system = stat.split(' ').skip(13).take(2).map(str::parse::<f64>);
        Ok(user_and_system.sum::<Result<f64, _>>()? / TICKS_PER_SECOND)
    }

    fn peak_megabytes(&self) -> Fallible<f64> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.process.id()))?;
        let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
        Ok(peak.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
    }

    /// Prints a row for `load`, which returns its number of logins. Returns µs of processor each.
    fn measure(&self, name: &str, load: impl FnOnce() -> Fallible<usize>) -> Fallible<f64> {
        let (before, start) = (self.cpu_seconds()?, Instant::now());
        let logins = load()?;
        let rate = logins as f64 / start.elapsed().as_secs_f64();
        let cost = 1e6 * (self.cpu_seconds()? - before) / logins as f64;
        println!("{name:<32}{logins:>8}{rate:>10.0}{cost:>16.0}{:>10.1}", self.peak_megabytes()?);
        Ok(cost)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.process.kill(), self.process.wait());
    }
}

struct Client {
    key: PrivateKey,
    server: PublicKey,
    address: String,
}

impl Client {
    /// One login with `bound`. `midway` runs while the server waits for the proof.
    fn log_in(&self, midway: impl FnOnce()) -> Fallible {
        let hex = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
        let decimal = |block: Vec<u8>| BigUint::from_bytes_be(&block).to_string();
        let ours = hex(&rand::random::<[u8; 16]>());
        let hello = json!({ "type": "hello", "protocol": "bound", "user": "alice", "nonce": ours });
        let opened: Fallible<_> = TcpStream::connect(&self.address).map_err(Into::into);
        let challenged = opened.and_then(|stream| Ok((ask(&stream, hello, "nonce")?, stream)));
        midway();
        let (theirs, stream) = challenged?;

        let session_key =
            decimal(self.server.encrypt(Oaep::default(), &rand::random::<[u8; 32]>())?);
        let (server, user) = (self.server.fingerprint(), self.key.public_key().fingerprint());
        let digest = hex(&Hash::Sha256.digest(session_key.as_bytes()));
        let statement = |signer| {
            format!(
                "rsalab-auth/1 bound server={server} nonce={theirs} client-nonce={ours} \
                 session-key={digest} signer={signer} user-key={user} user=alice"
            )
        };
        let signature = decimal(self.key.sign(Pss::default(), statement("client").as_bytes())?);
        let proof = json!({ "type": "proof", "session_key": session_key, "signature": signature });
        let mut block = ask(&stream, proof, "signature")?.parse::<BigUint>()?.to_bytes_le();
        block.resize(self.server.block_len(), 0);
        block.reverse();
        Ok(self.server.verify(Pss::default(), statement("server").as_bytes(), &block)?)
    }

    /// `callers` threads log in again and again. In their first round all are connected at once.
    fn crowd(&self, callers: usize) -> Fallible<usize> {
        let (all_in, start) = (Barrier::new(callers), Instant::now());
        let caller = || -> Fallible<usize> {
            self.log_in(|| _ = all_in.wait())?;
            let more = (1..).take_while(|_| start.elapsed().as_secs() < SECONDS);
            more.map(|_| self.log_in(|| ()).map(|()| 1)).chain([Ok(1)]).sum()
        };
        thread::scope(|scope| {
            let threads: Vec<_> = (0..callers).map(|_| scope.spawn(caller)).collect();
            threads.into_iter().map(|thread| thread.join().expect("a caller panicked")).sum()
        })
    }
}

/// Sends `message`, and returns one field of the reply.
fn ask(mut stream: &TcpStream, mut message: Value, field: &str) -> Fallible<String> {
    message["rsalab-auth"] = 1.into();
    stream.write_all(format!("{message}\n").as_bytes())?;
    let line = BufReader::new(stream).lines().next().ok_or("the server hung up")??;
    Ok(serde_json::from_str::<Value>(&line)?[field].as_str().ok_or(line.as_str())?.to_owned())
}

fn main() -> Fallible {
    let (folder, binary) = (tempfile::tempdir()?, rsalab_binary());
    let path = |name: &str| folder.path().join(name);
    let command = |program: &Path, arguments: &str| {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(folder.path()).env_remove("RSALAB_KEYS");
        command
    };
    for name in ["alice", "bank"] {
        let export = format!("key export {name} --to pkcs8 -o {name}.key");
        let certify = format!("cert issue -k {name} --subject {name} --ca -o {name}.pem");
        for arguments in [format!("keygen {name}"), export, certify] {
            assert!(command(&binary, &arguments).output()?.status.success(), "{arguments}");
        }
    }
    let [alice, bank] = ["alice.key", "bank.key"].map(|name| fs::read(path(name)));
    let key = Key::parse(alice?)?.private_key().ok_or("no private key")?.clone();
    let server = Key::parse(bank?)?.public_key().clone();

    let serve = command(&binary, "auth serve -k bank --users keys --listen 127.0.0.1:0");
    let ours = Server::start(serve, &path("bank.log"), "listening on ")?;
    let client = Client { key, server, address: ours.address.clone() };
    println!(
        "{:<32}{:>8}{:>10}{:>16}{:>10}",
        "", "logins", "a second", "server µs each", "peak MB"
    );
    let cost = ours.measure("rsalab, 1 caller", || client.crowd(1))?;
    ours.measure(&format!("rsalab, {CLASS} callers at once"), || client.crowd(CLASS))?;
    let log = fs::read_to_string(path("bank.log"))?;
    assert!(log.lines().skip(1).all(|line| line.starts_with("login ")), "a login was refused");

    let openssl = Path::new("openssl");
    let serve = "s_server -accept 127.0.0.1:0 -cert bank.pem -key bank.key -www -num_tickets 0 \
                 -Verify 1 -verify_return_error -CAfile alice.pem";
    let peer = Server::start(command(openssl, serve), &path("peer.log"), "ACCEPT ")?;
    let call = format!(
        "s_time -connect {} -new -time {SECONDS} -cert alice.pem -key alice.key",
        peer.address
    );
    let peer_cost = peer.measure("openssl s_server, 1 caller", || {
        let report = String::from_utf8(command(openssl, &call).output()?.stdout)?;
        let count = report.lines().find_map(|line| line.split_once(" connections in "));
        Ok(count.ok_or("s_time made no connection")?.0.parse()?)
    })?;
    println!("None lost. Server time for a login: {:.2} of OpenSSL's.", cost / peer_cost);
    Ok(())
}
