//! `term_expansion/2`, grammar rules and `goal_expansion/2`, applied in that order.

use std::cell::LazyCell;

use plc_engine::database::{Control, SYSTEM, USER, strip_module};
use plc_engine::interpreter::WalkLimit;
use plc_engine::machine::{Exception, Machine, Outcome, Step, call_goal};
use plc_term::{Atom, Functor, Subterms, Term, identical};
use smallvec::{SmallVec, smallvec};

use super::{Kind, LOADER, dcg, directive};
use crate::database::meta_specifiers;

builtins! {
    "expand_term"/2 => det(expand_term), State, [MakesAtoms, RunsHooks];
    "expand_term"/4 => det(|m, [term, _, expanded, _]| expand_term(m, [term, expanded])), State, [MakesAtoms, RunsHooks];
    "expand_goal"/2 => det(expand_goal), State, [MakesAtoms, RunsHooks];
    "expand_goal"/4 => det(|m, [goal, _, expanded, _]| expand_goal(m, [goal, expanded])), State, [MakesAtoms, RunsHooks];
    "dcg_translate_rule"/2 => det(translate_rule), Pure, [MakesAtoms];
    "phrase"/2 => control(|m, [body, list]| phrase(m, [body, list, Term::NIL])), Pure, [], "/?";
    "phrase"/3 => control(phrase), Pure, [], "/??";
    "call_dcg"/3 => control(call_dcg), Pure, [], "/??";
}

/// How many times the result of a goal expansion may be expanded again.
const MAX_EXPANSIONS: usize = 1000;

type Terms = SmallVec<[Term; 1]>;

/// One module's definitions of a hook. The one that also takes a term's layout is tried first.
struct Hook {
    module: Atom,
    name: Atom,
    has_layout_form: bool,
    has_plain_form: bool,
}

impl Hook {
    /// The hooks of this name that apply in `module`, in order.
    fn all(m: &mut Machine, module: Atom, name: Atom) -> SmallVec<[Hook; 3]> {
        if m.services[&LOADER].is_in_library() {
            return SmallVec::new();
        }
        let own = m.database.lineage(module).filter(|&it| it != USER && it != SYSTEM);
        let modules: SmallVec<[Atom; 4]> = own.chain([USER, SYSTEM]).collect();
        let hook_of = |module| {
            let [has_layout_form, has_plain_form] = [4, 2]
                .map(|arity| m.database.find_defined(module, Functor::new(name, arity)).is_some());
            let hook = Hook { module, name, has_layout_form, has_plain_form };
            (has_layout_form || has_plain_form).then_some(hook)
        };
        modules.into_iter().filter_map(hook_of).collect()
    }

    /// The reader keeps no layouts, and a hook must take an unbound one as unknown.
    fn call(&self, m: &mut Machine, term: Term) -> Result<Option<Term>, Exception> {
        if self.has_layout_form {
            let arguments = [term, m.heap.var(), m.heap.var(), m.heap.var()];
            let goal = m.heap.compound(self.name, &arguments);
            if m.solve_in(self.module, goal)? {
                return Ok(Some(arguments[2].deref()));
            }
        }
        if !self.has_plain_form {
            return Ok(None);
        }
        let result = m.heap.var();
        let goal = m.heap.compound(self.name, &[term, result]);
        Ok(m.solve_in(self.module, goal)?.then(|| result.deref()))
    }
}

/// The clauses and directives that a term of the file being loaded stands for.
pub fn expand_source_term(m: &mut Machine, term: Term) -> Result<Terms, Exception> {
    let module = m.services[&LOADER].context().module;
    let kind = if term.as_structure::<2>(atom!("-->")).is_some() {
        Kind::BadClause
    } else {
        Kind::Expansion
    };
    Ok(directive::run_now(m, kind, |m| expand(m, module, term))?
        .map(|(terms, _)| terms)
        .unwrap_or_default())
}

/// The terms, and whether a hook gave a list.
fn expand(m: &mut Machine, module: Atom, term: Term) -> Result<(Terms, bool), Exception> {
    let (mut terms, mut is_list): (Terms, bool) = (smallvec![term], false);
    for hook in Hook::all(m, module, atom!("term_expansion")) {
        for term in std::mem::take(&mut terms) {
            let expanded = if term.is_var() { None } else { hook.call(m, term)? };
            match expanded {
                Some(list) if list == Term::NIL || list.as_cons().is_some() => {
                    terms.extend(m.list_items(list)?);
                    is_list = true;
                }
                _ => terms.push(expanded.unwrap_or(term)),
            }
        }
    }
    for term in &mut terms {
        let (context, plain) = strip_module(module, *term);
        let mut expanded = plain;
        if let Some([head, body]) = plain.as_structure(atom!("-->")) {
            expanded = dcg::translate_rule(m, head, body)?;
        }
        expanded = expand_clause_body(m, context, expanded)?;
        *term = if context == module {
            expanded
        } else {
            m.heap.compound(atom!(":"), &[context.term(), expanded])
        };
    }
    Ok((terms, is_list))
}

fn expand_clause_body(m: &mut Machine, module: Atom, clause: Term) -> Result<Term, Exception> {
    let is_rule = |functor: Functor| {
        matches!(
            (functor.name(), functor.arity()),
            (atom!(":-"), 1 | 2) | (atom!("?-"), 1) | (atom!("=>"), 2)
        )
    };
    let Some(rule) = clause.as_compound().filter(|it| is_rule(it.functor())) else {
        return Ok(clause);
    };
    let mut parts: SmallVec<[Term; 2]> = rule.args().collect();
    let body = expand_body(m, module, parts[rule.arity() - 1])?;
    if std::mem::replace(&mut parts[rule.arity() - 1], body) == body {
        return Ok(clause);
    }
    Ok(m.heap.compound(rule.name(), &parts))
}

/// A goal that has been expanded.
#[derive(Clone, Copy)]
struct Ancestor {
    goal: Term,
    /// An endless expansion makes many goals that differ only deep down, and this tells them apart.
    size: usize,
}

impl Ancestor {
    fn of(goal: Term) -> Ancestor {
        Ancestor { goal, size: Subterms::of(goal).count() }
    }

    fn is_among(goal: Term, ancestors: &[Ancestor]) -> bool {
        let size = LazyCell::new(|| Ancestor::of(goal).size);
        ancestors.iter().any(|it| {
            it.goal.as_functor() == goal.as_functor()
                && it.size == *size
                && identical(it.goal, goal)
        })
    }
}

/// A goal that awaits expansion.
struct Pending {
    goal: Term,
    module: Atom,
    /// The variable that stands for the result.
    hole: Term,
    /// The goals whose expansion it came from, which are not expanded again.
    ancestors: Vec<Ancestor>,
}

fn expand_body(m: &mut Machine, module: Atom, body: Term) -> Result<Term, Exception> {
    let hooks = Hook::all(m, module, atom!("goal_expansion"));
    if hooks.is_empty() {
        return Ok(body);
    }
    let (result, mut limit) = (m.heap.var(), WalkLimit::new(body));
    let mut pending = vec![Pending { goal: body, module, hole: result, ancestors: Vec::new() }];
    while let Some(Pending { mut goal, module, hole, mut ancestors }) = pending.pop() {
        limit.step(m)?;
        while let Some(expanded) = expand_once(m, &hooks, goal.deref(), &ancestors)? {
            ancestors.push(Ancestor::of(std::mem::replace(&mut goal, expanded).deref()));
        }
        if let Some(compound) = goal.as_compound() {
            let mut arguments: Vec<Term> = compound.args().collect();
            let (module, positions) = goal_arguments(m, module, compound.functor(), &arguments);
            for &at in positions.iter().rev() {
                let hole = m.heap.var();
                let goal = std::mem::replace(&mut arguments[at], hole);
                pending.push(Pending { goal, module, hole, ancestors: ancestors.clone() });
            }
            goal = m.heap.compound(compound.name(), &arguments);
        }
        m.bind(hole, goal);
    }
    Ok(result.deref())
}

fn expand_once(
    m: &mut Machine,
    hooks: &[Hook],
    goal: Term,
    ancestors: &[Ancestor],
) -> Result<Option<Term>, Exception> {
    if !goal.is_callable() || Ancestor::is_among(goal, ancestors) {
        return Ok(None);
    }
    if ancestors.len() == MAX_EXPANSIONS {
        return Err(m.resource_error(atom!("goal_expansion_depth")));
    }
    hooks.iter().find_map(|hook| hook.call(m, goal).transpose()).transpose()
}

/// Which arguments of a goal are goals themselves, and the module that they run in.
fn goal_arguments(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
    arguments: &[Term],
) -> (Atom, Vec<usize>) {
    if Control::of(functor) == Some(Control::Qualified) {
        return arguments[0].as_atom().map_or((module, Vec::new()), |module| (module, vec![1]));
    }
    let definition = m.resolve_without_libraries(module, functor);
    let specifiers = definition.and_then(|it| meta_specifiers(m, it, functor)).unwrap_or_default();
    let is_goal =
        |&at: &usize| specifiers[at] == Term::int(0) || specifiers[at] == atom!("^").term();
    (module, (0..specifiers.len()).filter(is_goal).collect())
}

fn expand_term(m: &mut Machine, [term, expanded]: [Term; 2]) -> Outcome {
    let (terms, is_list) = expand(m, m.operators.source_module, term)?;
    let result = if is_list { m.heap.list(terms) } else { terms[0] };
    Ok(m.unify(expanded, result))
}

fn expand_goal(m: &mut Machine, [goal, expanded]: [Term; 2]) -> Outcome {
    let result = expand_body(m, m.operators.source_module, goal)?;
    Ok(m.unify(expanded, result))
}

fn translate_rule(m: &mut Machine, [rule, clause]: [Term; 2]) -> Outcome {
    let Some([head, body]) = rule.as_structure(atom!("-->")) else { return Ok(false) };
    let translated = dcg::translate_rule(m, head, body)?;
    Ok(m.unify(clause, translated))
}

fn phrase(m: &mut Machine, [body, list, rest]: [Term; 3]) -> Result<Step, Exception> {
    match [list, rest]
        .into_iter()
        .find(|&it| !it.is_var() && it != Term::NIL && it.as_cons().is_none())
    {
        Some(wrong) => Err(m.type_error(atom!("list"), wrong)),
        None => call_dcg(m, [body, list, rest]),
    }
}

fn call_dcg(m: &mut Machine, [body, start, end]: [Term; 3]) -> Result<Step, Exception> {
    let (module, body) = strip_module(USER, body);
    if body.is_var() {
        return Err(m.instantiation_error());
    }
    let goal = dcg::translate_body(m, body, start, end)?;
    Ok(call_goal(m, module, goal, &[]))
}
