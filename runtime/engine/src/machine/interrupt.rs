//! Stopping a running machine from outside: time limits, Ctrl-C and cancellation.
//!
//! An interrupt sets a flag and zeroes the heap's soft limit, so the check that compiled code makes
//! for the collector's sake notices it too.

use std::sync::atomic::{AtomicPtr, AtomicU8, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use super::{Exception, Machine, Outcome};
use plc_term::{AtomMarks, Record, Term};

builtins! {
    "$alarm_start"/3 => det(alarm_start), World, [];
    "$alarm_stop"/1 => det(alarm_stop), State, [];
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Interrupt {
    /// Look whether an alarm is due.
    Alarm = 1,
    /// End the query with [`Exception::Aborted`].
    Abort = 2,
}

#[derive(Default)]
struct Shared {
    raised: AtomicU8,
    /// The machine's `attention`; null once the machine is gone.
    attention: AtomicPtr<AtomicUsize>,
    /// Raisers that may be about to use `attention`. A lock would not do in a signal handler.
    raisers: AtomicUsize,
}

/// Interrupts one machine, from any thread or from a signal handler. It may outlive the machine.
#[derive(Clone, Default)]
pub struct Interrupter(Arc<Shared>);

impl Interrupter {
    pub fn raise(&self, interrupt: Interrupt) {
        self.0.raised.fetch_or(interrupt as u8, SeqCst);
        self.0.raisers.fetch_add(1, SeqCst);
        // SAFETY: a machine that goes away clears the pointer, then waits until there is no raiser.
        if let Some(attention) = unsafe { self.0.attention.load(SeqCst).as_ref() } {
            attention.store(0, SeqCst);
        }
        self.0.raisers.fetch_sub(1, SeqCst);
    }

    /// Makes Ctrl-C abort this machine's query, or, given none, end the process as usual.
    pub fn take_ctrl_c(interrupter: Option<Interrupter>) {
        /// Never freed, since the handler may be using it.
        static CURRENT: AtomicPtr<Interrupter> = AtomicPtr::new(std::ptr::null_mut());

        extern "C" fn abort(_: std::ffi::c_int) {
            // SAFETY: the pointer is null, or to a value that lives for ever.
            if let Some(interrupter) = unsafe { CURRENT.load(SeqCst).as_ref() } {
                interrupter.raise(Interrupt::Abort);
            }
        }

        let handler = interrupter.map(|interrupter| {
            CURRENT.store(Box::into_raw(Box::new(interrupter)), SeqCst);
            abort as _
        });
        // SAFETY: the handler only uses atomics.
        unsafe { plc_os::signals::handle_interrupts(handler) };
    }

    /// Forgets an interrupt that has not been taken yet.
    pub fn withdraw(&self, interrupt: Interrupt) {
        self.0.raised.fetch_and(!(interrupt as u8), SeqCst);
    }
}

struct Alarm {
    id: usize,
    deadline: Instant,
    ball: Record,
}

#[derive(Default)]
pub(crate) struct Interrupts {
    interrupter: Interrupter,
    alarms: Vec<Alarm>,
    started: usize,
    /// Tells the clock thread of the earliest deadline. Dropping it ends the thread.
    clock: Option<mpsc::Sender<Option<Instant>>>,
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        self.interrupter.0.attention.store(std::ptr::null_mut(), SeqCst);
        while self.interrupter.0.raisers.load(SeqCst) != 0 {
            std::hint::spin_loop();
        }
    }
}

impl Interrupts {
    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.alarms.iter().for_each(|alarm| marks.record(&alarm.ball));
    }
}

fn keep_time(deadlines: &mpsc::Receiver<Option<Instant>>, interrupter: &Interrupter) {
    let mut deadline: Option<Instant> = None;
    loop {
        let wait =
            deadline.map_or(Duration::MAX, |at| at.saturating_duration_since(Instant::now()));
        deadline = match deadlines.recv_timeout(wait) {
            Ok(next) => next,
            Err(mpsc::RecvTimeoutError::Disconnected) => return,
            Err(mpsc::RecvTimeoutError::Timeout) => {
                interrupter.raise(Interrupt::Alarm);
                None
            }
        };
    }
}

impl Machine {
    /// The machine must stay in its box from now on.
    pub fn interrupter(&self) -> Interrupter {
        let interrupter = self.interrupts.interrupter.clone();
        interrupter.0.attention.store(std::ptr::from_ref(&self.attention).cast_mut(), SeqCst);
        interrupter
    }

    /// Takes a pending interrupt. A built-in that can run long calls this now and then.
    #[inline]
    pub fn poll(&mut self) -> Result<(), Exception> {
        if self.is_interrupted() { self.take_interrupt() } else { Ok(()) }
    }

    #[inline]
    pub fn is_interrupted(&self) -> bool {
        self.interrupts.interrupter.0.raised.load(SeqCst) != 0
    }

    #[cold]
    fn take_interrupt(&mut self) -> Result<(), Exception> {
        if self.interrupts.interrupter.0.raised.swap(0, SeqCst) & Interrupt::Abort as u8 != 0 {
            return Err(Exception::Aborted);
        }
        let now = Instant::now();
        let due = self.interrupts.alarms.iter().position(|alarm| alarm.deadline <= now);
        let due = due.map(|index| self.interrupts.alarms.remove(index));
        self.set_clock()?;
        due.map_or(Ok(()), |alarm| Err(Exception::Ball(self.recall(&alarm.ball))))
    }

    /// Throws `ball` once `delay` has passed, unless the alarm with the id given is stopped first.
    pub fn start_alarm(&mut self, delay: Duration, ball: Term) -> Result<usize, Exception> {
        self.interrupts.started += 1;
        let id = self.interrupts.started;
        if let Some(deadline) = Instant::now().checked_add(delay) {
            let ball = self.record(ball);
            self.interrupts.alarms.push(Alarm { id, deadline, ball });
            self.set_clock()?;
        }
        Ok(id)
    }

    pub fn stop_alarm(&mut self, id: usize) {
        self.interrupts.alarms.retain(|alarm| alarm.id != id);
    }

    fn set_clock(&mut self) -> Result<(), Exception> {
        if self.interrupts.clock.is_none() {
            let ((sender, receiver), interrupter) = (mpsc::channel(), self.interrupter());
            let thread = std::thread::Builder::new().stack_size(1 << 16);
            thread
                .spawn(move || keep_time(&receiver, &interrupter))
                .map_err(|_| self.resource_error(atom!("threads")))?;
            self.interrupts.clock = Some(sender);
        }
        let earliest = self.interrupts.alarms.iter().map(|alarm| alarm.deadline).min();
        // The thread lives for as long as the sender does.
        let _ = self.interrupts.clock.as_ref().map(|clock| clock.send(earliest));
        Ok(())
    }
}

fn alarm_start(m: &mut Machine, [seconds, ball, id]: [Term; 3]) -> Outcome {
    let value = seconds.as_float().or(seconds.as_int().map(|whole| whole as f64));
    let value = value.ok_or_else(|| m.wrong_type(atom!("float"), seconds))?;
    let started =
        m.start_alarm(Duration::try_from_secs_f64(value.max(0.0)).unwrap_or(Duration::MAX), ball)?;
    Ok(m.unify(id, Term::index(started)))
}

fn alarm_stop(m: &mut Machine, [id]: [Term; 1]) -> Outcome {
    let id = m.expect_int(id)?;
    m.stop_alarm(id as usize);
    Ok(true)
}
