//! Answer the queries in a fuzzyDL file.

use crate::report::Status;
use crate::session::Session;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {}

pub(crate) fn run(_: &Session, _: &Args) -> anyhow::Result<Status> {
    anyhow::bail!("this command is not built yet")
}
