//! The manifest of the workspace that the second Cargo builds.

use crate::{Fallible, variable};

/// A name of its own keeps the user's settings for other profiles out.
pub const PROFILE: &str = "plc-executable";

const FOR_RELEASE: &str = "opt-level = 3\nlto = 'fat'\ncodegen-units = 1\nincremental = false";
const FOR_DEVELOPMENT: &str = "opt-level = 1\nlto = 'off'\ncodegen-units = 256\nincremental = true";

/// `lock` is the lock file of the workspace that is being built.
pub fn text(lock: &str) -> Fallible<String> {
    let source = match git_source(lock) {
        Some(source) => source,
        None => format!("path = {:?}", variable("DEP_PLC_SERVICES_SOURCE")?),
    };
    let is_release = variable("PROFILE")? == "release";
    let (speed, editor) = if is_release { (FOR_RELEASE, "'s'") } else { (FOR_DEVELOPMENT, "0") };
    Ok(format!(
        r#"[workspace]

[package]
name = "plc-entry"
edition = "2024"
rust-version = "{rust_version}"

[lib]
path = "entry.rs"
crate-type = ["staticlib"]

[dependencies]
plc-services = {{ {source} }}

[profile.{PROFILE}]
inherits = "release"
{speed}
# A built-in that fills the heap is left by unwinding.
panic = "unwind"
debug = false
debug-assertions = false
overflow-checks = false
strip = false

[profile.{PROFILE}.package]
# The line editor waits for a person.
nix.opt-level = {editor}
rustyline.opt-level = {editor}
"#,
        rust_version = env!("CARGO_PKG_RUST_VERSION"),
    ))
}

/// Once crates from git are vendored, the paths between them lead nowhere. So if the runtime came
/// from git, it is asked for in the same way.
fn git_source(lock: &str) -> Option<String> {
    let entry = lock.split("[[package]]").find(|it| it.contains("name = \"plc-services\""))?;
    let (address, _commit) = entry.split_once("source = \"git+")?.1.split_once('#')?;
    Some(
        match address.split_once('?').and_then(|(url, query)| Some((url, query.split_once('=')?))) {
            Some((url, (key, name))) => {
                format!("git = {url:?}, {key} = {:?}", name.replace("%2F", "/"))
            }
            None => format!("git = {address:?}"),
        },
    )
}
