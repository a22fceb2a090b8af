pub(crate) mod check;
pub(crate) mod converge;
pub(crate) mod init;
pub(crate) mod replay;
pub(crate) mod report;
pub(crate) mod serve;
mod setup;

use clap::CommandFactory;

pub(crate) fn completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut crate::arguments::Arguments::command(),
        "galilei",
        &mut script,
    );
    crate::output::print(&String::from_utf8_lossy(&script))
}
