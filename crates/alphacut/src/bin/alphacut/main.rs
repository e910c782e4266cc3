//! The `alphacut` command: arguments in, the library's answers out.

mod args;
mod commands;
mod console;
mod report;
mod session;
mod table;

use std::process::ExitCode;

use clap::Parser;

use crate::args::Cli;
use crate::session::Session;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let session = Session::start(cli.general);
    let status = commands::run(&session, cli.command).unwrap_or_else(|error| session.fail(&error));
    ExitCode::from(status as u8)
}
