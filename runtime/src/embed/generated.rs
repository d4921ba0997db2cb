//! What the modules that `plc --emit=rust` writes are made of.

use plc_engine::image;
use plc_term::Atom;
use serde_core::de::DeserializeOwned;
use smallvec::SmallVec;

use super::raw::Word;
use super::solutions::{Question, answer_of};
use super::{Context, Error, Program, Solutions, ToTerm};

/// A compiled program's data. Only the linker makes one.
#[repr(transparent)]
pub struct Image(image::Image);

/// Includes the module that `plc::Build::compile` wrote under this name.
///
/// It goes in a module of its own: `mod model { include_program!("model"); }`.
#[doc(hidden)]
#[macro_export]
macro_rules! __include_program {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
    };
}

/// The program whose image has this symbol, if it was compiled for this runtime.
#[doc(hidden)]
#[macro_export]
macro_rules! __linked_program {
    ($symbol:literal, $version:literal) => {{
        const _: () = {
            assert!(
                $crate::embed::generated::is_own_version($version),
                concat!(
                    "this Prolog program was compiled by plc ",
                    $version,
                    ", and `plc-runtime` is another version: take both from the same source, and compile it again"
                )
            );
            assert!($crate::embed::generated::is_image_symbol($symbol), "this is not a program");
        };
        #[allow(improper_ctypes)]
        unsafe extern "C" {
            #[link_name = $symbol]
            safe static IMAGE: $crate::embed::generated::Image;
        }
        $crate::embed::generated::program(&IMAGE)
    }};
    ($($other:tt)*) => {
        compile_error!(
            "this Prolog program was compiled by another version of plc than that of `plc-runtime`: take both from the same source, and compile it again"
        )
    };
}

/// Has the static library of this name linked.
#[doc(hidden)]
#[macro_export]
macro_rules! __link_library {
    ($name:literal) => {
        #[link(name = $name, kind = "static")]
        unsafe extern "C" {}
    };
}

pub const fn is_own_version(version: &str) -> bool {
    version.eq_ignore_ascii_case(plc_services::VERSION)
}

/// Any other symbol would be read as an image too.
pub const fn is_image_symbol(symbol: &str) -> bool {
    matches!(symbol.as_bytes().first_chunk(), Some(b"plc_program_"))
}

#[inline]
pub fn program(image: &'static Image) -> Program {
    Program(&image.0)
}

pub enum Argument<'a> {
    In(&'a dyn ToTerm),
    Out,
    Both(&'a dyn ToTerm),
}

/// Calls the predicate whose module and name have these numbers among the program's atoms.
#[inline]
pub fn call<'m, T: DeserializeOwned>(
    context: &'m mut impl Context,
    program: Program,
    [module, name]: [u32; 2],
    arguments: &[Argument],
) -> Solutions<'m, T> {
    Solutions::new(context, |builder| {
        let store = builder.store;
        if !store.engine(|m| m.image.is_some_and(|image| std::ptr::eq(image, program.0))) {
            return Err(Error::Misuse("the machine was not made for the predicate's program"));
        }
        if module.max(name) as usize >= store.engine(|m| m.atoms.fixed_count()) {
            return Err(Error::Misuse("the program has no such predicate"));
        }
        let (mut words, mut outputs) = <(SmallVec<[Word; 8]>, SmallVec<[Word; 8]>)>::default();
        for argument in arguments {
            let word = match argument {
                Argument::In(value) | Argument::Both(value) => value.build(builder)?,
                Argument::Out => store.change(|m| m.heap.var()),
            };
            words.push(word);
            if !matches!(argument, Argument::In(_)) {
                outputs.push(word);
            }
        }
        Ok(store.change(|m| {
            let goal = m.heap.callable(Atom(name), &words);
            Question { module: Atom(module), goal, answer: answer_of(m, &outputs) }
        }))
    })
}
