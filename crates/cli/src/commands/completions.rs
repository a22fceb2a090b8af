use clap::CommandFactory;

use crate::arguments::Arguments;
use crate::terminal;

pub(crate) fn run(shell: clap_complete::Shell) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "galilei", &mut script);
    terminal::print(&String::from_utf8_lossy(&script))
}
