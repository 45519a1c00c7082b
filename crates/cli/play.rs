//! The flags that every command which plays matches shares: limits, seeds and jobs.

use std::time::Duration;

use mazeref_process::Sandbox;
use mazeref_record::{Limits, MAX_STEPS};
use mazeref_referee::{MAX_SEED, Setup};
use mazeref_rules::Rules;
use mazeref_rules::mms::MAX_COST;
use mazeref_text::{parse_size, parse_time};
use mazeref_tournament::{Jobs, Terms};

use crate::output;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct LimitArgs {
    /// Time from launch to the bot's `ready`, or first command
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = parse_time)]
    startup_time: Duration,

    /// Time for each reply, or command
    #[arg(long, value_name = "TIME", default_value = "5s", value_parser = parse_time)]
    move_time: Duration,

    /// Time for all the steps together
    #[arg(long, value_name = "TIME", default_value = "60s", value_parser = parse_time)]
    total_time: Duration,

    /// Memory for the bot and its children together
    #[arg(long, value_name = "SIZE", default_value = "1GiB", value_parser = parse_size)]
    memory: u64,

    /// Steps for both phases together, up to 1000000
    #[arg(long, value_name = "N", default_value_t = 1000,
          value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_STEPS)))]
    max_steps: u32,

    /// In its place under mms's rules: total effective distance plus turns, up to 1000000000
    #[arg(long, value_name = "N", default_value_t = 10_000,
          value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_COST)))]
    max_cost: u32,
}

impl LimitArgs {
    /// The conditions of play: these limits, in this sandbox.
    pub(crate) fn setup(&self, sandbox: Option<Sandbox>) -> Setup {
        let limits = Limits {
            max_steps: self.max_steps,
            max_cost: self.max_cost,
            startup_time: self.startup_time,
            move_time: self.move_time,
            total_time: self.total_time,
            memory: self.memory,
        };
        Setup {
            limits,
            sandbox,
            ..Setup::default()
        }
    }
}

/// Sets the rules, and warns of a limit that they do not have.
pub(crate) fn settle(setup: &mut Setup, rules: Rules) {
    setup.rules = rules;

    for other in Rules::ALL.into_iter().filter(|&other| other != rules) {
        if setup.limits.of(other) != Limits::default().of(other) {
            output::warning(format_args!(
                "{} has no effect under the {rules} rules\n  help: their limit is {}",
                other.limit_flag(),
                rules.limit_flag()
            ));
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct SeedArg {
    /// Seed for the bot's own randomness, up to 2147483647
    #[arg(long, value_name = "N", default_value_t = 0,
          value_parser = clap::value_parser!(u32).range(..=i64::from(MAX_SEED)))]
    pub(crate) seed: u32,
}

#[derive(clap::Args)]
pub(crate) struct RepeatArgs {
    /// Times that each bot plays each maze, each time with the next seed
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,

    #[command(flatten)]
    seed: SeedArg,
}

impl RepeatArgs {
    pub(crate) fn terms(&self, setup: &Setup) -> Terms {
        Terms {
            seed: self.seed.seed,
            repeats: self.repeats,
            ..setup.into()
        }
    }
}

#[derive(clap::Args)]
pub(crate) struct JobArgs {
    /// Matches at a time, up to 1024 [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// Let a match use any core, at some cost in speed and fairness
    #[arg(long)]
    no_pin: bool,
}

impl JobArgs {
    pub(crate) fn jobs(&self) -> Jobs {
        Jobs {
            count: self.jobs.map_or(Jobs::default().count, usize::from),
            pinned: !self.no_pin,
            ..Jobs::default()
        }
    }

    /// For one bot's matches. Unconfined, they share its folder, so they take turns unless told not to.
    pub(crate) fn for_one_bot(&self, setup: &Setup) -> Jobs {
        match (self.jobs, &setup.sandbox) {
            (None, None) => Jobs {
                count: 1,
                pinned: false,
                ..self.jobs()
            },
            _ => self.jobs(),
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::{Args, Command, FromArgMatches};

    use super::*;

    #[test]
    fn the_flags_default_to_the_default_limits() {
        let matches = LimitArgs::augment_args(Command::new("test")).get_matches_from(["test"]);
        let args = LimitArgs::from_arg_matches(&matches).unwrap();
        assert_eq!(args.setup(None).limits, Limits::default());
    }
}
