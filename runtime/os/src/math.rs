//! Functions that the standard library lacks, or computes less exactly.

// All are total and pure.
unsafe extern "C" {
    pub safe fn asinh(x: f64) -> f64;
    pub safe fn acosh(x: f64) -> f64;
    pub safe fn atanh(x: f64) -> f64;
    pub safe fn erf(x: f64) -> f64;
    pub safe fn erfc(x: f64) -> f64;
    pub safe fn lgamma_r(x: f64, sign: &mut i32) -> f64;
    pub safe fn frexp(x: f64, exponent: &mut i32) -> f64;
}
