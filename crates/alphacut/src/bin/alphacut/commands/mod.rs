//! Each command, from its arguments to its report.

pub(crate) mod ask;
mod classify;
mod engines;
mod explain;
mod model;
pub(crate) mod page;
mod questions;
pub(crate) mod rules;
pub(crate) mod shell;
pub(crate) mod validate;
mod writing;

use alphacut::Answer;
use serde_json::json;

use crate::args::Command;
use crate::report::{Keys, Report, Status};
use crate::session::Session;

pub(crate) fn run(session: &Session, command: Command) -> anyhow::Result<Status> {
    match &command {
        Command::Reduce(args) => writing::reduce(session, args),
        Command::Infer(args) => writing::infer(session, args),
        Command::Annotate(args) => writing::annotate(session, args),
        Command::Convert(args) => writing::convert(session, args),
        Command::Rules(args) => rules::run(session, args),
        Command::Ask(args) => ask::run(session, args),
        Command::Validate(args) => validate::run(session, args),
        Command::Report(args) => page::run(session, args),
        Command::Completions(args) => shell::run(session, args),
        Command::Man => shell::man(session),
        Command::Check(args) if args.cross_check => session.answer(&args.ask, engines::cross_check),
        Command::Check(args) => {
            session.answer(&args.ask, |ontology| explain::check(session, ontology))
        }
        Command::Classify(ask) => session.answer(ask, classify::classify),
        Command::Bounds(args) => {
            session.answer(&args.ask, |ontology| questions::bounds(ontology, &args.statement))
        }
        Command::Entails(args) => {
            session.answer(&args.ask, |ontology| questions::entails(ontology, &args.statement))
        }
        Command::Instances(args) => {
            session.answer(&args.ask, |ontology| questions::instances(ontology, args))
        }
        Command::Explain(args) => session
            .answer(&args.ask, |ontology| explain::explain(ontology, args.statement.as_deref())),
        Command::Model(args) => {
            session.answer(&args.ask, |ontology| model::model(ontology, args.statement.as_deref()))
        }
    }
}

/// The report of an answer, or of why there is none.
fn report<T>(answer: Answer<T>, of_decided: impl FnOnce(T) -> Report) -> Report {
    match answer {
        Answer::Decided(answer) => of_decided(answer),
        Answer::Undecided(limit) => Report::undecided(limit),
        Answer::Inconsistent => Report::new(
            Status::No,
            "the ontology is inconsistent, so there is no answer; `alphacut check` says why",
            Keys(&["consistent"], [json!(false)]),
        ),
    }
}
