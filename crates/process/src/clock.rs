//! The fair clock: the time that we waited for a child, less the part that a busy machine is to blame for.

use std::time::Duration;

use crate::tree::{Activity, Readiness};

/// How often a tree is inspected.
pub(crate) const TICK: Duration = Duration::from_millis(25);

/// A tick that takes longer means that we were stopped or starved ourselves.
const LONGEST_TICK: Duration = TICK.saturating_mul(2);

/// The most CPU time that is expected to be reported late.
const LUMP: Duration = Duration::from_millis(60);

/// However busy the machine, the clock runs at least at this fraction of real time, so that no child can stall it.
const SLOWEST: u32 = 100;

/// The same while we can account neither for the tree nor for the machine.
const SLOWEST_IF_UNKNOWN: u32 = 8;

/// How much charged time it takes for what a tree did before to count half, in telling whether it is computing.
const HALF_LIFE: Duration = Duration::from_millis(40);

/// Runs in real time, and is corrected whenever the tree is inspected.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    /// Charged up to the last inspection.
    settled: Duration,
    /// Charged on presumption, and yet to be borne out by a measurement.
    prepaid: Duration,
    /// Not charged yet, since it may have been spent either asleep or waiting for a core.
    doubtful: Duration,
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
        self.unsettled >= LONGEST_TICK
    }

    pub(crate) fn advance(&mut self, waited: Duration) {
        self.unsettled += waited;
    }

    /// Ends a wait. What is still in doubt is let go, since it must not count against the next.
    pub(crate) fn publish(&mut self) {
        self.doubtful = Duration::ZERO;
        self.shown = self.shown.max(self.estimate());
    }

    pub(crate) fn settle(&mut self, activity: Activity) {
        let waited = std::mem::take(&mut self.unsettled);
        let measured = activity.ran.max(self.slept(waited, activity)).min(waited);
        // The CPU time of the dead is reported in lumps, and must not be charged again if it was presumed.
        let presumed = presumed(waited, activity);
        let charge = measured.saturating_sub(self.prepaid).max(presumed);
        self.prepaid = (self.prepaid + charge).saturating_sub(measured);
        self.prepaid = self.prepaid.min(if activity.opaque {
            LUMP
        } else {
            Duration::ZERO
        });
        self.settled += charge;

        let hidden_work = activity.opaque && activity.readiness != Readiness::Asleep;
        let computed = if hidden_work {
            charge
        } else {
            activity.ran.min(charge)
        };
        self.effort *= 0.5f64.powf(charge.div_duration_f64(HALF_LIFE));
        self.effort += computed.as_secs_f64() - (charge - computed).as_secs_f64();
    }

    /// The time for which the tree has now been shown to be running or asleep.
    fn slept(&mut self, waited: Duration, activity: Activity) -> Duration {
        let hindered = activity.queued + activity.late;
        let unhindered = (std::mem::take(&mut self.doubtful) + waited).saturating_sub(hindered);
        match activity.readiness {
            Readiness::Asleep => unhindered.min(LONGEST_TICK),
            // It may have been waiting for a core since just after the last inspection. The next will tell.
            Readiness::Lately if !activity.opaque => {
                self.doubtful = unhindered.min(waited).saturating_sub(activity.ran);
                (unhindered - self.doubtful).min(LONGEST_TICK)
            }
            _ => Duration::ZERO,
        }
    }
}

/// The least that a wait costs, whatever the tree seems to have done in it.
fn presumed(waited: Duration, activity: Activity) -> Duration {
    let watched = waited.min(LONGEST_TICK);
    let least = match activity.fair_share {
        // Nobody else is there. If we were kept from our core, either someone has been, or brief processes did it.
        Some(1.0..) if activity.opaque => waited.min(LONGEST_TICK + activity.late),
        Some(1.0..) => waited.saturating_sub(activity.late).min(LONGEST_TICK),
        // The scheduler favours some over others, so an honest tree may get less than its fair share.
        Some(share) if activity.opaque => watched.mul_f64(share / 2.0),
        None if activity.opaque || activity.readiness == Readiness::Stalled => {
            watched / SLOWEST_IF_UNKNOWN
        }
        _ => Duration::ZERO,
    };
    least.max(watched / SLOWEST)
}

#[cfg(test)]
mod tests {
    use super::*;

    use Readiness::{Asleep, Lately, Throughout, Untraced};

    /// Times are in milliseconds.
    fn activity(ran: u64, queued: u64, readiness: Readiness) -> Activity {
        Activity {
            ran: Duration::from_millis(ran),
            queued: Duration::from_millis(queued),
            readiness,
            ..Activity::default()
        }
    }

    /// The microseconds charged for some waits of this many milliseconds each.
    fn charge(waited: u64, activities: &[Activity]) -> u128 {
        let mut clock = Clock::default();
        for &activity in activities {
            clock.advance(Duration::from_millis(waited));
            clock.settle(activity);
        }
        clock.estimate().as_micros()
    }

    fn in_brief_processes(ran: u64, fair_share: f64) -> Activity {
        Activity {
            opaque: true,
            fair_share: Some(fair_share),
            ..activity(ran, 0, Untraced)
        }
    }

    #[test]
    fn sleep_is_charged_in_full() {
        assert_eq!(charge(24, &[activity(0, 0, Asleep)]), 24_000);
    }

    #[test]
    fn waiting_for_a_core_is_free() {
        assert_eq!(charge(24, &[activity(6, 18, Asleep)]), 6_000);
        assert_eq!(charge(24, &[activity(6, 0, Throughout)]), 6_000);
    }

    #[test]
    fn naps_are_charged_a_tick_late_though_each_look_finds_them_over() {
        assert_eq!(
            charge(24, &[activity(1, 0, Lately); 10]),
            9 * 24_000 + 1_000
        );
    }

    #[test]
    fn what_turns_out_to_be_a_wait_for_a_core_is_not_taken_for_a_nap() {
        let ticks = [
            activity(6, 0, Lately),
            activity(6, 18, Lately),
            activity(6, 36, Asleep),
        ];
        assert_eq!(charge(24, &ticks), 18_000);
    }

    #[test]
    fn threads_that_queue_behind_each_other_buy_no_time() {
        assert_eq!(charge(24, &[activity(24, 240, Throughout)]), 24_000);
        let napping = Activity {
            fair_share: Some(1.0),
            ..activity(6, 240, Asleep)
        };
        assert_eq!(charge(24, &[napping]), 24_000);
    }

    #[test]
    fn several_cores_cost_no_more_than_real_time() {
        assert_eq!(charge(24, &[activity(96, 0, Throughout)]), 24_000);
    }

    #[test]
    fn a_child_that_never_gets_a_core_still_runs_out_of_time() {
        assert_eq!(charge(30, &[activity(0, 0, Throughout)]), 300);
    }

    #[test]
    fn work_hidden_in_brief_processes_is_charged_by_how_idle_the_machine_is() {
        for (share, expected) in [(1.0, 24_000), (0.5, 6_000), (0.05, 600)] {
            assert_eq!(charge(24, &[in_brief_processes(0, share)]), expected);
        }
    }

    #[test]
    fn work_that_was_presumed_is_not_charged_again_when_it_is_reported() {
        let ticks = [0, 0, 20].map(|ran| in_brief_processes(ran, 0.5));
        assert_eq!(charge(24, &ticks), 20_000);
    }

    #[test]
    fn honest_work_earns_no_time_to_hide_in() {
        let ticks = [24, 24, 0, 0].map(|ran| in_brief_processes(ran, 0.5));
        assert_eq!(charge(24, &ticks), 60_000);
    }

    #[test]
    fn an_hour_for_which_we_were_stopped_costs_two_ticks() {
        for activity in [activity(0, 0, Asleep), in_brief_processes(0, 1.0)] {
            assert_eq!(charge(3_600_000, &[activity]), 50_000);
        }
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
