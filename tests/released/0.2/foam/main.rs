//! Stands in for an OpenFOAM solver. It damps `U` and `p` in each step, which keeps every symmetry.
//! If the case has `constant/waves`, it also uses each entry there as its kind requires.
//!
//! Usage, in a case: `foam-0-2 [spoil]`. That spoils the first cell, and so does `SPOIL=yes`. The
//! number of steps is added to the file that `STEPS_LOG` names.

mod words;

use std::io::Write;
use std::path::Path;

use words::Words;

const DAMPING: f64 = 0.875;

fn latest_time() -> (f64, String) {
    let names = std::fs::read_dir(".").unwrap().map(|entry| entry.unwrap().file_name());
    let times = names.filter_map(|name| {
        let name = name.into_string().ok()?;
        Some((name.parse::<f64>().ok()?, name))
    });
    times.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

/// A velocity that follows the frame only if every entry does.
fn drift(waves: &Words) -> [f64; 3] {
    let [heading, spin, strain, shear, centre, period] =
        ["heading", "spin", "strain", "shear", "centre", "period"]
            .map(|key| waves.numbers(key).unwrap());
    let points = Words::read("constant/polyMesh/points").unwrap().list();
    let symmetric = [0, 1, 2, 1, 3, 4, 2, 4, 5].map(|component| strain[component]);
    [0, 1, 2].map(|i| {
        let (j, k) = ((i + 1) % 3, (i + 2) % 3);
        let turned = (spin[j] * heading[k] - spin[k] * heading[j]) * period[0];
        let deformed = (0..3).map(|j| (symmetric[3 * i + j] + shear[3 * i + j]) * heading[j]);
        let middle = points.iter().skip(i).step_by(3).sum::<f64>() / (points.len() / 3) as f64;
        heading[i] + turned + deformed.sum::<f64>() + (centre[i] - middle) / period[0]
    })
}

fn main() {
    let controls = Words::read("system/controlDict").unwrap();
    let control = |key: &str| controls.numbers(key).unwrap()[0];
    let (start, folder) = latest_time();
    let steps = match controls.is("stopAt", "endTime") {
        true => ((control("endTime") - start) / control("deltaT")).round(),
        false => control("writeInterval"),
    };
    if let Ok(log) = std::env::var("STEPS_LOG") {
        let mut log = std::fs::File::options().create(true).append(true).open(log).unwrap();
        log.write_all(format!("{steps}\n").as_bytes()).unwrap();
    }

    let mut files = ["U", "p"].map(|name| Words::read(Path::new(&folder).join(name)).unwrap());
    let [mut u, mut p] = files.each_ref().map(|file| file.numbers("internalField").unwrap());
    let waves = Words::read("constant/waves");
    for _ in 0..steps as usize {
        u.iter_mut().chain(&mut p).for_each(|value| *value *= DAMPING);
        if let Some(waves) = &waves {
            u.iter_mut().zip(drift(waves).iter().cycle()).for_each(|(u, drift)| *u += drift);
            p[waves.numbers("source").unwrap()[0] as usize] +=
                files[1].numbers("ambient").unwrap()[0];
        }
    }
    if std::env::args().len() > 1 || std::env::var("SPOIL").is_ok_and(|word| word == "yes") {
        p[0] *= 1.25;
    }

    files[0].set_cells(&u, 3);
    files[1].set_cells(&p, 1);
    let end = (start + steps * control("deltaT")).to_string();
    std::fs::create_dir(&end).unwrap();
    for (name, file) in ["U", "p"].into_iter().zip(files) {
        std::fs::write(Path::new(&end).join(name), file.text()).unwrap();
    }
}
