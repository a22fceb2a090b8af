use galilei_checker::{Cause, Check, Claim, Data, Equation, Precision, Scheme, Symmetry};
use galilei_core::{Grids, Layout};

type Declarations = dyn Fn(Check<&dyn Scheme>) -> Check<&dyn Scheme> + Send + Sync;

/// A scheme, with what its author would declare and the truth about it.
pub struct Specimen {
    /// What it is, or what is wrong with it.
    pub name: String,
    /// The symmetry that its fault breaks, and the cause that a diagnosis should give.
    pub fault: Option<(Symmetry, Cause)>,
    pub(crate) equation: Equation,
    pub(crate) scheme: Box<dyn Scheme + Send>,
    pub(crate) claims: Vec<(Symmetry, Claim)>,
    /// Whether too few grids are allowed to refute its claim, so that not holding is all that counts.
    pub(crate) may_stay_open: bool,
    /// The grids that it takes, if it is more than the hand-written test can pose.
    pub(crate) grids: Option<Grids>,
    pub(crate) precision: Precision,
    pub(crate) data: Data,
    pub(crate) declarations: Box<Declarations>,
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
            may_stay_open: false,
            grids: None,
            declarations: Box::new(|check| check),
        }
    }

    pub(crate) fn breaking(self, symmetry: Symmetry, cause: Cause) -> Self {
        Self { fault: Some((symmetry, cause)), ..self }
    }

    pub(crate) fn never_holding(self, symmetry: Symmetry, cause: Cause) -> Self {
        Self { may_stay_open: true, ..self.breaking(symmetry, cause) }
    }

    pub(crate) fn declaring(
        self,
        declare: impl Fn(Check<&dyn Scheme>) -> Check<&dyn Scheme> + Send + Sync + 'static,
    ) -> Self {
        Self { declarations: Box::new(declare), ..self }
    }

    pub(crate) fn on(self, grids: Grids) -> Self {
        let kind = match grids.layout {
            Layout::Grid => "grid",
            Layout::Mesh(_) => "mesh",
            Layout::Particles => "particles",
        };
        Self { name: format!("{kind}: {}", self.name), grids: Some(grids), ..self }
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

    /// The check of a user who declares nothing but the equation.
    pub fn bare_check(&self, seed: u64) -> Check<&dyn Scheme> {
        Check::new(self.equation.clone(), &*self.scheme as &dyn Scheme).name(&self.name).seed(seed)
    }

    /// The check that its author would run: the defaults, with the specimen's own declarations.
    pub fn check(&self, seed: u64) -> Check<&dyn Scheme> {
        let check = self
            .bare_check(seed)
            .precision(self.precision)
            .data(self.data)
            .grids(self.grids.clone().unwrap_or_default());
        (self.declarations)(check.expect_all(self.claims.iter().copied()))
    }

    /// What its author claims.
    pub(crate) fn claim(&self, symmetry: Symmetry) -> Claim {
        let stated = self.claims.iter().rfind(|(stated, _)| *stated == symmetry);
        stated
            .map_or(self.grids.clone().unwrap_or_default().default_claim(symmetry), |(_, claim)| {
                *claim
            })
    }
}
