//! Replies in files, sound and spoilt.

use std::time::SystemTime;

use serde_json::{Value, json};

pub fn write(form: &str, request: &Value, mut u: Vec<f64>, path: &str) {
    if request["variant"]["blocks"] == 2 && std::env::var("THIN_HALO").is_ok_and(|n| n == "2") {
        let middle = u.len() / 2;
        u[middle] = u[middle - 1];
    }
    let x: Vec<f64> = serde_json::from_value(request["x"][0].clone()).unwrap();
    let json = format!("{:#}\n", json!({"id": request["id"], "fields": {"u": u}}));
    // Backwards, so that only the coordinates can tell the order.
    let rows = |row: fn(f64, f64) -> String| -> String {
        x.iter().zip(&u).rev().map(|(&x, &u)| row(x, u)).collect()
    };
    let table = format!("x,u\n{}", rows(|x, u| format!("{x:e},{u:e}\n")));
    let text = match form {
        "json" | "old" => json,
        "half-json" => json[..json.len() / 2].into(),
        "other-id" => json!({"id": 0, "fields": {"u": u}}).to_string(),
        "text" => format!(
            "reply {}\nu\n{}end\n",
            request["id"],
            u.iter().map(|u| format!("{u:e}\n")).collect::<String>()
        ),
        "table" => table,
        "cut-number" => table[..table.len() - 6].into(),
        "short-table" => table.lines().take(4).map(|line| format!("{line}\n")).collect(),
        "one-place" => format!("x,u\n{}", rows(|_, u| format!("0,{u:e}\n"))),
        "vtk" => format!(
            "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_GRID\nDIMENSIONS {n} 1 1\nPOINTS {n} double\n{}POINT_DATA {n}\nSCALARS u double\nLOOKUP_TABLE default\n{}",
            rows(|x, _| format!("{x:e} 0 0\n")),
            rows(|_, u| format!("{u:e}\n")),
            n = x.len()
        ),
        "empty" => String::new(),
        _ => return,
    };
    std::fs::write(path, text).unwrap();
    if form == "old" {
        std::fs::File::options()
            .write(true)
            .open(path)
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
}
