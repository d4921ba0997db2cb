//! Prints the three best timetables that the model in `timetable.pl` finds.

use plc_runtime::embed::Error;
use serde::Deserialize;

mod model {
    plc_runtime::embed::include_program!("timetable");
}

#[derive(Deserialize)]
struct Plan {
    slots: Vec<Slot>,
    end: u8,
}

#[derive(Deserialize)]
struct Slot {
    talk: String,
    hour: u8,
}

fn main() -> Result<(), Error> {
    let mut machine = model::machine()?;
    for plan in model::timetable(&mut machine, 12).take(3) {
        let Plan { slots, end } = plan?;
        for Slot { talk, hour } in slots {
            print!("{talk} at {hour}, ");
        }
        println!("over at {end}");
    }
    Ok(())
}
