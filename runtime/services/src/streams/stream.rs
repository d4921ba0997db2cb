//! One stream: a device behind a buffer, with an encoding and a position.

use std::io::{self, SeekFrom};
use std::time::{Duration, Instant};

use plc_term::Atom;

use super::device::Device;
use super::encoding::Encoding;
use super::position::Position;

const BUFFER_SIZE: usize = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Read,
    Write,
    Append,
    Update,
}

/// What reading does once the end of the stream has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EofAction {
    Error,
    Code,
    Reset,
}

/// When output is passed on to the device, other than when the buffer is full.
#[derive(Clone, Copy, Debug)]
pub(super) enum Buffering {
    Full,
    Line,
    Off,
    /// By the line while lines come slowly, so that a pipe shows progress and a flood is cheap.
    /// Each flush moves this moment on, and none is made while it lies far in the future.
    Paced(Option<Instant>),
}

impl Buffering {
    /// Whether to flush at the end of a line.
    fn flushes_line(&mut self) -> bool {
        const FLUSH_COST: Duration = Duration::from_millis(2);
        const BURST: Duration = Duration::from_millis(200);
        let Self::Paced(paid_until) = self else { return matches!(self, Self::Line) };
        let now = Instant::now();
        let from = paid_until.map_or(now, |it| it.max(now));
        let is_allowed = from < now + BURST;
        if is_allowed {
            *paid_until = Some(from + FLUSH_COST);
        }
        is_allowed
    }
}

impl Mode {
    pub const NAMED: [(Atom, Self); 4] = [
        (atom!("read"), Self::Read),
        (atom!("write"), Self::Write),
        (atom!("append"), Self::Append),
        (atom!("update"), Self::Update),
    ];
}

impl EofAction {
    pub const NAMED: [(Atom, Self); 3] = [
        (atom!("error"), Self::Error),
        (atom!("eof_code"), Self::Code),
        (atom!("reset"), Self::Reset),
    ];
}

pub(super) struct Stream {
    pub device: Device,
    pub mode: Mode,
    pub is_binary: bool,
    pub encoding: Encoding,
    /// Whether lines end in CR LF.
    pub is_dos: bool,
    pub eof_action: EofAction,
    pub buffering: Buffering,
    pub can_reposition: bool,
    pub file_name: Option<Box<str>>,
    pub position: Position,
    /// Whether the end of the stream has been read.
    pub is_past_end: bool,
    /// Whether standard input may be waited for. Until then it gives `WouldBlock`, so that the
    /// question can be shown before its answer is awaited.
    pub may_wait: bool,
    /// The last character written.
    pub last: char,
    /// Output that is not written yet; or input, which is unread from `unread` on.
    buffer: Vec<u8>,
    unread: usize,
}

impl Stream {
    pub fn new(device: Device, mode: Mode) -> Self {
        Self {
            can_reposition: device.is_regular_file(),
            device,
            mode,
            is_binary: false,
            encoding: Encoding::Utf8,
            is_dos: false,
            eof_action: EofAction::Code,
            buffering: Buffering::Full,
            file_name: None,
            position: Position::START,
            is_past_end: false,
            may_wait: false,
            last: '\n',
            buffer: Vec::new(),
            unread: 0,
        }
    }

    /// A stream that reads `text`.
    pub fn reading(text: String) -> Self {
        let mut stream = Self::new(Device::Memory, Mode::Read);
        stream.buffer = text.into_bytes();
        stream.can_reposition = true;
        stream
    }

    /// What has been written to a stream in memory.
    pub fn take_text(&mut self) -> String {
        String::from_utf8(std::mem::take(&mut self.buffer))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
    }

    pub fn is_input(&self) -> bool {
        self.mode == Mode::Read
    }

    // Input

    /// The input that has been fetched and not read.
    pub fn available(&self) -> &[u8] {
        &self.buffer[self.unread..]
    }

    /// Fetches more input, and returns whether there was any.
    #[cold]
    fn fetch(&mut self) -> io::Result<bool> {
        match self.device {
            Device::Memory => return Ok(false),
            Device::StandardInput if !self.may_wait => return Err(io::ErrorKind::WouldBlock.into()),
            _ => {}
        }
        self.buffer.drain(..self.unread);
        self.unread = 0;
        let kept = self.buffer.len();
        self.buffer.resize(kept + BUFFER_SIZE, 0);
        let fetched = self.device.read(&mut self.buffer[kept..]);
        self.buffer.truncate(kept + fetched.as_ref().map_or(0, |&count| count));
        self.may_wait &= fetched.is_err();
        Ok(fetched? > 0)
    }

    /// Adopts the encoding that a byte-order mark announces, and skips the mark.
    pub fn read_mark(&mut self) -> io::Result<()> {
        self.fetch()?;
        if let Some(encoding) = Encoding::marked(self.available()) {
            self.encoding = encoding;
            self.consume(encoding.mark().map_or(0, <[u8]>::len));
        }
        Ok(())
    }

    #[inline]
    fn consume(&mut self, length: usize) {
        self.unread += length;
        self.position.bytes += length as u64;
    }

    pub fn peek_byte(&mut self) -> io::Result<Option<u8>> {
        if self.available().is_empty() {
            self.fetch()?;
        }
        Ok(self.available().first().copied())
    }

    pub fn read_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.peek_byte()?;
        self.is_past_end = byte.is_none();
        if let Some(byte) = byte {
            self.consume(1);
            self.position.pass(byte.into());
        }
        Ok(byte)
    }

    /// The character that starts `offset` bytes ahead, and its length.
    #[inline]
    fn decode(&mut self, offset: usize) -> io::Result<Option<(char, usize)>> {
        loop {
            if let Some(decoded) = self.encoding.decode(&self.available()[offset..]) {
                return Ok(Some(decoded));
            }
            if !self.fetch()? {
                let left = self.available().len() - offset;
                return Ok((left > 0).then_some((char::REPLACEMENT_CHARACTER, left)));
            }
        }
    }

    #[inline]
    fn next_char(&mut self) -> io::Result<Option<(char, usize)>> {
        loop {
            match self.decode(0)? {
                Some(('\r', length)) if self.is_dos => self.consume(length),
                decoded => return Ok(decoded),
            }
        }
    }

    pub fn peek_char(&mut self) -> io::Result<Option<char>> {
        Ok(self.next_char()?.map(|(c, _)| c))
    }

    /// The next `count` characters, or as many as there are.
    pub fn peek_text(&mut self, count: usize) -> io::Result<String> {
        let (mut text, mut offset) = (String::new(), 0);
        for _ in 0..count {
            let Some((c, length)) = self.decode(offset)? else { break };
            text.push(c);
            offset += length;
        }
        Ok(text)
    }

    #[inline]
    pub fn read_char(&mut self) -> io::Result<Option<char>> {
        let next = self.next_char()?;
        self.is_past_end = next.is_none();
        Ok(next.map(|(c, length)| {
            self.consume(length);
            self.position.pass(c);
            c
        }))
    }

    // Output

    pub fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        self.position.chars += bytes.len() as u64;
        self.position.bytes += bytes.len() as u64;
        self.flush_if_due(false)
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        let (start, line) = (self.buffer.len(), self.position.line);
        let is_encoded = match self.is_dos {
            true => self.encoding.encode(&text.replace('\n', "\r\n"), &mut self.buffer),
            false => self.encoding.encode(text, &mut self.buffer),
        };
        if !is_encoded {
            let cause = "Encoding cannot represent character";
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        for c in text.chars() {
            self.position.pass(c);
            self.last = c;
        }
        self.position.bytes += (self.buffer.len() - start) as u64;
        self.flush_if_due(self.position.line > line)
    }

    #[inline]
    fn flush_if_due(&mut self, ended_line: bool) -> io::Result<()> {
        let is_due = self.buffer.len() >= BUFFER_SIZE
            || matches!(self.buffering, Buffering::Off)
            || ended_line && self.buffering.flushes_line();
        if is_due { self.flush() } else { Ok(()) }
    }

    /// Passes buffered output on. If that fails the output is dropped, so it fails only once.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.is_input() || self.buffer.is_empty() || matches!(self.device, Device::Memory) {
            return Ok(());
        }
        let written = self.device.write(&self.buffer);
        self.buffer.clear();
        written
    }

    /// The bytes that a stream in memory holds.
    pub fn buffered_bytes(&self) -> usize {
        self.buffer.len()
    }

    /// Moves to another byte. Only the count of bytes in the position remains right.
    pub fn seek(&mut self, to: SeekFrom) -> io::Result<()> {
        self.flush()?;
        let invalid = || io::Error::from(io::ErrorKind::InvalidInput);
        let relative = |base: u64, offset| base.checked_add_signed(offset).ok_or_else(invalid);
        let is_memory = matches!(self.device, Device::Memory);
        let to = match to {
            SeekFrom::Current(offset) => SeekFrom::Start(relative(self.position.bytes, offset)?),
            SeekFrom::End(offset) if is_memory => {
                SeekFrom::Start(relative(self.buffer.len() as u64, offset)?)
            }
            _ => to,
        };
        match to {
            SeekFrom::Start(offset) if is_memory => {
                self.unread = self.buffer.len().min(offset as usize);
                self.position.bytes = self.unread as u64;
            }
            _ => {
                self.position.bytes = self.device.seek(to)?;
                self.buffer.clear();
                self.unread = 0;
            }
        }
        self.is_past_end = false;
        Ok(())
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        _ = self.flush();
    }
}
