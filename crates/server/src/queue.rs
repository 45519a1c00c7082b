//! Whose turn it is. The ledger knows what waits; this only orders it, so a restart loses nothing.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use tokio_util::sync::CancellationToken;

use crate::ledger::Ticket;

/// The pause before work that met trouble is tried again.
pub(crate) const RETRY: Duration = Duration::from_secs(3);

/// Entrants take turns, and none has two submissions playing at once.
#[derive(Default)]
pub(crate) struct Queue {
    entrants: HashMap<i64, Turn>,
    turns: u64,
}

/// An entrant's latest turn.
struct Turn {
    number: u64,
    /// The submission, and what stops it.
    playing: Option<(i64, CancellationToken)>,
    not_before: Instant,
}

impl Queue {
    /// Of the `unjudged`, oldest first, gives those that wait, in the order that they will play.
    pub(crate) fn order(&self, unjudged: Vec<Ticket>) -> Vec<Ticket> {
        let mut laps = HashMap::<_, u32>::new();
        let mut placed = Vec::new();
        for ticket in unjudged.into_iter().filter(|it| !self.is_playing(it.id)) {
            let lap = laps.entry(ticket.entrant).or_default();
            *lap += 1;
            let last = self.entrants.get(&ticket.entrant).map(|turn| turn.number);
            placed.push(((*lap, last), ticket));
        }
        placed.sort_by_key(|(place, _)| *place);
        placed.into_iter().map(|(_, ticket)| ticket).collect()
    }

    /// Begins the next turn, if anyone can have one.
    pub(crate) fn begin(
        &mut self,
        unjudged: Vec<Ticket>,
        stop: CancellationToken,
    ) -> Option<Ticket> {
        let now = Instant::now();
        let is_free = |turn: &Turn| turn.playing.is_none() && turn.not_before <= now;
        let mut waiting = self.order(unjudged).into_iter();
        let ticket = waiting.find(|it| self.entrants.get(&it.entrant).is_none_or(is_free))?;
        self.turns += 1;
        let turn = Turn {
            number: self.turns,
            playing: Some((ticket.id, stop)),
            not_before: now,
        };
        self.entrants.insert(ticket.entrant, turn);
        Some(ticket)
    }

    /// Ends the entrant's turn, and stops whatever is left of it.
    pub(crate) fn end(&mut self, entrant: i64, pause: Duration) {
        if let Some(turn) = self.entrants.get_mut(&entrant) {
            turn.playing.take().inspect(|(_, stop)| stop.cancel());
            turn.not_before = Instant::now() + pause;
        }
    }

    pub(crate) fn is_playing(&self, submission: i64) -> bool {
        self.playing().any(|id| id == submission)
    }

    pub(crate) fn playing(&self) -> impl Iterator<Item = i64> {
        self.entrants
            .values()
            .filter_map(|turn| Some(turn.playing.as_ref()?.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Submissions from 1 up, by these entrants.
    fn sent_by(entrants: &[i64]) -> Vec<Ticket> {
        let ticket = |(id, &entrant)| Ticket {
            id,
            round: 0,
            entrant,
            name: String::new(),
            file: String::new(),
            is_judged: false,
        };
        (1..).zip(entrants).map(ticket).collect()
    }

    #[test]
    fn entrants_take_turns_in_the_order_that_is_shown() {
        let (mut queue, mut left) = (Queue::default(), sent_by(&[7, 7, 7, 7, 8, 9, 8]));
        let shown: Vec<_> = queue.order(left.clone()).iter().map(|it| it.id).collect();
        let mut played = Vec::new();
        while let Some(ticket) = queue.begin(left.clone(), CancellationToken::new()) {
            queue.end(ticket.entrant, Duration::ZERO);
            left.retain(|other| *other != ticket);
            played.push(ticket.id);
        }
        assert_eq!(played, [1, 5, 6, 2, 7, 3, 4]);
        assert_eq!(shown, played);
    }

    #[test]
    fn nobody_has_two_jobs_and_one_in_trouble_holds_up_nobody() {
        let mut queue = Queue::default();
        let mut begin = |sent: &[i64]| {
            queue
                .begin(sent_by(sent), CancellationToken::new())
                .map(|it| it.id)
        };
        assert_eq!([begin(&[7, 7]), begin(&[7, 7])], [Some(1), None]);
        queue.end(7, Duration::from_secs(3600));
        let mut begin = |sent: &[i64]| {
            queue
                .begin(sent_by(sent), CancellationToken::new())
                .map(|it| it.id)
        };
        assert_eq!([begin(&[7, 7]), begin(&[7, 7, 8])], [None, Some(3)]);
    }
}
