use galilei_core::Transform;

use super::helpers::*;
use crate::case::{Case, SOLUTION, Settings, Time};
use crate::frames::MOTION;
use crate::preparing::{boost_directions, movable, versions, why_unmovable};
use crate::tables::Tables;

fn tables() -> Tables {
    Tables::with("").unwrap()
}

fn at_rest() -> Case {
    let mut case = fixture();
    case.fields[0].entries.put(entries("internalField uniform (0 0 0);").0.remove(0));
    case
}

#[test]
fn a_uniform_field_is_stirred_within_its_plane_unless_the_tables_say_not() {
    let stirred = versions(&at_rest(), &tables(), 4, false).remove(0);
    let values = stirred.case.fields[0].in_cells(6).unwrap().values;
    let mut along_x: Vec<f64> = values.iter().copied().step_by(3).collect();
    along_x.sort_by(f64::total_cmp);
    // A tenth of the lid's speed.
    assert!(
        along_x.is_sorted_by(|a, b| a < b) && (0.15..=0.3).contains(&along_x[5].max(-along_x[0]))
    );
    assert!(values.iter().skip(2).step_by(3).all(|&across| across == 0.0));
    assert_eq!(stirred.case.fields[1], fixture().fields[1]);
    assert_eq!(stirred.changes, ["a smooth wave is added to the uniform `U`"]);

    let still = Tables::with("[[stirred]]\nnames = ['.*']\nshare = 0").unwrap();
    assert!(versions(&at_rest(), &still, 4, false).iter().all(|it| it.case == at_rest()));
}

#[test]
fn multigrid_is_replaced_first_and_the_case_as_it_is_comes_last() {
    for (transonic, solver) in [("no", "PCG"), ("yes", "PBiCGStab")] {
        let text = format!(
            "solvers {{ \"p.*\" {{ solver GAMG; }} U {{ solver GAMG; }} }} SIMPLE {{ transonic {transonic}; }}"
        );
        let case = with_file(SOLUTION, &text);
        let all = versions(&case, &tables(), 4, false);
        let solvers = all[0].case.entries(SOLUTION).unwrap().dictionary("solvers").unwrap();
        let names =
            ["p.*", "U"].map(|key| solvers.dictionary(key).unwrap().word("solver").unwrap());
        assert_eq!((names, all.len(), &all[1].case), ([solver, "GAMG"], 2, &case));
    }
}

#[test]
fn a_boost_runs_along_slip_walls_and_across_gravity() {
    let mut case = fixture();
    assert_eq!(boost_directions(&case, &tables()), [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]);
    case.settings.set("constant/g", Settings::of(entries("value (-9 0 0);")));
    assert_eq!(boost_directions(&case, &tables()), [[0.0, 1.0, 0.0]]);
    *case.fields[0].conditions_mut().next().unwrap().1 = entries("type slip;");
    assert!(why_unmovable(&case, &tables()).unwrap().contains("slip wall"));
    assert!(why_unmovable(&with_file(MOTION, "solver solidBody;"), &tables()).is_some());
}

#[test]
fn a_boosted_case_has_moving_walls_and_a_mesh_that_has_moved_since_time_zero() {
    let case = Case { start: Time::at(2.0), ..with_lid("type noSlip;") };
    let case = movable(&case, 4, &[], &tables()).case;
    let boosted = moved(&case, &Transform::boost([3.0, 0.0, 0.0])).unwrap();
    assert_eq!(on_the_lid(&boosted, "value"), "uniform (3 0 0)");
    assert_eq!(text(boosted.entries(MOTION).unwrap().get("velocity")), "(3 0 0)");
    assert_eq!((&boosted.mesh, &boosted.fields[1]), (&case.mesh, &case.fields[1]));
    assert_eq!(boosted.moved_points.unwrap()[0][0], case.mesh.points[0][0] + 6.0);
    let spinning = with_file("constant/MRFProperties", "a { omega 2; }");
    assert!(moved(&spinning, &Transform::boost([3.0, 0.0, 0.0])).is_err());
}
