//! A solver that is started for each call, and has its requests and replies in files.

use std::sync::Arc;

use anyhow::{Result, ensure};
use galilei_checker::Quantity;
use galilei_solvers::{Files, Launch, ReplyNames, Scratch};

use crate::config::Config;

/// The solver, and the folder that holds its calls.
pub(super) fn solver(
    launch: Launch,
    config: &Config,
    scheme_parameters: Vec<Quantity>,
) -> Result<(Files, Arc<Scratch>)> {
    ensure!(
        launch.mentions("folder") || (launch.mentions("request") && launch.mentions("reply")),
        "with `--protocol files`, the command needs `{{request}}` and `{{reply}}`, or `{{folder}}`"
    );
    let formats =
        (config.request_format.unwrap_or_default(), config.reply_format.unwrap_or_default());
    let renamed = config.reply_names.clone().unwrap_or_default();
    let names = ReplyNames::new(formats.1, renamed, config.reply_columns.clone())?;
    let place = config.scratch.clone().unwrap_or(".".into());
    let folder = Arc::new(Scratch::within(&place)?);
    Ok((Files::new(launch, formats, folder.clone(), scheme_parameters).reply_names(names), folder))
}

/// Under another protocol they would be ignored.
pub(super) fn refuse_its_settings(launch: &Launch, config: &Config) -> Result<()> {
    ensure!(
        config.request_format.is_none()
            && config.reply_format.is_none()
            && !launch.mentions("request")
            && !launch.mentions("reply"),
        "`{{request}}`, `{{reply}}` and their formats need `--protocol files`"
    );
    ensure!(
        config.reply_names.is_none() && config.reply_columns.is_none(),
        "--reply-names and --reply-columns describe a reply in a file, so they need `--protocol files`"
    );
    Ok(())
}
