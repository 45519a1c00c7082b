//! The fair clock: the time that we waited for a child, less the part that a busy machine is to blame for.

use std::time::Duration;

use crate::tree::Activity;

/// How often a tree is inspected.
pub(crate) const TICK: Duration = Duration::from_millis(25);

/// However busy the machine, the clock runs at least at this fraction of real time, so that no child can stall it.
const SLOWEST: u32 = 100;

/// The same while we cannot account for all that the tree does.
const SLOWEST_IF_OPAQUE: u32 = 8;

/// How much charged time it takes for what a tree did before to count half, in telling whether it is computing.
const HALF_LIFE: Duration = Duration::from_millis(40);

/// Runs in real time, and is corrected whenever the tree is inspected.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    /// Charged up to the last inspection.
    settled: Duration,
    /// The least that `settled` may be. It is a running total, as the CPU time of the dead is reported in lumps.
    floor: Duration,
    /// Waited since the last inspection.
    unsettled: Duration,
    /// The latest reading given out. A correction makes the clock stand still rather than go back.
    shown: Duration,
    /// Seconds charged for computing, less those charged for waiting. The latest count most.
    effort: f64,
}

impl Clock {
    pub(crate) fn reading(&self) -> Duration {
        self.shown
    }

    /// The most that the child can be said to have used.
    pub(crate) fn estimate(&self) -> Duration {
        self.settled + self.unsettled
    }

    /// Whether most of what was charged lately was time on a core.
    pub(crate) fn is_computing(&self) -> bool {
        self.effort > 0.0
    }

    /// Whether an inspection is due.
    pub(crate) fn is_stale(&self) -> bool {
        self.unsettled >= 2 * TICK
    }

    pub(crate) fn advance(&mut self, waited: Duration) {
        self.unsettled += waited;
    }

    pub(crate) fn publish(&mut self) {
        self.shown = self.shown.max(self.estimate());
    }

    pub(crate) fn settle(&mut self, activity: Activity) {
        let waited = std::mem::take(&mut self.unsettled);
        // A tick that comes very late means that we were stopped or starved ourselves.
        let watched = waited.min(2 * TICK);
        // The kernel counts a wait for a core only when it is over, so a runnable tree may have waited all along.
        let unhindered = if activity.runnable {
            Duration::ZERO
        } else {
            waited.saturating_sub(activity.queued).min(watched)
        };
        let slowest = if activity.opaque {
            SLOWEST_IF_OPAQUE
        } else {
            SLOWEST
        };
        self.floor += watched / slowest;
        let charge = activity.ran.max(unhindered).min(waited);
        self.settled = self.floor.max(self.settled + charge);
        let computed = activity.ran.min(charge);
        self.effort *= 0.5f64.powf(charge.div_duration_f64(HALF_LIFE));
        self.effort += computed.as_secs_f64() - (charge - computed).as_secs_f64();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The microseconds charged for a wait, given in milliseconds like the rest.
    fn charge(waited: u64, ran: u64, queued: u64, runnable: bool) -> u128 {
        let mut clock = Clock::default();
        clock.advance(Duration::from_millis(waited));
        clock.settle(Activity {
            ran: Duration::from_millis(ran),
            queued: Duration::from_millis(queued),
            runnable,
            opaque: false,
        });
        clock.estimate().as_micros()
    }

    #[test]
    fn sleep_is_charged_in_full() {
        assert_eq!(charge(24, 0, 0, false), 24_000);
    }

    #[test]
    fn waiting_for_a_core_is_free() {
        assert_eq!(charge(24, 6, 18, false), 6_000);
        assert_eq!(charge(24, 6, 0, true), 6_000);
    }

    #[test]
    fn threads_that_queue_behind_each_other_buy_no_time() {
        assert_eq!(charge(24, 24, 240, true), 24_000);
    }

    #[test]
    fn several_cores_cost_no_more_than_real_time() {
        assert_eq!(charge(24, 96, 0, true), 24_000);
    }

    #[test]
    fn a_child_that_never_gets_a_core_still_runs_out_of_time() {
        assert_eq!(charge(30, 0, 0, true), 300);
    }

    #[test]
    fn work_hidden_in_brief_processes_is_still_charged_an_eighth() {
        let mut clock = Clock::default();
        clock.advance(TICK);
        clock.settle(Activity {
            runnable: true,
            opaque: true,
            ..Activity::default()
        });
        assert_eq!(clock.estimate(), TICK / 8);
    }

    #[test]
    fn an_hour_for_which_we_were_stopped_costs_two_ticks() {
        assert_eq!(charge(3_600_000, 0, 0, false), 50_000);
    }

    #[test]
    fn a_correction_never_turns_the_reading_back() {
        let mut clock = Clock::default();
        clock.advance(TICK);
        clock.publish();
        clock.settle(Activity {
            queued: TICK,
            ..Activity::default()
        });
        clock.publish();
        assert!(clock.estimate() < TICK);
        assert_eq!(clock.reading(), TICK);
    }
}
