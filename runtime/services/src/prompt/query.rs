//! Takes a query from the start of what has been typed, or says what is wrong with it.

use plc_engine::database::USER;
use plc_engine::machine::{Machine, Outcome};
use plc_syntax::{ClauseScanner, Cursor, ErrorKind, SyntaxError};
use plc_term::Term;

use crate::load::syntax_hint;
use crate::syntax::read_clause;

builtins! {
    "$parse_query"/4 => det(parse_query), World, [MakesAtoms, RunsHooks];
}

/// Gives `query(Goal, Bindings)`, `blank`, or `malformed(Report)`, and the text that is left over.
/// Fails if the query has no end yet and `more` is `true`. The text must end a line.
fn parse_query(m: &mut Machine, [text, more, result, rest]: [Term; 4]) -> Outcome {
    let text = text.as_str().ok_or_else(|| m.wrong_type(atom!("string"), text))?.to_owned();
    let (options, mut cursor) = (m.flags.read_options(USER), Cursor::default());
    let parsed = match read_clause(m, &text, &mut cursor, options) {
        Ok(None) => atom!("blank").term(),
        Ok(Some(clause)) => {
            let variables = clause.variables.iter();
            let bindings =
                variables.map(|it| m.heap.compound(atom!("="), &[it.name.term(), it.term]));
            let bindings: Vec<Term> = bindings.collect();
            let bindings = m.heap.list(bindings);
            m.heap.compound(atom!("query"), &[clause.term, bindings])
        }
        Err(error) if more == atom!("true").term() && may_go_on(&text, &error, options.iso) => {
            return Ok(false);
        }
        Err(error) => {
            let hint = syntax_hint(m, USER, &text[..cursor.offset], &error);
            let report = m.heap.string(&report(&text, &error, hint));
            m.heap.compound(atom!("malformed"), &[report])
        }
    };
    let left = m.heap.string(&text[cursor.offset..]);
    Ok(m.unify(result, parsed) && m.unify(rest, left))
}

/// A quote that is still open at a final full stop is a slip, not the start of a long text.
fn may_go_on(text: &str, error: &SyntaxError, iso: bool) -> bool {
    let is_slip =
        matches!(error.kind, ErrorKind::UnclosedQuote(_)) && text.trim_end().ends_with('.');
    !is_slip && !ClauseScanner::default().is_complete(text, iso)
}

/// The cause, the line with a caret under it, and the hint.
fn report(text: &str, error: &SyntaxError, hint: Option<String>) -> String {
    let at = error.span.start.min(text.trim_end().len());
    let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let indent: String =
        text[start..at].chars().map(|it| if it == '\t' { it } else { ' ' }).collect();
    let hint = hint.map(|hint| format!("    hint: {hint}\n")).unwrap_or_default();
    format!("ERROR: syntax error: {}\n    {line}\n    {indent}^\n{hint}", error.message())
}
