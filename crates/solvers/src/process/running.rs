//! One running solver. A thread serves each of its pipes, so that nothing it does can block the
//! harness.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::children::{self, Child};
use super::log::Log;
use super::watchdog::Watchdog;
use crate::lines::{Ending, read_line};
use crate::lock::locked;

const CHUNK: usize = 1 << 16;
/// How often a silent solver is looked in on. Its children can keep its pipes open after it dies.
const POLL: Duration = Duration::from_millis(50);
/// How long a solver may take to leave once its input has ended.
const FAREWELL: Duration = Duration::from_secs(1);

pub(crate) struct Process {
    child: Child,
    _watchdog: Watchdog,
    /// An empty request ends the input.
    requests: Sender<Vec<u8>>,
    output: Receiver<Vec<u8>>,
    chunk: io::Cursor<Vec<u8>>,
    errors: JoinHandle<()>,
    pub(crate) log: Log,
    /// When a read gives up, with `TimedOut`.
    pub(crate) deadline: Instant,
}

impl Process {
    pub(crate) fn start(mut command: Command) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let ((requests, pending), (started, starting)) =
            (mpsc::channel::<Vec<u8>>(), mpsc::channel());
        // The thread that starts the child lives as long as `requests` does.
        thread::Builder::new().spawn(move || {
            let child = children::spawn(command);
            let mut input = child.as_ref().ok().and_then(|child| locked(child).stdin().take());
            started.send(child).ok();
            for request in pending {
                if let Some(pipe) = &mut input
                    && (request.is_empty() || pipe.write_all(&request).is_err())
                {
                    input = None;
                }
            }
        })?;
        let child = starting.recv().map_err(io::Error::other)??;
        let watchdog = Watchdog::for_group(locked(&child).id());
        let pipes = {
            let mut child = locked(&child);
            child.stdout().take().zip(child.stderr().take())
        };
        let (mut stdout, stderr) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;

        let ((chunks, output), log) = (mpsc::sync_channel(16), Log::default());
        thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; CHUNK];
            while let Ok(count @ 1..) = stdout.read(&mut buffer)
                && chunks.send(buffer[..count].to_vec()).is_ok()
            {}
        })?;
        let tail = log.clone();
        let errors = thread::Builder::new().spawn(move || {
            let (mut reader, mut line, mut ending) =
                (BufReader::with_capacity(CHUNK, stderr), Vec::new(), Ending::TooLong);
            while ending != Ending::EndOfInput {
                ending = read_line(&mut reader, &mut line, CHUNK, [b'\n', b'\r'])
                    .unwrap_or(Ending::EndOfInput);
                tail.add(&line);
                line.clear();
            }
        })?;
        Ok(Self {
            child,
            _watchdog: watchdog,
            requests,
            output,
            chunk: io::Cursor::default(),
            errors,
            log,
            deadline: Instant::now(),
        })
    }

    pub(crate) fn send(&self, request: Vec<u8>) {
        // A solver that has gone shows in the reading.
        self.requests.send(request).ok();
    }

    fn status(&self) -> Option<ExitStatus> {
        locked(&self.child).inner_mut().try_wait().ok().flatten()
    }

    /// Ends its input, and gives it a moment to exit by itself.
    pub(crate) fn dismiss(&mut self) -> Option<ExitStatus> {
        self.send(Vec::new());
        wait_until(FAREWELL, || self.status().is_some());
        self.status()
    }

    /// Kills it, and gives a message with all that it had logged.
    pub(crate) fn abort(self, message: &str) -> String {
        children::kill(&self.child);
        wait_until(4 * POLL, || self.errors.is_finished());
        self.log.after(message)
    }
}

fn wait_until(patience: Duration, done: impl Fn() -> bool) {
    let start = Instant::now();
    while !done() && start.elapsed() < patience {
        thread::sleep(Duration::from_micros(500));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        children::kill(&self.child);
    }
}

impl Read for Process {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.chunk.read(buffer)
    }
}

impl BufRead for Process {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let mut exited = false;
        while self.chunk.fill_buf()?.is_empty() {
            let left = self
                .deadline
                .checked_duration_since(Instant::now())
                .ok_or(io::ErrorKind::TimedOut)?;
            match self.output.recv_timeout(left.min(POLL)) {
                Ok(chunk) => self.chunk = io::Cursor::new(chunk),
                // One more wait lets its last words through.
                Err(RecvTimeoutError::Timeout) if !exited => exited = self.status().is_some(),
                Err(_) => break,
            }
        }
        self.chunk.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.chunk.consume(count);
    }
}
