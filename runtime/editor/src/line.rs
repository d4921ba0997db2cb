//! Edits one line, through `rustyline`.

use std::cell::RefCell;
use std::io::{self, IsTerminal};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::{History, MemHistory};
use rustyline::validate::Validator;
use rustyline::{Behavior, CompletionType, Config, Context, Editor, Helper};

use crate::history;
use crate::terminal::{SavedModes, keeping_interrupt_handler};

pub enum Entered {
    Line(String),
    Interrupt,
    End,
}

/// Gives the words that start so, in order.
type Completions<'a> = dyn FnMut(&str) -> Vec<String> + 'a;

struct Words {
    is_in_word: fn(char) -> bool,
    /// Those of the line being edited. The editor outlives them, and so cannot borrow them.
    completions: *mut Completions<'static>,
}

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..at].trim_end_matches(self.is_in_word).len();
        let words = if start < at {
            // SAFETY: the editor runs only within `edit_line`, which has just set the pointer from
            // a reference that it holds and does not use.
            unsafe { (*self.completions)(&line[start..at]) }
        } else {
            // So that pasted text may be indented.
            vec![" ".into()]
        };
        Ok((start, words))
    }
}

impl Hinter for Words {
    type Hint = String;
}
impl Highlighter for Words {}
impl Validator for Words {}
impl Helper for Words {}

thread_local! {
    /// It is kept for what was cut, and for keys that came after the end of the last line.
    static EDITOR: RefCell<Option<Editor<Words, MemHistory>>> = const { RefCell::new(None) };
}

fn new_editor() -> rustyline::Result<Editor<Words, MemHistory>> {
    // Typing must be seen even when the answers go to a file.
    let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
    let config = Config::builder()
        .behavior(behavior)
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .max_history_size(usize::MAX)?
        .build();
    let history = MemHistory::with_config(&config);
    keeping_interrupt_handler(|| Editor::with_history(config, history))
}

/// Tab completes the word before the cursor, which is made of characters that pass `is_in_word`.
pub fn edit_line(
    prompt: &str,
    is_in_word: fn(char) -> bool,
    completions: &mut Completions,
) -> Entered {
    // SAFETY: only the lifetime changes, and the pointer is not used once this call returns.
    let completions =
        unsafe { std::mem::transmute::<*mut Completions, *mut Completions<'static>>(completions) };
    let read = |kept: &mut Option<Editor<Words, MemHistory>>| {
        let editor = match kept {
            Some(editor) => editor,
            None => kept.insert(new_editor()?),
        };
        editor.set_helper(Some(Words { is_in_word, completions }));
        editor.history_mut().clear()?;
        for entry in history::entries() {
            editor.add_history_entry(entry)?;
        }
        let _modes = SavedModes::save();
        editor.readline(prompt)
    };
    match EDITOR.with_borrow_mut(read) {
        Ok(line) => Entered::Line(line),
        Err(ReadlineError::Interrupted) => Entered::Interrupt,
        // A key that is not UTF-8.
        Err(ReadlineError::Io(cause)) if cause.kind() == io::ErrorKind::InvalidData => {
            Entered::Interrupt
        }
        Err(_) => Entered::End,
    }
}
