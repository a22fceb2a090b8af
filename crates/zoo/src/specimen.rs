use galilei_checker::{Cause, Check, Claim, Data, Equation, Precision, Scheme, Symmetry};

/// A scheme, with what its author would declare and the truth about it.
pub struct Specimen {
    /// What it is, or what is wrong with it.
    pub name: String,
    /// The symmetry that its fault breaks, and the cause that a diagnosis should give.
    pub fault: Option<(Symmetry, Cause)>,
    pub(crate) equation: Equation,
    pub(crate) scheme: Box<dyn Scheme + Send>,
    pub(crate) claims: Vec<(Symmetry, Claim)>,
    pub(crate) precision: Precision,
    pub(crate) data: Data,
}

impl Specimen {
    pub(crate) fn sound(
        name: &str,
        equation: Equation,
        scheme: impl Scheme + Send + 'static,
    ) -> Self {
        let (claims, precision, data) = Default::default();
        Self {
            name: name.into(),
            fault: None,
            equation,
            scheme: Box::new(scheme),
            claims,
            precision,
            data,
        }
    }

    pub(crate) fn breaking(self, symmetry: Symmetry, cause: Cause) -> Self {
        Self { fault: Some((symmetry, cause)), ..self }
    }

    pub(crate) fn claiming(mut self, symmetry: Symmetry, claim: Claim) -> Self {
        self.claims.push((symmetry, claim));
        self
    }

    pub(crate) fn in_f32(self) -> Self {
        Self { precision: Precision::F32, ..self }
    }

    pub(crate) fn with_shocks(self) -> Self {
        Self { data: Data::Shocks, ..self }
    }

    /// The check that its author would run: the defaults, with the specimen's own declarations.
    pub fn check(&self, seed: u64) -> Check<&dyn Scheme> {
        let check = Check::new(self.equation.clone(), &*self.scheme as &dyn Scheme);
        let check = check.name(&self.name).seed(seed).precision(self.precision).data(self.data);
        check.expect_all(self.claims.iter().copied())
    }
}
