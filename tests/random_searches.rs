//! Random trees under random stacks of methods behave the same specialized and unspecialized.
//!
//! `PLC_SEEDS=100..200 cargo test --test random_searches` tries more programs.

mod support;

use std::fmt::Write;
use std::ops::Range;

use support::{Program, plc};

const CASES_PER_PROGRAM: usize = 40;
const TREES_PER_PROGRAM: usize = 6;

/// Methods in several styles, and things for them to search.
const PRELUDE: &str = include_str!("programs/random_searches.pl");

/// `$G` is a goal, `$M` a method, `$V` a variable, `$N` a small number and `$T` an earlier tree.
const LEAVES: &[&str] = &[
    "true",
    "fail",
    "!",
    "$V = $N",
    "$V = $N",
    "$V = f($V)",
    "$V == $N",
    "var($V)",
    "say($N)",
    "say($V)",
    "say($V)",
    "throw(ball($N))",
    "bits($N, $V)",
    "bits(2, $V)",
    "bits(3, $V)",
    "tor_member($V, [0, 1, 2])",
    "member($V, [1, 2])",
    "$T($V, $V)",
    "$T($V, $V)",
    "fact($V)",
    "maplist(bit, [$V, $V])",
    "foldl([E, S0, S]>>(S = E tor S = S0), [1, 2], $V, $V)",
    "include([E]>>(E = $V), [1, 2], $V)",
    "maplist({$V}/[E]>>(E = $V tor say($V)), [1, 2])",
];

const COMPOUNDS: &[&str] = &[
    "($G tor $G)",
    "($G tor $G)",
    "($G tor $G)",
    "($G tor $G tor $G)",
    "($G, $G)",
    "($G, $G)",
    "($G, $G, $G)",
    "($G ; $G)",
    "($G -> $G ; $G)",
    "($G *-> $G ; $G)",
    "\\+ $G",
    "once($G)",
    "call($G)",
    "forall($G, $G)",
    "catch($G, ball($V), $G)",
    "findall($V, $G, $V)",
    "aggregate_all(count, $G, $V)",
    "call($M, $G)",
    "call($M, $G)",
    "call($M, $G)",
    "search($G)",
];

const METHODS: &[&str] = &[
    "dbs($N)",
    "dbs(4)",
    "dbs(Four)",
    "dibs($N)",
    "dibs(1)",
    "nbs(6)",
    "bbs($N)",
    "id",
    "lds",
    "lds($N)",
    "dbs($N, $M)",
    "credit(3, $M)",
    "credit(Four, $M)",
    "log",
    "tor_statistics",
    "tor_check",
    "shard(1, 2)",
    "counted",
    "leaky",
    "wrapped(once, call)",
    "wrapped(twice, guard)",
    "wrapped(around(l), around(r))",
    "both($M, $M)",
    "both($M, $M)",
    "both($M, $M)",
];

/// Once a goal names a global's built-in as data, any global may be used, the hooks included. That
/// rules out much, so only some programs have these.
const LEAVES_WITH_GLOBALS: &[&str] = &["(b_getval(turn, Turn), say(Turn))"];
const METHODS_WITH_GLOBALS: &[&str] = &["paper_dbs(3)", "paper_dbs(Four)", "calm"];

/// Constructs that limit what the specializer may assume, some of them in the whole program.
const OBSTACLES: &[&str] = &[
    "hidden($G)",
    "(rule($V), $G)",
    "setup_call_cleanup(say(in), once($G), say(out))",
    "(freeze($V, say(woken)), $G)",
    "(freeze($V, bit(_)), $G)",
    "(b_setval(right, guard), $G)",
];

struct Generator {
    state: u64,
    trees: usize,
    obstacle: Option<&'static str>,
    leaves: Vec<&'static str>,
    methods: Vec<&'static str>,
}

impl Generator {
    /// SplitMix64, so that a seed means the same program for good.
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % limit as u64) as usize
    }

    fn choose(&mut self, options: &[&'static str]) -> &'static str {
        options[self.below(options.len())]
    }

    fn expand(&mut self, template: &str, depth: usize) -> String {
        let mut parts = template.split('$');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (kind, rest) = part.split_at(1);
            let inner = match kind {
                "G" if depth == 0 || self.below(5) == 0 => self.choose(&self.leaves.clone()),
                "G" => match (self.obstacle, self.below(12)) {
                    (Some(obstacle), 0) => obstacle,
                    _ => self.choose(COMPOUNDS),
                },
                "M" if depth == 0 => "bbs(1)",
                "M" => self.choose(&self.methods.clone()),
                "V" => self.choose(&["X", "Y", "Z"]),
                "N" => self.choose(&["0", "1", "2"]),
                _ => &format!("tree{}", self.below(self.trees + 1)),
            };
            text += &self.expand(inner, depth.saturating_sub(1));
            text += rest;
        }
        text
    }
}

fn program(seed: u64) -> String {
    let obstacle = OBSTACLES.get(seed as usize % (OBSTACLES.len() + 2)).copied();
    let (mut leaves, mut methods) = (LEAVES.to_vec(), METHODS.to_vec());
    if seed.is_multiple_of(3) {
        leaves.extend(LEAVES_WITH_GLOBALS);
        methods.extend(METHODS_WITH_GLOBALS);
    }
    let mut generator = Generator { state: seed, trees: 0, obstacle, leaves, methods };
    let mut text = PRELUDE.to_owned();
    for tree in 1..=TREES_PER_PROGRAM {
        if generator.below(2) == 0 {
            writeln!(text, ":- tor tree{tree}/2.").unwrap();
        }
        for _ in 0..=generator.below(3) {
            let clause = generator.expand("($V, $V) :- Four = 4, $G", 2);
            writeln!(text, "tree{tree}{clause}.").unwrap();
        }
        generator.trees = tree;
    }
    for case in 0..CASES_PER_PROGRAM {
        let shape = generator.choose(&["search(call($M, $G))", "call($M, $G)", "(search($G), $G)"]);
        let goal = generator.expand(shape, 3);
        writeln!(text, "case({case}, t(X, Y, Z)) :- four(Four), {goal}.").unwrap();
    }
    text
}

fn transcript(source: &str, flags: &[&str]) -> String {
    let run = Program::from_text(source, flags).command().assert().success();
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

fn residual(source: &str) -> String {
    let file = tempfile::Builder::new().suffix(".pl").tempfile().unwrap();
    std::fs::write(&file, source).unwrap();
    let run = plc().arg("--emit=specialized").arg(file.path()).assert().success();
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

fn assert_same(seed: u64, source: &str, expected: &str, found: &str) {
    let cases = |text: &str| text.split("case ").skip(1).map(str::to_owned).collect::<Vec<_>>();
    let (expected, found) = (cases(expected), cases(found));
    assert_eq!([expected.len(), found.len()], [CASES_PER_PROGRAM; 2], "seed {seed}");
    for (case, (expected, found)) in expected.iter().zip(&found).enumerate() {
        assert_eq!(expected, found, "seed {seed}, case {case} of\n{source}");
    }
}

fn seeds() -> Range<u64> {
    let Ok(range) = std::env::var("PLC_SEEDS") else { return 0..8 };
    let (from, to) = range.split_once("..").expect("PLC_SEEDS is FROM..TO");
    from.parse().unwrap()..to.parse().unwrap()
}

#[test]
fn specializing_changes_nothing() {
    for seed in seeds() {
        let source = program(seed);
        let expected = transcript(&source, &["--no-specialize"]);
        assert_same(seed, &source, &expected, &transcript(&source, &[]));
    }
}

#[test]
fn the_printed_residual_behaves_like_its_source() {
    for seed in seeds().step_by(7) {
        let source = program(seed);
        let printed = residual(&source);
        assert!(printed.contains("'$bits_1'("), "seed {seed} specializes no search");
        let expected = transcript(&source, &["--no-specialize"]);
        assert_same(seed, &source, &expected, &transcript(&printed, &[]));
    }
}
