//! One run of the command: its inputs, its outputs and its clock.

use std::error::Error as _;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use alphacut::{Error, Format, Input, Limit, Ontology, Options};
use anyhow::{Context, bail};
use clap::ValueEnum;
use serde_json::json;

use crate::args::{Ask, Destination, General, Source, Style};
use crate::console::Console;
use crate::report::{Keys, Namer, Report, Status, Terms, diagnostics};

/// How long after the timeout the process is ended, if no step has noticed by itself.
const GRACE: Duration = Duration::from_millis(500);

pub(crate) struct Session {
    pub(crate) console: Console,
    general: General,
    start: Instant,
    /// Held while output is written, so that the watchdog never leaves half of it. It is set once
    /// the answer is out.
    is_done: Arc<Mutex<bool>>,
}

pub(crate) fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

impl Session {
    pub(crate) fn start(general: General) -> Self {
        let session = Self {
            console: Console::new(general.quiet),
            general,
            start: Instant::now(),
            is_done: Arc::default(),
        };
        if let Some(timeout) = session.general.timeout {
            let watchdog = Self {
                console: session.console.clone(),
                general: session.general.clone(),
                is_done: Arc::clone(&session.is_done),
                ..session
            };
            std::thread::spawn(move || watchdog.watch(timeout));
        }
        session
    }

    /// Reading and compiling do not look at the clock, so this does it for them.
    fn watch(&self, timeout: Duration) {
        std::thread::sleep(timeout.saturating_add(GRACE));
        let is_done = self.lock();
        if !*is_done {
            self.console.clear_progress();
            _ = Report::undecided(Limit::Time).write(
                &mut io::stdout(),
                self.plain_style(),
                &Terms::default(),
                &str::to_owned,
            );
            std::process::exit(Status::Undecided as i32);
        }
    }

    fn lock(&self) -> MutexGuard<'_, bool> {
        self.is_done.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn plain_style(&self) -> Style {
        if self.general.json { Style::Json } else { Style::Text }
    }

    pub(crate) fn is_json(&self) -> bool {
        self.general.json
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.general.timeout.map(|timeout| timeout.saturating_sub(self.elapsed()))
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        options.lenient = self.general.lenient;
        options
    }

    pub(crate) fn input(path: &Path) -> anyhow::Result<Input> {
        if !is_dash(path) {
            return Ok(Input::file(path));
        }
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
        Ok(Input::bytes("standard input", bytes))
    }

    pub(crate) fn read(&self, source: &Source) -> anyhow::Result<Ontology> {
        self.read_with(source, |_| {})
    }

    /// Reads with the options of the command line, as `adjust` leaves them.
    pub(crate) fn read_with(
        &self,
        source: &Source,
        adjust: impl FnOnce(&mut Options),
    ) -> anyhow::Result<Ontology> {
        let mut options = self.options();
        (options.logic, options.levels, options.inclusion) =
            (source.logic, source.levels, source.inclusion);
        (options.unique_names, options.engine, options.encoding) =
            (source.unique_names, source.engine, source.encoding);
        (options.catalog, options.prefixes) = (source.catalog.clone(), source.prefix.clone());
        options.max_axioms = source.max_axioms.unwrap_or(options.max_axioms);
        options.threads = source.threads.map(usize::from);
        adjust(&mut options);
        let paths = std::iter::once(&source.file).chain(&source.merge);
        let mut ontology = Ontology::read(
            paths.map(|path| Self::input(path)).collect::<anyhow::Result<Vec<_>>>()?,
            &options,
        )?;
        self.console.warnings(ontology.warnings());
        self.console.skipped(ontology.skipped());
        ontology.set_timeout(self.time_left());
        if let Some(report) = self.console.progress() {
            ontology.on_progress(report);
        }
        Ok(ontology)
    }

    pub(crate) fn terms(ontology: &Ontology) -> Terms {
        let mut terms =
            Terms { words: vec![format!("{} logic", ontology.logic())], ..Terms::default() };
        terms.keys.insert("logic".to_owned(), json!(ontology.logic().to_string()));
        if let Some(levels) = ontology.levels() {
            terms.words.push(format!(
                "{levels} levels, {}",
                if ontology.was_rounded() { "rounded" } else { "nothing rounded" }
            ));
            terms.keys.extend([
                ("levels".to_owned(), json!(levels)),
                ("rounded".to_owned(), json!(ontology.was_rounded())),
            ]);
        }
        terms.with_diagnostics(ontology.warnings(), ontology.skipped())
    }

    /// Reads the ontology, lets `question` make the report, and shows it as `ask` says.
    pub(crate) fn answer(
        &self,
        ask: &Ask,
        question: impl FnOnce(&mut Ontology) -> anyhow::Result<Report>,
    ) -> anyhow::Result<Status> {
        let output = ask.output.as_deref().filter(|path| !is_dash(path));
        let style = self.style(ask.format, output)?;
        let mut ontology = self.read(&ask.source)?;
        self.protect(output, ontology.documents().iter().map(Path::new))?;
        let (report, terms) = (question(&mut ontology)?, Self::terms(&ontology));
        if matches!(style, Style::Csv | Style::Tsv) || output.is_some() {
            self.console.note(&crate::console::printable(&report.title(&terms)));
        }
        let status = self.show(&report, output, style, &terms, &|iri| ontology.short_name(iri));
        // Freeing a large ontology piece by piece takes longer than the system needs for it.
        std::mem::forget(ontology);
        status
    }

    /// How to show an answer: as chosen, or as the name of the output says.
    pub(crate) fn style(
        &self,
        chosen: Option<Style>,
        output: Option<&Path>,
    ) -> anyhow::Result<Style> {
        let by_extension = output
            .and_then(Path::extension)
            .and_then(|extension| Style::from_str(&extension.to_string_lossy(), true).ok());
        Ok(match chosen {
            Some(style) if self.general.json && style != Style::Json => {
                bail!("--json and --format ask for different formats")
            }
            _ if self.general.json => Style::Json,
            chosen => chosen.or(by_extension).unwrap_or(Style::Text),
        })
    }

    pub(crate) fn show(
        &self,
        report: &Report,
        output: Option<&Path>,
        style: Style,
        terms: &Terms,
        name: Namer<'_>,
    ) -> anyhow::Result<Status> {
        self.write_to(output, |out| Ok(report.write(out, style, terms, name)?), true)?;
        Ok(report.status)
    }

    /// Shows the summary of a command that writes an ontology. It is a note if the ontology itself
    /// has gone to standard output.
    pub(crate) fn summarise(
        &self,
        destination: &Destination,
        report: &Report,
        terms: &Terms,
        name: Namer<'_>,
    ) -> anyhow::Result<Status> {
        if destination.output.as_deref().is_some_and(|path| !is_dash(path)) {
            let is_silent =
                self.general.quiet && !self.general.json && report.status == Status::Yes;
            return if is_silent {
                Ok(report.status)
            } else {
                self.show(report, None, self.plain_style(), terms, name)
            };
        }
        let mut text = Vec::new();
        report.write(&mut text, Style::Text, terms, name)?;
        let text = String::from_utf8_lossy(&text);
        if report.status == Status::Yes {
            self.console.note(text.trim_end());
        } else {
            _ = writeln!(io::stderr(), "{}", text.trim_end());
        }
        Ok(report.status)
    }

    /// The syntax to write in. It is asked before any work, so that a slip costs no time.
    pub(crate) fn syntax(&self, destination: &Destination) -> anyhow::Result<Format> {
        let Some(path) = destination.output.as_deref().filter(|path| !is_dash(path)) else {
            if self.general.json {
                bail!("--json needs -o FILE, since the ontology would go to standard output too");
            }
            return Ok(destination.format.unwrap_or(Format::Functional));
        };
        let by_extension = path
            .extension()
            .and_then(|extension| Format::from_extension(&extension.to_string_lossy()));
        destination.format.or(by_extension).with_context(|| {
            format!("the name {} does not tell the syntax: end it in .owl, .owx, .ofn, .omn, .ttl, .nt or .fdl, or give --format", path.display())
        })
    }

    /// Writes an ontology, unless that would replace one of `inputs`.
    pub(crate) fn write<'p, T>(
        &self,
        destination: &Destination,
        inputs: impl Iterator<Item = &'p Path>,
        write: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
    ) -> anyhow::Result<T> {
        let output = destination.output.as_deref().filter(|path| !is_dash(path));
        self.protect(output, inputs)?;
        Ok(self.write_to(output, write, false)?)
    }

    fn write_to<T>(
        &self,
        output: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> Result<T, Error>,
        is_last: bool,
    ) -> Result<T, Error> {
        let mut is_done = self.lock();
        *is_done = is_last;
        if is_last || output.is_none() {
            self.console.clear_progress();
        }
        let Some(path) = output else {
            let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
            let result = write(&mut out)?;
            out.flush()?;
            return Ok(result);
        };
        alphacut::save(path, write)
    }

    pub(crate) fn protect<'p>(
        &self,
        output: Option<&Path>,
        mut inputs: impl Iterator<Item = &'p Path>,
    ) -> anyhow::Result<()> {
        if let Some(target) = output
            .and_then(|path| path.canonicalize().ok())
            .filter(|target| target.is_file() && !self.general.force)
            && let Some(input) =
                inputs.find(|input| input.canonicalize().is_ok_and(|input| input == target))
        {
            bail!(
                "the output would replace the input {}: choose another name, or give --force",
                input.display()
            );
        }
        Ok(())
    }

    pub(crate) fn fail(&self, error: &anyhow::Error) -> Status {
        *self.lock() = true;
        self.console.clear_progress();
        let ours = error.downcast_ref::<Error>();
        let io = ours.and_then(|error| error.source()?.downcast_ref::<io::Error>());
        // The reader of a pipe has all that it wants, as `head` does.
        if io.is_some_and(|fault| fault.kind() == io::ErrorKind::BrokenPipe) {
            return Status::Yes;
        }
        let errors = match ours {
            Some(error) => {
                self.console.errors(error.diagnostics());
                diagnostics(error.diagnostics())
            }
            None => {
                self.console.error(&format!("{error:#}"));
                json!([{"cause": format!("{error:#}")}])
            }
        };
        let report = match ours.and_then(Error::limit) {
            Some(limit) => Report::undecided(limit),
            None => Report::new(Status::BadInput, "", Keys(&["errors"], [errors])),
        };
        if self.general.json {
            _ = report.write(&mut io::stdout(), Style::Json, &Terms::default(), &str::to_owned);
        }
        report.status
    }
}
