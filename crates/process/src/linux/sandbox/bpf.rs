//! Compiles a [`Policy`] into a seccomp filter.
//!
//! The kernel translates the filter for every match, and tries it on every call's number, so both its length and its
//! depth cost time. It is therefore a binary search in which all paths share their endings. It is written backwards,
//! since a filter can only jump forwards.

use std::collections::HashMap;

use libc::{
    BPF_ABS, BPF_ALU, BPF_AND, BPF_JA, BPF_JEQ, BPF_JGE, BPF_JMP, BPF_K, BPF_LD, BPF_RET, BPF_W,
    sock_filter,
};

use super::calls::arch;
use super::policy::{Action, Policy, Rule, Test, UNLISTED};

/// Offsets in the kernel's description of a call. Each argument has eight bytes, the low ones first.
const NUMBER: u32 = 0;
const ARCHITECTURE: u32 = 4;
const ARGUMENTS: u32 = 16;

/// The farthest that a conditional jump goes, less room for a stepping stone to its other target.
const REACH: usize = u8::MAX as usize - 1;

pub(super) fn compile(policy: &Policy, has_broker: bool) -> Vec<sock_filter> {
    let unlisted = Rule::always(UNLISTED);
    let last = policy.rules.keys().max().map_or(0, |&call| call + 1);
    let rule = |call| (call as u32, policy.rules.get(&call).unwrap_or(&unlisted));
    let mut runs: Vec<_> = (0..=last).map(rule).collect();
    runs.dedup_by_key(|&mut (_, rule)| rule);

    let mut program = Program {
        has_broker,
        ..Program::default()
    };
    let search = program.search(&runs);
    let native = program.load(NUMBER, search);
    let foreign = program.give(libc::SECCOMP_RET_KILL_PROCESS);
    let check = program.branch(BPF_JEQ, arch::AUDIT, native, foreign);
    program.load(ARCHITECTURE, check);
    program.backwards.reverse();
    program.backwards
}

/// An instruction's distance from the end.
type Place = usize;

#[derive(Default)]
struct Program {
    backwards: Vec<sock_filter>,
    /// Where each verdict is given.
    verdicts: HashMap<u32, Place>,
    has_broker: bool,
}

impl Program {
    /// Each run is the first of the calls that share a rule, and that rule.
    fn search(&mut self, runs: &[(u32, &Rule)]) -> Place {
        if let [(_, rule)] = runs {
            return self.rule(rule);
        }
        let (low, high) = runs.split_at(runs.len() / 2);
        let (above, below) = (self.search(high), self.search(low));
        self.branch(BPF_JGE, high[0].0, above, below)
    }

    fn rule(&mut self, rule: &Rule) -> Place {
        let mut next_case = self.act(rule.otherwise);
        for (tests, action) in rule.cases.iter().rev() {
            let mut passed = self.act(*action);
            for test in tests.iter().rev() {
                passed = self.test(test, passed, next_case);
            }
            next_case = passed;
        }
        next_case
    }

    fn test(&mut self, test: &Test, passed: Place, failed: Place) -> Place {
        let mut next = failed;
        for &value in &test.values {
            next = self.branch(BPF_JEQ, value, passed, next);
        }
        if test.mask != u32::MAX {
            next = self.push(BPF_ALU | BPF_AND | BPF_K, test.mask);
        }
        self.load(ARGUMENTS + 8 * u32::from(test.argument), next)
    }

    fn act(&mut self, action: Action) -> Place {
        self.give(match action {
            Action::Ask | Action::Offer if self.has_broker => libc::SECCOMP_RET_USER_NOTIF,
            Action::Allow | Action::Offer => libc::SECCOMP_RET_ALLOW,
            Action::Ask => libc::SECCOMP_RET_ERRNO | libc::EPERM as u32,
            Action::Fail(error) => libc::SECCOMP_RET_ERRNO | error as u32,
            Action::Pretend => libc::SECCOMP_RET_ERRNO,
        })
    }

    fn give(&mut self, verdict: u32) -> Place {
        let known = self.verdicts.get(&verdict).copied();
        let near = known.filter(|&place| self.distance(place) < REACH / 2);
        let place = near.unwrap_or_else(|| self.push(BPF_RET | BPF_K, verdict));
        self.verdicts.insert(verdict, place);
        place
    }

    fn load(&mut self, offset: u32, then: Place) -> Place {
        self.within(0, then);
        self.push(BPF_LD | BPF_W | BPF_ABS, offset)
    }

    fn branch(&mut self, comparison: u32, value: u32, yes: Place, no: Place) -> Place {
        let (yes, no) = (self.within(REACH, yes), self.within(REACH, no));
        let (jt, jf) = (self.distance(yes) as u8, self.distance(no) as u8);
        let place = self.push(BPF_JMP | comparison | BPF_K, value);
        (self.backwards[place].jt, self.backwards[place].jf) = (jt, jf);
        place
    }

    /// `target`, or a long jump to it if the next instruction cannot get there.
    fn within(&mut self, reach: usize, target: Place) -> Place {
        match self.distance(target) {
            distance if distance > reach => self.push(BPF_JMP | BPF_JA, distance as u32),
            _ => target,
        }
    }

    /// How many instructions the next one must skip to get to `target`.
    fn distance(&self, target: Place) -> usize {
        self.backwards.len() - 1 - target
    }

    fn push(&mut self, code: u32, k: u32) -> Place {
        let (code, jt, jf) = (code as u16, 0, 0);
        self.backwards.push(sock_filter { code, jt, jf, k });
        self.backwards.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs a filter as the kernel would.
    fn run(program: &[sock_filter], architecture: u32, call: u32, args: [u32; 6]) -> u32 {
        let (mut at, mut held) = (0, 0);
        loop {
            let sock_filter { code, jt, jf, k } = program[at];
            let skip = |taken| usize::from(if taken { jt } else { jf });
            match u32::from(code) {
                BPF_RET => return k,
                code if code == BPF_ALU | BPF_AND => held &= k,
                code if code == BPF_JMP | BPF_JA => at += k as usize,
                code if code == BPF_JMP | BPF_JEQ => at += skip(held == k),
                code if code == BPF_JMP | BPF_JGE => at += skip(held >= k),
                _ if k == NUMBER => held = call,
                _ if k == ARCHITECTURE => held = architecture,
                _ => held = args[(k - ARGUMENTS) as usize / 8],
            }
            at += 1;
        }
    }

    /// Arguments that meet each of the rule's cases in each way, and others that narrowly miss.
    fn samples(rule: &Rule) -> Vec<[u32; 6]> {
        let mut samples = vec![[0; 6], [u32::MAX; 6]];
        for (tests, _) in &rule.cases {
            let mut met = [0; 6];
            for test in tests {
                met[usize::from(test.argument)] |= test.values[0];
            }
            for test in tests {
                for value in test.values.iter().flat_map(|&value| [value, value ^ 1]) {
                    let mut args = met;
                    args[usize::from(test.argument)] = value;
                    samples.push(args);
                }
            }
        }
        samples
    }

    fn agrees(policy: &Policy, has_broker: bool) {
        let program = compile(policy, has_broker);
        let unlisted = Rule::always(UNLISTED);
        // The last is `read` as x32 numbers it.
        for call in (0..1000).chain([0x4000_0000]) {
            let rule = policy.rules.get(&call.into()).unwrap_or(&unlisted);
            for args in samples(rule) {
                let passes = |t: &Test| t.values.contains(&(args[t.argument as usize] & t.mask));
                let case = rule.cases.iter().find(|case| case.0.iter().all(passes));
                let expected = match (case.map_or(rule.otherwise, |case| case.1), has_broker) {
                    (Action::Allow, _) | (Action::Offer, false) => 0x7fff_0000,
                    (Action::Ask | Action::Offer, true) => 0x7fc0_0000,
                    (Action::Ask, false) => 0x5_0001,
                    (Action::Fail(error), _) => 0x5_0000 + error as u32,
                    (Action::Pretend, _) => 0x5_0000,
                };
                let verdict = run(&program, arch::AUDIT, call, args);
                assert_eq!(verdict, expected, "call {call} with {args:?}");
                assert_eq!(run(&program, 3, call, args), libc::SECCOMP_RET_KILL_PROCESS);
            }
        }
    }

    #[test]
    fn the_filter_says_what_the_policy_does_of_every_call() {
        for abi in [1, 3, 7] {
            agrees(&Policy::new(abi, 4321), true);
            agrees(&Policy::new(abi, 4321), false);
        }
    }

    #[test]
    fn so_does_one_too_long_for_short_jumps() {
        let mut policy = Policy::new(7, 4321);
        let distinct = |call| (call, Rule::always(Action::Fail(call as i32)));
        policy.rules.extend((500..1000).map(distinct));
        agrees(&policy, true);
    }
}
