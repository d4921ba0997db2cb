//! An error or a warning about a program, as data for a front end to show.

use std::fmt;

use plc_services::load;

pub use plc_services::load::Location;
pub use plc_services::load::Severity;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The kind of problem, for machines to read.
    pub code: &'static str,
    pub message: String,
    pub hint: Option<String>,
    pub location: Option<Location>,
}

impl Diagnostic {
    pub fn error(code: &'static str, message: String) -> Diagnostic {
        Diagnostic { severity: Severity::Error, code, message, hint: None, location: None }
    }
}

impl From<load::Diagnostic> for Diagnostic {
    fn from(diagnostic: load::Diagnostic) -> Diagnostic {
        let (severity, code) = (diagnostic.severity(), diagnostic.kind.name());
        Diagnostic {
            severity,
            code,
            message: diagnostic.message,
            hint: diagnostic.hint,
            location: diagnostic.location,
        }
    }
}

/// One line in the manner of C compilers, and one more for a hint.
impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(out, "{}:{}:{}: ", location.source.name, location.line, location.column())?;
        }
        write!(
            out,
            "{}: {}",
            if self.severity == Severity::Error { "error" } else { "warning" },
            self.message
        )?;
        self.hint.iter().try_for_each(|hint| write!(out, "\n  hint: {hint}"))
    }
}
