//! Degrees as users see them.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How true something is: an exact rational number from 0 to 1.
///
/// It shows as a decimal where that is exact, and as a fraction otherwise.
///
/// ```
/// use alphacut::Degree;
///
/// assert_eq!("0.70".parse::<Degree>()?.to_string(), "0.7");
/// assert!("1/3".parse::<Degree>()? > "0.3333333333333333333333".parse()?);
/// # Ok::<(), alphacut::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Degree(pub(crate) alphacut_logic::Degree);

impl Degree {
    /// Wholly false.
    pub const ZERO: Self = Self(alphacut_logic::Degree::ZERO);
    /// Wholly true.
    pub const ONE: Self = Self(alphacut_logic::Degree::ONE);

    /// The nearest float, for plots and the like.
    pub fn to_f64(&self) -> f64 {
        self.0.value().to_f64().value()
    }
}

impl FromStr for Degree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse()
            .map(Self)
            .map_err(|fault| Error::new(fault).with_note("a degree lies between 0 and 1"))
    }
}

impl fmt::Display for Degree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
