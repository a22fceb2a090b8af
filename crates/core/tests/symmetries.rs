//! The symmetries that follow from an equation's table.

use galilei_core::{Equation, Symmetry, equations};

#[test]
fn scalings_follow_from_the_parameters() {
    assert_eq!(equations::burgers().scalings(), [[1, 2, 0]]);
    assert_eq!(equations::kdv().scalings(), [[1, 3, 0]]);
    assert_eq!(equations::shallow_water().scalings(), [[2, 1, 0]]);
    assert_eq!(equations::euler().scalings().len(), 3);
}

#[test]
fn a_missing_symmetry_is_refused_with_the_reason() {
    let refusal =
        |equation: Equation, symmetry| equation.require(symmetry).unwrap_err().to_string();
    assert!(refusal(equations::kdv(), Symmetry::Reflection).contains("odd in x"));
    assert!(
        refusal(equations::heat(), Symmetry::Boost).contains("no field or parameter is a velocity")
    );
    assert!(refusal(equations::burgers(), Symmetry::Rotation).contains("two dimensions"));
    assert!(refusal(equations::heat(), Symmetry::TimeInversion).contains("only Burgers"));
}
