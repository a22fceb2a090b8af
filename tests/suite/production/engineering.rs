//! OpenFOAM cases as engineers have them: decomposed, with rotating zones, tables and walls that move.

use super::cavity::{CHECK, cavity, result, tutorial};
use super::shell::{output, run};

const THREE: &str = "--quick --only renumbering,space-shift,reflection";
const AS_PIMPLE: &str = r#"
    sed -i s/icoFoam/pimpleFoam/ system/controlDict
    sed -i 's/^PISO/PIMPLE/; s/^    U$/    "U.*"/' system/fvSolution
    sed -i 's/default  *none/default Gauss linear/' system/fvSchemes
    echo 'transportModel Newtonian;' >> constant/transportProperties
    dictionary() { echo "FoamFile { version 2.0; format ascii; class dictionary; object a; } $2" > $1; }
    dictionary constant/turbulenceProperties 'simulationType laminar;'
"#;

#[test]
#[ignore = "needs OpenFOAM"]
fn pimple_foam_is_galilean_invariant_only_with_a_fixed_weight_for_ddt_corr() {
    let folder = cavity(AS_PIMPLE);
    let check = format!("{CHECK} --quick --only boost");
    let boost = result(&run(&folder, &check).says(1, &[]).json(), "boost");
    assert!(boost["defect"].as_f64().unwrap() > 1e-4, "{boost:#}");
    let evidence = boost["diagnosis"]["evidence"].to_string();
    assert!(evidence.contains("exact with `ddt(U) backward 1;`") && evidence.contains("ddtCorr"));

    output(&folder, "echo 'ddtSchemes { ddt(U) backward 1; }' >> case/system/fvSchemes");
    run(&folder, &check).says(0, &[]);
    // From a later time, the boosted mesh starts from where it has got to.
    output(
        &folder,
        "cd case; echo 'endTime 0.1; startFrom latestTime;' >> system/controlDict; pimpleFoam",
    );
    run(&folder, &check).says(0, &[]);
    run(&cavity(""), &check).says(1, &["does not move its mesh"]);
}

#[test]
#[ignore = "needs OpenFOAM"]
fn pitz_daily_gets_a_verdict() {
    let folder = tutorial("incompressible/simpleFoam/pitzDaily", "");
    let report = run(&folder, &format!("{CHECK} {THREE}")).says(0, &["PCG takes the place"]).json();
    for field in ["U", "p", "k", "epsilon"] {
        assert_eq!(result(&report, "reflection")["fields"][field], "compared");
    }
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_rotating_zone_a_porous_one_and_a_table_in_a_file_are_exact() {
    let folder = cavity(&format!(
        r#"{AS_PIMPLE}
        sed -i 's/6 7) (20/6 7) all (20/' system/blockMeshDict
        dictionary constant/MRFProperties 'a {{ cellZone all; nonRotatingPatches (movingWall fixedWalls);
            origin (0.03 0.05 0); axis (0 0 1); omega 2; }}'
        dictionary constant/fvOptions 'a {{ type explicitPorositySource; explicitPorositySourceCoeffs {{
            selectionMode cellZone; cellZone all; type DarcyForchheimer; d (1e3 9e3 1e3); f (0 0 0);
            coordinateSystem {{ origin (0 0 0); e1 (0.6 0.8 0); e2 (-0.8 0.6 0); }} }} }}'
        echo '((0 (1 0 0)) (1 (9 0 0)))' > lid.dat
        echo 'boundaryField {{ movingWall {{ type uniformFixedValue; uniformValue tableFile;
            file "$FOAM_CASE/lid.dat"; }} }}' >> 0/U
        echo notes > constant/README"#
    ));
    run(&folder, &format!("{CHECK} {THREE}")).says(0, &[]);
    run(&folder, &format!("{CHECK} --quick --only units --unit-range 2 --expect units=broken"))
        .says(0, &[]);
    output(&folder, "echo 'ddtSchemes { ddt(U) backward 1; }' >> case/system/fvSchemes");
    run(&folder, &format!("{CHECK} --quick --only units")).says(0, &[]);
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_decomposed_case_is_checked_from_the_time_of_its_ranks_and_is_not_changed() {
    let folder = cavity("sed -i 's/^startFrom.*/startFrom latestTime;/' system/controlDict");
    folder.write(
        "case/system/decomposeParDict",
        "FoamFile { version 2.0; format ascii; class dictionary; object a; }
         numberOfSubdomains 2; method simple; simpleCoeffs { n (2 1 1); delta 0.001; }",
    );
    output(&folder, "cd case; decomposePar; mpirun -n 2 icoFoam -parallel; cp -R . ../before");
    run(&folder, &format!("{CHECK} {THREE}")).says(0, &["at t = 0.5 are put together"]);
    output(&folder, "diff -r before case; rm -r case/0 case/constant/polyMesh");
    run(&folder, &format!("{CHECK} {THREE}")).says(0, &["at t = 0.5 are put together"]);
}

#[test]
#[ignore = "needs OpenFOAM"]
fn the_components_that_laplacian_foam_writes_are_one_vector() {
    let folder = cavity(
        r#"sed -i s/icoFoam/laplacianFoam/ system/controlDict; rm 0/U
        sed 's/0 2 -2 0/0 0 0 1/; s/uniform 0/uniform 300/' 0/p > 0/T; rm 0/p
        echo 'DT 0.01;' >> constant/transportProperties
        echo 'solvers { T { solver PCG; preconditioner DIC; } } SIMPLE { }' >> system/fvSolution"#,
    );
    let report = run(&folder, &format!("{CHECK} --quick")).says(0, &[]).json();
    assert_eq!(result(&report, "rotation")["fields"]["gradT{x,y,z}"], "compared");
}

#[test]
#[ignore = "needs OpenFOAM"]
fn a_gas_follows_the_units_and_what_its_restart_loses_is_named() {
    let folder = tutorial("compressible/rhoCentralFoam/obliqueShock", "");
    let report = run(&folder, &format!("{CHECK} --quick --only units,variant")).says(1, &[]).json();
    let options = &result(&report, "variant")["options"];
    assert_eq!([&result(&report, "units")["verdict"], &options["ranks"]["verdict"]], ["exact"; 2]);
    assert!(options["restart"]["diagnosis"]["evidence"].to_string().contains("p and T fixed"));
}
