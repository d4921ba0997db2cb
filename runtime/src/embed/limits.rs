//! Limits on one query, and the thread that enforces them.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use plc_engine::machine::{Interrupt, Interrupter};

use super::raw::Engine;
use super::store::HOST;
use super::{Error, Result, Store};

/// How long a clean-up handler may run once its query has been stopped.
const GRACE: Duration = Duration::from_millis(250);

/// What one query may use. See [`Machine::within`](super::Machine::within).
///
/// ```
/// use std::time::Duration;
/// use plc_runtime::embed::{Error, Limits, Machine};
///
/// let limits = Limits::new().time(Duration::from_millis(20)).memory(1 << 20);
/// let answer = Machine::new()?.within(limits).query::<()>("repeat, fail").first();
/// assert_eq!(answer, Err(Error::TimeLimit));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    time: Option<Duration>,
    memory: Option<usize>,
    cancellation: Option<Cancellation>,
}

impl Limits {
    /// No limits but the machine's own: a gigabyte of memory.
    pub fn new() -> Limits {
        Limits::default()
    }

    /// Ends the query with [`Error::TimeLimit`] this long after it was made. Prolog cannot catch
    /// that, but its clean-up handlers run. A call that is blocked, or in Rust code, ends first.
    #[must_use]
    pub fn time(self, time: Duration) -> Limits {
        Limits { time: Some(time), ..self }
    }

    /// Sets the bytes that live terms and stacks may take; clauses and atoms do not count. Passing
    /// it raises a resource error, which is [`Error::MemoryLimit`] unless Prolog catches it.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Limits {
        Limits { memory: Some(bytes), ..self }
    }

    /// Ends the query with [`Error::Cancelled`] on request, in the way that a time limit does.
    #[must_use]
    pub fn cancellation(self, cancellation: &Cancellation) -> Limits {
        Limits { cancellation: Some(cancellation.clone()), ..self }
    }

    pub(super) fn impose(self, m: &mut Engine) -> Result<()> {
        if let Some(bytes) = self.memory {
            m.services[&HOST].usual_memory = Some(m.stack_limit());
            m.set_stack_limit(bytes);
            m.rearm();
        }
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        if deadline.is_some() || self.cancellation.is_some() {
            let cancellation = self.cancellation.unwrap_or_default();
            m.services[&HOST].watch = Some(Watch::start(deadline, cancellation, m.interrupter())?);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn lift(m: &mut Engine) {
        if m.services[&HOST].watch.is_some() {
            m.services[&HOST].watch = None;
        }
        if let Some(bytes) = m.services[&HOST].usual_memory.take() {
            m.set_stack_limit(bytes);
        }
    }
}

/// Stops queries from any thread. Its clones are the same switch, and it stays thrown.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<(Mutex<bool>, Condvar)>);

impl Cancellation {
    /// One that has not been cancelled.
    pub fn new() -> Cancellation {
        Cancellation::default()
    }

    /// Stops every query that has this among its [`Limits`], now or later.
    pub fn cancel(&self) {
        *self.lock() = true;
        self.0.1.notify_all();
    }

    /// Whether [`cancel`](Cancellation::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        *self.lock()
    }

    fn lock(&self) -> MutexGuard<'_, bool> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A thread that interrupts a machine once a limit is passed, and again until it is dropped.
pub(super) struct Watch {
    deadline: Option<Instant>,
    cancellation: Cancellation,
    is_over: Arc<AtomicBool>,
    /// Whether the query has seen for itself that a limit is passed.
    is_noticed: Arc<AtomicBool>,
    interrupter: Interrupter,
    thread: Option<JoinHandle<()>>,
}

impl Watch {
    fn start(
        deadline: Option<Instant>,
        cancellation: Cancellation,
        interrupter: Interrupter,
    ) -> Result<Watch> {
        let is_over = Arc::new(AtomicBool::new(false));
        let is_noticed = Arc::new(AtomicBool::new(false));
        let watch = {
            let (is_noticed, interrupter) = (is_noticed.clone(), interrupter.clone());
            let (cancellation, is_over) = (cancellation.clone(), is_over.clone());
            move || {
                let (mut is_cancelled, mut is_first) = (cancellation.lock(), true);
                while !is_over.load(SeqCst) {
                    let now = Instant::now();
                    let mut wait = deadline.map_or(Duration::MAX, |at| at - now);
                    if *is_cancelled || wait.is_zero() {
                        if !(std::mem::take(&mut is_first) && is_noticed.load(SeqCst)) {
                            interrupter.raise(Interrupt::Abort);
                        }
                        wait = GRACE;
                    }
                    let woken = cancellation.0.1.wait_timeout(is_cancelled, wait);
                    is_cancelled = woken.unwrap_or_else(PoisonError::into_inner).0;
                }
                interrupter.withdraw(Interrupt::Abort);
            }
        };
        let thread = Some(thread::Builder::new().stack_size(1 << 16).spawn(watch)?);
        Ok(Watch { deadline, cancellation, is_over, is_noticed, interrupter, thread })
    }

    fn verdict(&self) -> Result<()> {
        let is_cancelled = self.cancellation.lock();
        if !*is_cancelled && self.deadline.is_none_or(|deadline| Instant::now() < deadline) {
            return Ok(());
        }
        // This stands for the first interrupt, which would otherwise land in the cleanups.
        if !self.is_noticed.swap(true, SeqCst) {
            self.interrupter.withdraw(Interrupt::Abort);
        }
        Err(if *is_cancelled { Error::Cancelled } else { Error::TimeLimit })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        // Under the lock, so that the thread cannot miss it between its test and its wait.
        let lock = self.cancellation.lock();
        self.is_over.store(true, SeqCst);
        drop(lock);
        self.cancellation.0.1.notify_all();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

impl Store<'_> {
    /// Fails if the query is out of time, or cancelled. Rust code that runs long can ask this.
    #[inline]
    pub fn check_limits(&self) -> Result<()> {
        self.engine(|m| m.services[&HOST].watch.as_ref().map_or(Ok(()), Watch::verdict))
    }
}
