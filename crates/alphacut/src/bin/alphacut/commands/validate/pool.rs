//! Checks ontologies side by side, and has a result for each even if the time runs out.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use alphacut::Limit;

use super::Args;
use super::check::{Job, Terms, time_until};
use super::outcome::Checked;
use crate::session::Session;

/// The stack that a main thread has.
const STACK: usize = 8 << 20;

/// How long after the timeout a check may take to hand in what it has.
const GRACE: Duration = Duration::from_millis(150);

pub(super) fn check_all(session: &Session, args: &Args, jobs: Vec<Job>) -> Vec<Checked> {
    let deadline = session.time_left().and_then(|left| Instant::now().checked_add(left));
    let terms = Terms { args: args.clone(), is_lenient: session.options().lenient, deadline };
    let shared = Arc::new((jobs, terms, AtomicUsize::new(0)));
    let (jobs, terms, _) = &*shared;
    let (sender, receiver) = mpsc::channel();
    let threads = args.threads.or(thread::available_parallelism().ok());
    // The threads are not joined, since one that is reading a file does not look at the clock.
    for _ in 0..threads.map_or(1, NonZeroUsize::get).min(jobs.len()) {
        let (shared, sender) = (Arc::clone(&shared), sender.clone());
        let work = move || {
            let (jobs, terms, next) = &*shared;
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(index) else { return };
                let checked = catch_unwind(AssertUnwindSafe(|| job.check(terms)));
                let checked =
                    checked.unwrap_or_else(|_| job.unchecked(terms, "alphacut has a bug"));
                _ = sender.send((index, checked));
            }
        };
        _ = thread::Builder::new().stack_size(STACK).spawn(work);
    }
    drop(sender);
    let (mut results, progress) = (vec![None; jobs.len()], session.console.progress());
    let patience = || time_until(deadline.map(|it| it + GRACE)).unwrap_or(Duration::MAX);
    for done in 1..=jobs.len() {
        let Ok((index, checked)) = receiver.recv_timeout(patience()) else { break };
        results[index] = Some(checked);
        progress.iter().for_each(|report| report(done, jobs.len()));
    }
    let late = |job: &Job| job.unchecked(terms, &Limit::Time.to_string());
    jobs.iter().zip(results).map(|(job, checked)| checked.unwrap_or_else(|| late(job))).collect()
}
