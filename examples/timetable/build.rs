//! Compiles the model into the program.

fn main() {
    plc::Build::new().file("src/timetable.pl").compile("timetable");
}
