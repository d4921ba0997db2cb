//! The table of evaluable functions.

use plc_term::Atom;

macro_rules! functions {
    ($($variant:ident = $atom:ident!($name:tt) / $arity:literal,)*) => {
        /// An evaluable function.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function {
            $($variant,)*
        }

        impl Function {
            pub const ALL: &[Function] = &[$(Function::$variant,)*];

            #[inline]
            pub fn lookup(name: Atom, arity: usize) -> Option<Function> {
                match (name, arity) {
                    $(($atom!($name), $arity) => Some(Function::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> Atom {
                match self {
                    $(Function::$variant => $atom!($name),)*
                }
            }

            pub fn arity(self) -> usize {
                match self {
                    $(Function::$variant => $arity,)*
                }
            }
        }
    };
}

functions! {
    Add = atom!("+") / 2,
    Subtract = atom!("-") / 2,
    Multiply = atom!("*") / 2,
    Divide = atom!("/") / 2,
    Negate = atom!("-") / 1,
    Identity = atom!("+") / 1,
    Eval = atom!("eval") / 1,
    Abs = atom!("abs") / 1,
    Sign = atom!("sign") / 1,
    CopySign = atom!("copysign") / 2,
    Min = atom!("min") / 2,
    Max = atom!("max") / 2,
    Power = atom!("**") / 2,
    Caret = atom!("^") / 2,
    Succ = atom!("succ") / 1,
    Plus = atom!("plus") / 2,

    Quotient = atom!("//") / 2,
    Rem = atom!("rem") / 2,
    Div = atom!("div") / 2,
    Mod = atom!("mod") / 2,
    Gcd = atom!("gcd") / 2,
    Lcm = atom!("lcm") / 2,
    PowerMod = atom!("powm") / 3,
    Numerator = atom!("numerator") / 1,
    Denominator = atom!("denominator") / 1,

    And = atom!("/\\") / 2,
    Or = atom!("\\/") / 2,
    Xor = atom!("xor") / 2,
    Not = atom!("\\") / 1,
    ShiftLeft = atom!("<<") / 2,
    ShiftRight = atom!(">>") / 2,
    Msb = atom!("msb") / 1,
    Lsb = atom!("lsb") / 1,
    PopCount = atom!("popcount") / 1,
    GetBit = atom!("getbit") / 2,

    Float = atom!("float") / 1,
    Integer = atom!("integer") / 1,
    Round = atom!("round") / 1,
    Truncate = atom!("truncate") / 1,
    Trunc = atom!("trunc") / 1,
    Floor = atom!("floor") / 1,
    Ceiling = atom!("ceiling") / 1,
    Ceil = atom!("ceil") / 1,
    FloatIntegerPart = atom!("float_integer_part") / 1,
    FloatFractionalPart = atom!("float_fractional_part") / 1,
    NextToward = atom!("nexttoward") / 2,

    Sqrt = atom!("sqrt") / 1,
    Exp = atom!("exp") / 1,
    Log = atom!("log") / 1,
    LogBase = atom!("log") / 2,
    Log2 = atom!("log2") / 1,
    Log10 = atom!("log10") / 1,
    Sin = atom!("sin") / 1,
    Cos = atom!("cos") / 1,
    Tan = atom!("tan") / 1,
    Cot = atom!("cot") / 1,
    Asin = atom!("asin") / 1,
    Acos = atom!("acos") / 1,
    Atan = atom!("atan") / 1,
    Acot = atom!("acot") / 1,
    AtanOfTwo = atom!("atan") / 2,
    Atan2 = atom!("atan2") / 2,
    Sinh = atom!("sinh") / 1,
    Cosh = atom!("cosh") / 1,
    Tanh = atom!("tanh") / 1,
    Asinh = atom!("asinh") / 1,
    Acosh = atom!("acosh") / 1,
    Atanh = atom!("atanh") / 1,
    Acoth = atom!("acoth") / 1,
    LogGamma = atom!("lgamma") / 1,
    Erf = atom!("erf") / 1,
    Erfc = atom!("erfc") / 1,

    Pi = atom!("pi") / 0,
    E = atom!("e") / 0,
    Inf = atom!("inf") / 0,
    Nan = atom!("nan") / 0,
    Epsilon = atom!("epsilon") / 0,
    MaxInteger = atom!("max_integer") / 0,
    MinInteger = atom!("min_integer") / 0,
    MaxTaggedInteger = atom!("max_tagged_integer") / 0,
    MinTaggedInteger = atom!("min_tagged_integer") / 0,

    Random = atom!("random") / 1,
    RandomFloat = atom!("random_float") / 0,
    CpuTime = atom!("cputime") / 0,
    RealTime = atom!("realtime") / 0,
}

impl Function {
    /// A number that stands for the function in compiled code.
    pub fn index(self) -> u32 {
        self as u32
    }

    #[inline]
    pub fn from_index(index: u32) -> Function {
        Function::ALL[index as usize]
    }

    /// Whether the value depends on nothing but the arguments and the flags.
    #[inline]
    pub fn is_pure(self) -> bool {
        !matches!(
            self,
            Function::Random | Function::RandomFloat | Function::CpuTime | Function::RealTime
        )
    }
}
