//! A folder for each language, with the same stages in each. None imports another.

#[cfg(any(feature = "csr", not(feature = "only-named")))]
mod csr;
#[cfg(any(feature = "grammar", not(feature = "only-named")))]
mod grammar;
#[cfg(any(feature = "redivider", not(feature = "only-named")))]
mod redivider;
#[cfg(any(feature = "retype", not(feature = "only-named")))]
mod retype;
#[cfg(any(feature = "xereg", not(feature = "only-named")))]
mod xereg;

use crate::Language;
use crate::pipeline::Pipeline;

/// The stages of each language that this build has.
const PIPELINES: &[(Language, &dyn Pipeline)] = &[
    #[cfg(any(feature = "redivider", not(feature = "only-named")))]
    (Language::Redivider, redivider::PIPELINE),
    #[cfg(any(feature = "grammar", not(feature = "only-named")))]
    (Language::Grammar, grammar::PIPELINE),
    #[cfg(any(feature = "retype", not(feature = "only-named")))]
    (Language::ReType, retype::PIPELINE),
    #[cfg(any(feature = "csr", not(feature = "only-named")))]
    (Language::Csr, csr::PIPELINE),
    #[cfg(any(feature = "xereg", not(feature = "only-named")))]
    (Language::XeReg, xereg::PIPELINE),
];

/// The stages of `language`, unless the features leave it out.
pub(crate) fn pipeline(language: Language) -> Option<&'static dyn Pipeline> {
    let found = PIPELINES.iter().find(|(known, _)| *known == language);
    found.map(|&(_, pipeline)| pipeline)
}
