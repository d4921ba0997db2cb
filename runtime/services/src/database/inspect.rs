//! Asking which predicates and modules exist, and what they are like.

use plc_engine::database::{
    Definition, ModuleKind, PredicateId, SYSTEM, USER, is_standard, strip_module,
};
use plc_engine::machine::{Exception, Machine, Step};
use plc_term::{Atom, CompactSort, Functor, Term};

builtins! {
    "current_predicate"/1 => control(current_indicator), State, [MakesAtomsIn(1)], ":";
    "current_predicate"/2 => control(current_head), State, [MakesAtomsIn(1), MakesAtomsIn(2)], "?:";
    "predicate_property"/2 => control(predicate_property), State, [MakesAtomsIn(1), MakesAtomsIn(2)], ":?";
    "current_module"/1 => control(current_module), State, [MakesAtomsIn(1)];
    "module_property"/2 => control(module_property), State, [MakesAtomsIn(1), MakesAtomsIn(2)];
}

/// The module, which may be a variable, and the term under it.
fn open_qualification(module: Atom, term: Term) -> (Term, Term) {
    let (module, term) = strip_module(module, term);
    match term.as_structure(atom!(":")) {
        Some([module, inner]) if module.is_var() => (module, inner),
        _ => (module.term(), term),
    }
}

fn kind_of(m: &Machine, id: PredicateId) -> ModuleKind {
    m.database.module(m.database[id].module).map_or(ModuleKind::User, |module| module.kind)
}

/// The modules and functors of the predicates, other than built-ins, that fit what is known.
fn candidates(
    m: &mut Machine,
    module: Term,
    name: Option<Atom>,
    arity: Option<usize>,
) -> Vec<(Atom, Functor)> {
    let module = module.as_atom();
    if let (Some(module), Some(name), Some(arity)) = (module, name, arity) {
        let functor = Functor::new(name, arity);
        return match m.resolve_without_libraries(module, functor) {
            Some(Definition::Predicate(id)) if kind_of(m, id) != ModuleKind::System => {
                vec![(module, functor)]
            }
            _ => Vec::new(),
        };
    }
    let mut found = Vec::new();
    if let Some(module) = module {
        m.load_library_module(module);
    }
    for id in m.database.defined() {
        let predicate = &m.database[id];
        let is_generated = !predicate.is_dynamic
            && predicate.origin.is_none()
            && m.atoms.text(predicate.functor.name()).starts_with('$');
        if !is_generated
            && module.map_or(!predicate.is_library, |module| module == predicate.module)
        {
            found.push((predicate.module, predicate.functor));
        }
    }
    if let Some(module) = module.filter(|_| name.is_some()) {
        let imports =
            m.database.module(module).into_iter().flat_map(|module| module.imports.keys());
        let mut imports: Vec<_> =
            imports.filter(|it| Some(it.name()) == name).map(|&it| (module, it)).collect();
        imports.retain(|import| !found.contains(import));
        imports.compact_sort();
        found.extend(imports);
    }
    found.retain(|(_, functor)| {
        name.is_none_or(|name| name == functor.name())
            && arity.is_none_or(|arity| arity == functor.arity())
    });
    found
}

fn current_indicator(m: &mut Machine, [spec]: [Term; 1]) -> Result<Step, Exception> {
    let (module, indicator) = open_qualification(USER, spec);
    let ([name, arity], hidden) =
        match (indicator.as_structure(atom!("/")), indicator.as_structure(atom!("//"))) {
            (Some(parts), _) => (parts, 0),
            (_, Some(parts)) => (parts, 2),
            _ if indicator.is_var() => {
                let parts = [m.heap.var(), m.heap.var()];
                let general = m.heap.compound(atom!("/"), &parts);
                m.unify(indicator, general);
                return Ok(call_again(m, spec));
            }
            _ => return Err(m.type_error(atom!("predicate_indicator"), indicator)),
        };
    let (module, name) =
        module.as_atom().map_or((module, name), |module| open_qualification(module, name));
    let count = arity.as_int().and_then(|count| usize::try_from(count).ok());
    if arity.is_integer() && count.is_none() && !m.flags.iso {
        return Err(m.domain_error(atom!("not_less_than_zero"), arity));
    } else if !(name.is_var() || name.is_atom()) || !(arity.is_var() || count.is_some()) {
        return Err(m.type_error(atom!("predicate_indicator"), indicator));
    }
    let mut found =
        candidates(m, module, name.as_atom(), count.map(|count| count.min(0xffff) + hidden));
    found.retain(|(_, functor)| functor.arity() >= hidden);
    let answers = found.into_iter().map(move |(module, functor)| {
        [module.term(), functor.name().term(), Term::index(functor.arity() - hidden)]
    });
    m.solutions([module, name, arity], answers, |m, pattern, answer| {
        Ok(pattern.into_iter().zip(answer).all(|(wanted, found)| m.unify(wanted, found)))
    })
}

/// Goes through the driver, which runs the wake-ups that must precede a choice point.
fn call_again(m: &mut Machine, spec: Term) -> Step {
    m.load_arguments(&[spec]);
    Step::Call(SYSTEM, Functor::new(atom!("current_predicate"), 1))
}

fn current_head(m: &mut Machine, [name, head]: [Term; 2]) -> Result<Step, Exception> {
    let (module, head) = open_qualification(USER, head);
    let known = head.as_functor();
    if known.is_none() && !head.is_var() {
        return Err(m.type_error(atom!("callable"), head));
    }
    let found = candidates(
        m,
        module,
        known.map(Functor::name).or(name.as_atom()),
        known.map(Functor::arity),
    );
    m.solutions(
        [module, name, head],
        found.into_iter(),
        |m, [module, name, head], (owner, functor)| {
            let general = m.general_head(functor);
            Ok(m.unify(module, owner.term())
                && m.unify(name, functor.name().term())
                && m.unify(head, general))
        },
    )
}

fn predicate_property(m: &mut Machine, [head, property]: [Term; 2]) -> Result<Step, Exception> {
    let (module, head) = open_qualification(USER, head);
    let subjects = match (module.as_atom(), head.as_functor()) {
        (Some(module), Some(functor)) => vec![(module, functor)],
        (_, None) if !head.is_var() => Vec::new(),
        (_, known) => {
            let mut subjects =
                candidates(m, module, known.map(Functor::name), known.map(Functor::arity));
            if module == SYSTEM.term() || property == atom!("built_in").term() {
                let seen_from = module.as_atom().unwrap_or(SYSTEM);
                subjects.extend(m.builtins.all().map(|builtin| (seen_from, builtin.functor)));
            }
            subjects
        }
    };
    let mut answers = Vec::new();
    for (seen_from, functor) in subjects {
        let general = m.general_head(functor);
        for found in properties(m, seen_from, functor) {
            if property.is_var() || property.as_functor() == found.as_functor() {
                answers.push(m.heap.compound(atom!("-"), &[seen_from.term(), general, found]));
            }
        }
    }
    let pattern = m.heap.compound(atom!("-"), &[module, head, property]);
    m.any_of(pattern, answers)
}

fn properties(m: &mut Machine, seen_from: Atom, functor: Functor) -> Vec<Term> {
    let Some(definition) = m.resolve(seen_from, functor) else { return Vec::new() };
    let mut flags = vec![
        (atom!("visible"), true),
        (atom!("defined"), true),
        (atom!("iso"), is_standard(functor, false)),
    ];
    let mut valued = Vec::new();
    let (owner, meta) = match definition {
        Definition::Predicate(id) => {
            let is_builtin = kind_of(m, id) == ModuleKind::System;
            flags.push((atom!("built_in"), is_builtin));
            describe_predicate(m, id, &mut flags, &mut valued);
            let predicate = &m.database[id];
            (if is_builtin { SYSTEM } else { predicate.module }, predicate.meta.clone())
        }
        _ => {
            flags.extend(
                [atom!("built_in"), atom!("foreign"), atom!("static")].map(|name| (name, true)),
            );
            (SYSTEM, meta_specifiers(m, definition, functor))
        }
    };
    flags.extend([(atom!("system"), owner == SYSTEM), (atom!("transparent"), meta.is_some())]);
    valued.extend((owner != seen_from).then_some((atom!("imported_from"), owner.term())));
    valued.push((atom!("implementation_module"), owner.term()));
    valued
        .extend(meta.map(|meta| (atom!("meta_predicate"), m.heap.compound(functor.name(), &meta))));
    let flags = flags.into_iter().filter(|&(_, holds)| holds).map(|(name, _)| name.term());
    flags.chain(valued.into_iter().map(|(name, value)| m.heap.compound(name, &[value]))).collect()
}

fn describe_predicate(
    m: &mut Machine,
    id: PredicateId,
    flags: &mut Vec<(Atom, bool)>,
    valued: &mut Vec<(Atom, Term)>,
) {
    let owner = m.database.module(m.database[id].module);
    let is_exported = owner.is_some_and(|module| module.exports.contains(&m.database[id].functor));
    let predicate = &mut m.database[id];
    flags.extend([
        (atom!("interpreted"), true),
        (atom!("dynamic"), predicate.is_dynamic),
        (atom!("static"), !predicate.is_dynamic),
        (atom!("multifile"), predicate.is_multifile),
        (atom!("discontiguous"), predicate.is_discontiguous),
        (atom!("tabled"), predicate.worker.is_some()),
        (atom!("exported"), is_exported),
    ]);
    if let Some(origin) = predicate.origin {
        valued.extend([
            (atom!("file"), origin.file.term()),
            (atom!("line_count"), Term::int(origin.line.into())),
        ]);
    }
    let (clauses, rules) = predicate.counts();
    valued.extend([
        (atom!("number_of_clauses"), Term::index(clauses)),
        (atom!("number_of_rules"), Term::index(rules)),
    ]);
}

/// The arguments of the `meta_predicate` declaration of what `functor` resolved to, if it has one.
pub fn meta_specifiers(
    m: &Machine,
    definition: Definition,
    functor: Functor,
) -> Option<Box<[Term]>> {
    let specifier = |character: u8| match character {
        b'0'..=b'9' => Term::int((character - b'0').into()),
        b'/' => atom!("//").term(),
        _ => Atom(character.into()).term(),
    };
    match definition {
        Definition::Predicate(id) => m.database[id].meta.clone(),
        Definition::Builtin(id) if m.builtins.get(id).meta.is_empty() => None,
        Definition::Builtin(id) => Some(m.builtins.get(id).meta.bytes().map(specifier).collect()),
        Definition::Control => match (functor.name(), functor.arity()) {
            (atom!("!") | atom!(":") | atom!("context_module"), _) => None,
            (atom!("call"), arity) => {
                let extra = std::iter::repeat_n(atom!("?").term(), arity - 1);
                Some(std::iter::once(Term::index(arity - 1)).chain(extra).collect())
            }
            (_, arity) => Some(vec![Term::int(0); arity].into()),
        },
    }
}

fn current_module(m: &mut Machine, [module]: [Term; 1]) -> Result<Step, Exception> {
    let names = m.database.module_names();
    m.any_of(module, names.into_iter().map(Atom::term))
}

fn module_property(m: &mut Machine, [module, property]: [Term; 2]) -> Result<Step, Exception> {
    let mut answers = Vec::new();
    for name in m
        .database
        .module_names()
        .into_iter()
        .filter(|name| module.is_var() || module == name.term())
    {
        let described = m.database.module(name).map(|it| (it.kind, it.file, it.exports.clone()));
        let (kind, file, exports) = described.unwrap_or_default();
        let class = match kind {
            ModuleKind::User if name != SYSTEM => atom!("user"),
            ModuleKind::Library => atom!("library"),
            _ => atom!("system"),
        };
        let exports: Vec<Term> = exports.into_iter().map(|functor| m.indicator(functor)).collect();
        let found = [(atom!("class"), class.term()), (atom!("exports"), m.heap.list(exports))];
        for (key, value) in found.into_iter().chain(file.map(|file| (atom!("file"), file.term()))) {
            let found = m.heap.compound(key, &[value]);
            answers.push(m.heap.compound(atom!("-"), &[name.term(), found]));
        }
    }
    let pattern = m.heap.compound(atom!("-"), &[module, property]);
    m.any_of(pattern, answers)
}
