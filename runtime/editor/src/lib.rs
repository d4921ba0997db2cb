//! The terminal side of the prompt: editing a line, reading one key, and the history.

mod history;
mod line;
mod terminal;

pub use history::remember;
pub use line::{Entered, edit_line};
pub use terminal::KeyReader;
