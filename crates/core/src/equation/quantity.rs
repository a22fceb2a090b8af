use serde::{Deserialize, Serialize};

use super::Dimension;

/// How a quantity behaves under boosts, reflections and rotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Unchanged by them.
    Scalar,
    /// A scalar that must stay above zero, such as a density.
    Positive,
    /// The component of a velocity along this axis.
    Velocity(usize),
    /// The component of a vector that boosts leave alone, such as gravity.
    Vector(usize),
    /// The component of a vector that gains a sign in a mirror, such as a magnetic field. Along z it
    /// is the vorticity of a plane flow, or Coriolis' f.
    Axial(usize),
    /// The coordinate of a point.
    Position(usize),
    /// The component of a symmetric tensor.
    Tensor(usize, usize),
}

impl Kind {
    /// The axes that it points along: none for a scalar, and two for a tensor.
    #[doc(hidden)]
    pub fn axes(self) -> Vec<usize> {
        match self {
            Self::Scalar | Self::Positive => Vec::new(),
            Self::Velocity(a) | Self::Vector(a) | Self::Axial(a) | Self::Position(a) => vec![a],
            Self::Tensor(a, b) => vec![a, b],
        }
    }

    /// The same sort of component, along other axes. Those of a tensor are put in order.
    pub(crate) fn along(self, axes: &[usize]) -> Self {
        match self {
            Self::Scalar | Self::Positive => self,
            Self::Velocity(_) => Self::Velocity(axes[0]),
            Self::Vector(_) => Self::Vector(axes[0]),
            Self::Axial(_) => Self::Axial(axes[0]),
            Self::Position(_) => Self::Position(axes[0]),
            Self::Tensor(..) => Self::Tensor(axes[0].min(axes[1]), axes[0].max(axes[1])),
        }
    }
}

/// What a field is beside its kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// It is advanced in time, from any data.
    #[default]
    Ordinary,
    /// It never changes, as a sea bed does not. The solver need not return it. It rules out boosts.
    Static,
    /// Only its differences count, as with the pressure of an incompressible flow.
    UpToConstant,
    /// It is a component of a vector that is sent without divergence.
    DivergenceFree,
    /// It is sent with a mean of zero, as the vorticity of a periodic flow must be.
    ZeroMean,
    /// It never changes, but moves with the particles, as their masses do. The solver need not
    /// return it.
    Carried,
    /// It is static, and drives a steady problem. If no end is `fixed`, it is sent with an integral
    /// of zero, and the other fields count only up to a constant.
    Source,
}

impl Role {
    /// Whether the solver is given the field, and is not meant to change it.
    #[doc(hidden)]
    pub fn is_given(self) -> bool {
        matches!(self, Self::Static | Self::Carried | Self::Source)
    }

    fn is_ordinary(&self) -> bool {
        *self == Self::Ordinary
    }
}

/// Which part of a complex number a quantity is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Part {
    /// Both, until an equation takes it apart.
    Whole,
    Real,
    Imaginary,
}

/// A field or a parameter: all that a transformation needs to know of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Quantity {
    /// The name under which a scheme finds it.
    pub name: String,
    /// How it follows a change of units.
    pub dimension: Dimension,
    /// How it follows a change of frame.
    pub kind: Kind,
    /// Where random cases put its values, in the original frame.
    pub range: [f64; 2],
    /// What a field is beside its kind.
    #[serde(default, skip_serializing_if = "Role::is_ordinary")]
    pub role: Role,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) part: Option<Part>,
}

impl Quantity {
    /// A scalar of either sign, drawn from −1 to 1.
    pub fn scalar(name: &str, dimension: Dimension) -> Self {
        Self {
            name: name.into(),
            dimension,
            kind: Kind::Scalar,
            range: [-1.0, 1.0],
            role: Role::Ordinary,
            part: None,
        }
    }

    /// A scalar above zero, drawn from 0.5 to 2.
    pub fn positive(name: &str, dimension: Dimension) -> Self {
        Self { kind: Kind::Positive, ..Self::scalar(name, dimension) }.within(0.5, 2.0)
    }

    /// The velocity component along `axis` (0 is x), drawn from −1 to 1.
    pub fn velocity(name: &str, axis: usize) -> Self {
        Self { kind: Kind::Velocity(axis), ..Self::scalar(name, Dimension::VELOCITY) }
    }

    /// A quantity of any kind, drawn from a range that suits the kind.
    pub fn new(name: &str, kind: Kind, dimension: Dimension) -> Self {
        let range = match kind {
            Kind::Positive => [0.5, 2.0],
            // Inside every domain that is drawn.
            Kind::Position(_) => [1.0, 2.0],
            // The diagonal dominates, as it must in a conductivity.
            Kind::Tensor(a, b) if a == b => [0.1, 0.2],
            Kind::Tensor(..) => [-0.04, 0.04],
            _ => [-1.0, 1.0],
        };
        Self { kind: kind.along(&kind.axes()), range, ..Self::scalar(name, dimension) }
    }

    /// Gives a field a role.
    pub fn role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    /// Says that a field of particles never changes, but moves with them: [`Role::Carried`].
    pub fn carried(self) -> Self {
        self.role(Role::Carried)
    }

    /// Makes a field complex. An equation holds `psi` as the two fields `psi_re` and `psi_im`, each
    /// within the range, and gains the symmetry `phase`.
    pub fn complex(mut self) -> Self {
        self.part = self.part.or(Some(Part::Whole));
        self
    }

    /// Draws it from this range instead.
    pub fn within(mut self, low: f64, high: f64) -> Self {
        self.range = [low, high];
        self
    }

    /// Gives it this one value.
    pub fn fixed(self, value: f64) -> Self {
        self.within(value, value)
    }

    /// The axis along which it points, if it is a velocity component.
    pub fn axis(&self) -> Option<usize> {
        match self.kind {
            Kind::Velocity(axis) => Some(axis),
            _ => None,
        }
    }
}
