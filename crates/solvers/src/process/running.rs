//! One running solver. A thread serves each of its pipes, so that nothing it does can block the
//! harness.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::children::{self, Child, FAREWELL, wait_until};
use super::log::Log;
use super::watchdog::Watchdog;
use crate::lock::locked;
use galilei_formats::lines::{Ending, read_line};

const CHUNK: usize = 1 << 16;
/// How often a silent solver is looked in on. Its children can keep its pipes open after it dies.
const POLL: Duration = Duration::from_millis(50);

pub(crate) struct Process {
    child: Arc<Child>,
    _watchdog: Watchdog,
    /// An empty request ends the input.
    requests: Sender<Vec<u8>>,
    output: Receiver<Vec<u8>>,
    chunk: io::Cursor<Vec<u8>>,
    pub(crate) log: Log,
    /// When a read gives up, with `TimedOut`.
    pub(crate) deadline: Instant,
}

impl Process {
    pub(crate) fn start(mut command: Command, log: Log) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = children::spawn(command)?;
        let watchdog = Watchdog::for_group(locked(&child.process).id());
        let ((requests, pending), mut input) =
            (mpsc::channel::<Vec<u8>>(), locked(&child.process).stdin().take());
        thread::Builder::new().spawn(move || {
            for request in pending {
                if let Some(pipe) = &mut input
                    && (request.is_empty() || pipe.write_all(&request).is_err())
                {
                    input = None;
                }
            }
        })?;
        let pipes = {
            let mut child = locked(&child.process);
            child.stdout().take().zip(child.stderr().take())
        };
        let (mut stdout, stderr) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;

        let (chunks, output) = mpsc::sync_channel(16);
        thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; CHUNK];
            while let Ok(count @ 1..) = stdout.read(&mut buffer) {
                // What nobody listens to is still read, so that a launcher can print as it leaves.
                chunks.send(buffer[..count].to_vec()).ok();
            }
        })?;
        let (tail, watched) = (log.clone(), child.clone());
        thread::Builder::new().spawn(move || {
            let (mut reader, mut line, mut ending) =
                (BufReader::with_capacity(CHUNK, stderr), Vec::new(), Ending::TooLong);
            while ending != Ending::EndOfInput {
                ending = read_line(&mut reader, &mut line, CHUNK, [b'\n', b'\r'])
                    .unwrap_or(Ending::EndOfInput);
                tail.add(&line);
                line.clear();
            }
            watched.is_silent.store(true, Ordering::Relaxed);
        })?;
        Ok(Self {
            child,
            _watchdog: watchdog,
            requests,
            output,
            chunk: io::Cursor::default(),
            log,
            deadline: Instant::now(),
        })
    }

    pub(crate) fn send(&self, request: Vec<u8>) {
        // A solver that has gone shows in the reading.
        self.requests.send(request).ok();
    }

    fn status(&self) -> Option<ExitStatus> {
        self.child.status()
    }

    /// Ends its input, and gives it a moment to exit by itself.
    pub(crate) fn dismiss(&mut self) -> Option<ExitStatus> {
        self.send(Vec::new());
        wait_until(FAREWELL, || self.status().is_some());
        self.status()
    }

    fn end(&mut self) {
        self.output = mpsc::sync_channel(0).1;
        self.child.end();
    }

    /// Gives it no input, takes all its output as log, and says how it exited if it did so in time.
    pub(crate) fn run_out(&mut self, deadline: Instant) -> Option<ExitStatus> {
        self.send(Vec::new());
        self.deadline = deadline;
        let (mut line, mut ending) = (Vec::new(), Ending::TooLong);
        while ending != Ending::EndOfInput {
            ending =
                read_line(self, &mut line, CHUNK, [b'\n', b'\r']).unwrap_or(Ending::EndOfInput);
            self.log.add(&line);
            line.clear();
        }
        wait_until(deadline.saturating_duration_since(Instant::now()), || self.status().is_some());
        self.status()
    }

    /// Ends it, and gives a message with all that it had logged.
    pub(crate) fn abort(mut self, message: &str) -> String {
        self.child.await_a_shared_signal();
        self.end();
        wait_until(4 * POLL, || self.child.is_silent.load(Ordering::Relaxed));
        self.log.after(message)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.end();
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
