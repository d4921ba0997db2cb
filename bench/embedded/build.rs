//! Compiles the predicate whose call is timed.

fn main() {
    plc::Build::new().file("src/small.pl").compile("small");
}
