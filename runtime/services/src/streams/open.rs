//! Opening, closing and selecting streams.

use std::fs::OpenOptions;
use std::io::{self, ErrorKind, SeekFrom};
use std::process::Stdio;

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Atom, Term};

use super::access::{
    Unit, input_stream, on_stream, output_stream, show_pending_output, stream_id, with_os_message,
};
use super::device::Device;
use super::encoding::Encoding;
use super::options::{Setting, settings};
use super::stream::{EofAction, Mode, Stream};
use super::{STREAMS, StreamId, properties};
use crate::text::any_text;

builtins! {
    "open"/3 => det(|m, [source, mode, stream]| open(m, [source, mode, stream, Term::NIL])), World, [];
    "open"/4 => det(open), World, [];
    "open_string"/2 => det(open_string), World, [];
    "open_null_stream"/1 => det(open_null_stream), World, [];
    "close"/1 => det(|m, [stream]| close(m, [stream, Term::NIL])), World, [];
    "close"/2 => det(close), World, [];
    "is_stream"/1 => det(|m, [stream]| Ok(stream_id(m, stream).is_ok())), World, [];
    "current_input"/1 => det(|m, [stream]| current(m, stream, m.services[&STREAMS].input)), State, [];
    "current_output"/1 => det(|m, [stream]| current(m, stream, m.services[&STREAMS].output)), State, [];
    "set_input"/1 => det(set_input), World, [];
    "set_output"/1 => det(set_output), World, [];
}

/// The options of `open/4`, checked before anything is created.
struct Request {
    /// A stream with no device, which has all the settings.
    stream: Stream,
    aliases: Vec<Atom>,
    /// Whether to look for a byte-order mark, or to write one.
    has_mark: bool,
    must_reposition: bool,
}

impl Request {
    fn new(m: &mut Machine, mode: Mode, options: &[Setting]) -> Result<Self, Exception> {
        let mut stream = Stream::new(Device::Null, mode);
        if m.flags.iso {
            stream.eof_action = EofAction::Error;
        }
        let (mut aliases, mut has_mark, mut must_reposition) = (Vec::new(), None, false);
        for &option in options {
            match option.name {
                atom!("alias") => {
                    let alias = option.value.as_atom().ok_or_else(|| option.invalid(m))?;
                    if m.flags.iso && m.services[&STREAMS].aliased(alias).is_some() {
                        return Err(refusal(m, atom!("alias"), alias));
                    }
                    aliases.push(m.atoms.pin(alias));
                }
                atom!("bom") => has_mark = Some(option.boolean(m)?),
                atom!("reposition") => must_reposition = option.boolean(m)?,
                _ if properties::configure(m, &mut stream, option)? => {}
                _ => option.unknown(m)?,
            }
        }
        let has_mark = has_mark.unwrap_or(mode == Mode::Read && stream.encoding == Encoding::Utf8);
        Ok(Self { stream, aliases, has_mark, must_reposition })
    }

    fn connect(&mut self, device: Device) -> io::Result<()> {
        let stream = &mut self.stream;
        stream.can_reposition = device.is_regular_file();
        stream.device = device;
        if stream.mode == Mode::Append && stream.can_reposition {
            stream.seek(SeekFrom::End(0))?;
        }
        match stream.encoding.mark() {
            _ if !self.has_mark => Ok(()),
            // Looking for a mark in a pipe or a terminal would wait for input.
            _ if stream.is_input() && stream.can_reposition => stream.read_mark(),
            Some(mark) if !stream.is_input() && stream.position.bytes == 0 => {
                stream.write_bytes(mark)
            }
            _ => Ok(()),
        }
    }
}

/// The error for an option of `open/4` that cannot be honoured.
fn refusal(m: &mut Machine, name: Atom, value: Atom) -> Exception {
    let option = m.heap.compound(name, &[value.term()]);
    m.permission_error(atom!("open"), atom!("source_sink"), option)
}

fn expect_mode(m: &mut Machine, mode: Term) -> Result<Mode, Exception> {
    let name = m.expect_atom(mode)?;
    let found = Mode::NAMED.into_iter().find(|&(it, _)| it == name).map(|(_, mode)| mode);
    (found.filter(|&mode| mode != Mode::Update || !m.flags.iso))
        .ok_or_else(|| m.domain_error(atom!("io_mode"), mode))
}

fn open(m: &mut Machine, [source, mode, result, options]: [Term; 4]) -> Outcome {
    if source.is_var() {
        return Err(m.instantiation_error());
    }
    let mode = expect_mode(m, mode)?;
    let options = settings(m, options, atom!("stream_option"))?;
    if !result.is_var() {
        return Err(m.uninstantiation_error(result));
    }
    let mut request = Request::new(m, mode, &options)?;
    let device = match source.as_structure(atom!("pipe")) {
        _ if m.flags.iso && !source.is_atom() && !source.is_string() => {
            return Err(m.domain_error(atom!("source_sink"), source));
        }
        Some([command]) => {
            let command = any_text(m, command)?;
            show_pending_output(m)?;
            open_pipe(command.as_str(&m.atoms), mode)
        }
        None => {
            let path = crate::text::expect_path(m, source)?;
            request.stream.file_name = Some(path.as_str().into());
            open_file(&path, mode)
        }
    };
    device.and_then(|device| request.connect(device)).map_err(|e| open_error(m, source, &e))?;
    if request.must_reposition && !request.stream.can_reposition {
        return Err(refusal(m, atom!("reposition"), atom!("true")));
    }
    let id = m.services[&STREAMS].add(request.stream);
    request.aliases.into_iter().for_each(|alias| m.services[&STREAMS].set_alias(alias, id));
    Ok(unify_stream(m, result, id))
}

fn open_file(path: &str, mode: Mode) -> io::Result<Device> {
    let mut options = OpenOptions::new();
    match mode {
        Mode::Read => options.read(true),
        Mode::Write => options.write(true).create(true).truncate(true),
        Mode::Append => options.append(true).create(true),
        Mode::Update => options.write(true).create(true).truncate(false),
    };
    let file = options.open(path)?;
    if file.metadata()?.is_dir() {
        return Err(io::Error::from_raw_os_error(libc::EISDIR));
    }
    Ok(Device::File(file))
}

fn open_pipe(command: &str, mode: Mode) -> io::Result<Device> {
    let mut shell = plc_os::environment::shell_command(command);
    match mode {
        Mode::Read => shell.stdout(Stdio::piped()),
        _ => shell.stdin(Stdio::piped()),
    };
    shell.spawn().map(Device::Pipe)
}

fn open_error(m: &mut Machine, source: Term, cause: &io::Error) -> Exception {
    let error = match cause.kind() {
        _ if matches!(cause.raw_os_error(), Some(libc::EMFILE | libc::ENFILE)) => {
            m.resource_error(atom!("max_files"))
        }
        ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::IsADirectory => {
            m.existence_error(atom!("source_sink"), source)
        }
        _ => m.permission_error(atom!("open"), atom!("source_sink"), source),
    };
    with_os_message(m, error, cause)
}

fn unify_stream(m: &mut Machine, result: Term, id: StreamId) -> bool {
    let stream = id.to_term(m);
    m.unify(result, stream)
}

fn open_string(m: &mut Machine, [text, result]: [Term; 2]) -> Outcome {
    let text = any_text(m, text)?.as_str(&m.atoms).to_owned();
    let id = m.services[&STREAMS].add(Stream::reading(text));
    Ok(unify_stream(m, result, id))
}

fn open_null_stream(m: &mut Machine, [result]: [Term; 1]) -> Outcome {
    let id = m.services[&STREAMS].add(Stream::new(Device::Null, Mode::Write));
    Ok(unify_stream(m, result, id))
}

fn close(m: &mut Machine, [stream, options]: [Term; 2]) -> Outcome {
    let mut force = false;
    for option in settings(m, options, atom!("close_option"))? {
        match option.name {
            atom!("force") => force = option.boolean(m)?,
            _ => option.unknown(m)?,
        }
    }
    let id = match stream_id(m, stream) {
        Err(_) if force && (stream.is_atom() || StreamId::from_term(stream).is_some()) => {
            return Ok(true);
        }
        found => found?,
    };
    let flushed = on_stream(m, id, |stream, _| stream.flush());
    m.services[&STREAMS].remove(id);
    if force { Ok(true) } else { flushed.map(|()| true) }
}

fn current(m: &mut Machine, stream: Term, id: StreamId) -> Outcome {
    if stream.is_var() {
        return Ok(unify_stream(m, stream, id));
    }
    if m.flags.iso && StreamId::from_term(stream).is_none() {
        return Err(m.domain_error(atom!("stream"), stream));
    }
    Ok(stream_id(m, stream)? == id)
}

fn set_input(m: &mut Machine, [stream]: [Term; 1]) -> Outcome {
    m.services[&STREAMS].input = input_stream(m, stream, Unit::Either)?;
    Ok(true)
}

fn set_output(m: &mut Machine, [stream]: [Term; 1]) -> Outcome {
    m.services[&STREAMS].output = output_stream(m, stream, Unit::Either)?;
    Ok(true)
}
