//! The ways to make a program smaller, coarsest first.

use crate::program::Program;
use crate::term::Term;

/// Gives the smaller programs to try at a place, or nothing if there are not that many places.
pub type Edit = fn(&Program, usize) -> Option<Vec<Program>>;

pub const EDITS: &[Edit] =
    &[keep_one_query, drop_query, drop_clause, drop_goal, drop_parameter, simplify_subterm];

fn keep_one_query(program: &Program, at: usize) -> Option<Vec<Program>> {
    Some(vec![Program { queries: vec![program.queries.get(at)?.clone()], ..program.clone() }])
}

fn drop_query(program: &Program, at: usize) -> Option<Vec<Program>> {
    program.queries.get(at)?;
    let mut smaller = program.clone();
    smaller.queries.remove(at);
    Some(vec![smaller])
}

fn drop_clause(program: &Program, at: usize) -> Option<Vec<Program>> {
    let mut smaller = program.clone();
    smaller.clauses.remove(program.clauses.len().checked_sub(at + 1)?);
    Some(vec![smaller])
}

fn drop_goal(program: &Program, at: usize) -> Option<Vec<Program>> {
    replace(program, at, |term| match term.arguments_of(":-") {
        Some([head, _]) => vec![head.clone()],
        None if is_control(term) => term.arguments().to_vec(),
        None => Vec::new(),
    })
}

fn is_control(term: &Term) -> bool {
    matches!(term.name(), Some("," | ";" | "->" | "*->" | "\\+" | "tor"))
}

/// Drops one argument of a predicate, from its clauses and from every call.
fn drop_parameter(program: &Program, at: usize) -> Option<Vec<Program>> {
    let heads = program.clauses.iter().map(Term::head).filter(|head| !is_structure(head));
    let mut predicates: Vec<_> =
        heads.filter_map(|head| Some((head.name()?, head.arguments().len()))).collect();
    predicates.dedup();
    let mut parameters = predicates
        .into_iter()
        .flat_map(|(name, arity)| (0..arity).map(move |it| (name, arity, it)));
    let (name, arity, position) = parameters.nth(at)?;
    let mut shorten = |term: &Term| {
        let mut arguments = term.is(name, arity).then(|| term.arguments().to_vec())?;
        arguments.remove(position);
        Some(Term::app(name, arguments))
    };
    Some(vec![rewrite(program, &mut shorten)])
}

fn is_structure(term: &Term) -> bool {
    is_control(term) || matches!(term.name(), Some(":-" | "-->" | ":"))
}

fn simplify_subterm(program: &Program, at: usize) -> Option<Vec<Program>> {
    replace(program, at, |term| {
        let Term::App(name, arguments) = term else { return Vec::new() };
        if is_structure(term) {
            return term.arguments_of(":").map_or(Vec::new(), |[_, plain]| vec![plain.clone()]);
        }
        let without = |at| Term::app(name, [&arguments[..at], &arguments[at + 1..]].concat());
        if name == "answer" {
            return (0..arguments.len()).map(without).collect();
        }
        // A goal may be replaced by one that it calls, and an argument by a part or a constant.
        let goals = arguments.iter().filter(|it| is_control(it) || is_defined(program, it));
        let simpler_arguments = arguments.iter().enumerate().flat_map(|(at, argument)| {
            simpler_data(argument).into_iter().map(move |simpler| {
                let mut arguments = arguments.clone();
                arguments[at] = simpler;
                Term::app(name, arguments)
            })
        });
        goals.cloned().chain(simpler_arguments).collect()
    })
}

fn is_defined(program: &Program, goal: &Term) -> bool {
    goal.name().is_some() && program.clauses.iter().any(|it| it.head().name() == goal.name())
}

fn simpler_data(term: &Term) -> Vec<Term> {
    if term.arguments().is_empty() || term.name() == Some("answer") {
        return Vec::new();
    }
    let constant = if is_control(term) { Term::atom("true") } else { Term::Literal("0".into()) };
    [constant].into_iter().chain(term.arguments().iter().rev().cloned()).collect()
}

/// Tries each of the `options` for the subterm that has this number.
fn replace(
    program: &Program,
    at: usize,
    options: impl Fn(&Term) -> Vec<Term>,
) -> Option<Vec<Program>> {
    let target = program.queries.iter().chain(&program.clauses).flat_map(Term::subterms).nth(at)?;
    let with = |option: Term| {
        rewrite(program, &mut |term| std::ptr::eq(term, target).then(|| option.clone()))
    };
    Some(options(target).into_iter().map(with).collect())
}

fn rewrite(program: &Program, replacement: &mut impl FnMut(&Term) -> Option<Term>) -> Program {
    let mut all = |terms: &[Term]| terms.iter().map(|term| term.rewrite(replacement)).collect();
    Program { clauses: all(&program.clauses), queries: all(&program.queries), ..program.clone() }
}

/// Drops the predicates that no query or directive leads to by name.
pub fn without_unused(program: &Program) -> Program {
    let mut kept: Vec<bool> = program.clauses.iter().map(|it| is_structure(it.head())).collect();
    loop {
        let clauses = program.clauses.iter().zip(&kept).filter(|(_, kept)| **kept);
        let clauses = clauses.map(|(clause, _)| clause.clone()).collect();
        let smaller = Program { clauses, ..program.clone() };
        let is_named = |clause: &Term| clause.head().name().is_some_and(|it| smaller.mentions(it));
        match (0..kept.len()).find(|&at| !kept[at] && is_named(&program.clauses[at])) {
            Some(at) => kept[at] = true,
            None => return smaller,
        }
    }
}
