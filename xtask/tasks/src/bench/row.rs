/// One measurement, beside its goal.
pub struct Row {
    pub what: String,
    pub measured: String,
    pub goal: &'static str,
    pub met: bool,
}
