//! The local time zone, which `TZ` names.
//!
//! C's functions for it would miss what `setenv/2` did, and read the environment with no lock.

use std::error::Error;
use std::fs;
use std::sync::{Arc, Mutex, PoisonError};

use plc_os::environment;
use tz::{LocalTimeType, TimeZone, TimeZoneSettings};

/// What C assumes of a zone such as `CET-1CEST`, which does not say when its summer is.
const DEFAULT_SUMMER: &str = ",M3.2.0,M11.1.0";

/// The values of `TZ` and `TZDIR`.
type Setting = [Option<String>; 2];

pub struct Zone(TimeZone);

impl Zone {
    /// It is UTC if `TZ` makes no sense.
    pub fn local() -> Arc<Zone> {
        static LATEST: Mutex<Option<(Setting, Arc<Zone>)>> = Mutex::new(None);
        let setting = ["TZ", "TZDIR"].map(|name| environment::get(name)?.into_string().ok());
        let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
        latest.take_if(|(known, _)| *known != setting);
        let (_, zone) = latest.get_or_insert_with(|| {
            let zone = Zone(load(&setting).unwrap_or_else(utc));
            (setting, Arc::new(zone))
        });
        zone.clone()
    }

    /// The offset and the name that are in force at a time stamp.
    pub fn at(&self, stamp: i64) -> &LocalTimeType {
        let zone = self.0.as_ref();
        zone.find_local_time_type(stamp).unwrap_or_else(|_| {
            let last = zone.transitions().last().map_or(0, |it| it.local_time_type_index());
            &zone.local_time_types()[last]
        })
    }

    /// The stamp at which local clocks show what those of UTC show at `reading`. A time that the
    /// clocks skip is read with the offset from before the change.
    pub fn stamp_of(&self, reading: i64) -> i64 {
        let offset = |stamp| i64::from(self.at(stamp).ut_offset());
        let first = offset(reading - offset(reading));
        let second = offset(reading - first);
        reading - first.min(second)
    }
}

fn load([name, folder]: &Setting) -> Option<TimeZone> {
    let folder = folder.as_deref().filter(|folder| !folder.is_empty());
    let folders =
        folder.as_ref().map_or(TimeZoneSettings::DEFAULT_DIRECTORIES, std::slice::from_ref);
    let settings = TimeZoneSettings::new(folders, read_regular_file);
    let Some(name) = name else { return settings.parse_local().ok() };
    let name = name.strip_prefix(':').unwrap_or(name);
    let zone = settings.parse_posix_tz(name);
    zone.or_else(|_| settings.parse_posix_tz(&format!("{name}{DEFAULT_SUMMER}"))).ok()
}

/// A device might never end.
fn read_regular_file(path: &str) -> Result<Vec<u8>, Box<dyn Error + Send + Sync>> {
    if fs::metadata(path)?.is_file() { Ok(fs::read(path)?) } else { Err("not a file".into()) }
}

/// Unlike the crate's own, it has a name.
fn utc() -> TimeZone {
    let only = LocalTimeType::new(0, false, Some(b"UTC")).expect("the name is valid");
    TimeZone::new(Vec::new(), vec![only], Vec::new(), None).expect("one offset is enough")
}
