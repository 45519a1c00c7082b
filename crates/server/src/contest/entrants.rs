//! Joining, and what the organiser can do about entrants.

use std::time::Duration;

use jiff::Timestamp;

use serde::Serialize;
use utoipa::ToSchema;

use super::Contest;
use crate::Trouble;
use crate::ledger::{Entrant, Ledger};
use crate::name::Name;
use crate::refusal::Refusal;
use crate::roster::Person;
use crate::token::Token;

/// The holder of a valid token.
#[derive(Clone)]
pub(crate) enum Who {
    Entrant(Entrant),
    Organiser,
}

/// An entrant, at the one moment when their token can be told.
#[derive(Serialize, ToSchema)]
pub(crate) struct Joined {
    id: i64,
    name: String,
    /// The rest of their row of the roster.
    label: String,
    /// Their personal link is the contest's address, `/#token=` and this.
    token: String,
}

impl Contest {
    pub(crate) fn identify(&self, token: &Token) -> Result<Who, Refusal> {
        if token.hashed() == self.organiser.hashed() {
            return Ok(Who::Organiser);
        }
        let entrant = self.books().ledger.holder(token.hashed())?;
        entrant.map(Who::Entrant).ok_or(Refusal::Stranger)
    }

    pub(crate) fn join(&self, name: &str, invite: &Token) -> Result<Joined, Refusal> {
        if invite.hashed() != self.invite.hashed() {
            return Err(Refusal::Forbidden(
                "that is not this contest's invitation; ask the organiser for the link",
            ));
        }
        let name = Name::new(name).map_err(Refusal::Invalid)?;
        let ledger = &self.books().ledger;
        self.check_open(ledger, Timestamp::now())?;
        if is_reference(&name) || ledger.label_of(&name)?.is_some() {
            return Err(Refusal::Conflict(format!(
                "the name {} is taken; if it is yours, open your personal link, or ask the organiser for a new one",
                name.as_str()
            )));
        }
        self.admit(ledger, &name, "")
    }

    /// Admits all of a roster or none. Whoever is in already keeps their link and is left out, so a
    /// longer roster can follow. Namesakes are numbered.
    pub(crate) fn enrol(&self, people: &[Person]) -> Result<Vec<Joined>, Refusal> {
        let ledger = &self.books().ledger;
        self.check_open(ledger, Timestamp::now())?;
        let enrol = |Person { name, label, twins }: &Person| {
            let mut twins = *twins;
            for number in 1.. {
                let numbered = Name::new(&format!("{:.56} ({number})", name.as_str()))
                    .map_err(Refusal::Invalid)?;
                let name = if number == 1 { name } else { &numbered };
                match ledger.label_of(name)? {
                    None if !is_reference(name) => {
                        return self.admit(ledger, name, label).map(Some);
                    }
                    Some(other) if other == *label && twins == 0 => break,
                    Some(other) if other == *label => twins -= 1,
                    _ => {}
                }
            }
            Ok(None)
        };
        ledger.atomically(|| {
            people
                .iter()
                .filter_map(|person| enrol(person).transpose())
                .collect()
        })
    }

    fn admit(&self, ledger: &Ledger, name: &Name, label: &str) -> Result<Joined, Refusal> {
        let most = self.settings.max_entrants;
        if ledger.count_entrants()? >= most {
            return Err(Refusal::Conflict(format!(
                "the contest takes at most {most} entrants; the organiser can raise `max_entrants`"
            )));
        }
        let token = Token::random().map_err(Trouble::from)?;
        Ok(Joined {
            id: ledger.add_entrant(name, label, token.hashed())?,
            name: name.as_str().into(),
            label: label.into(),
            token: token.reveal().into(),
        })
    }

    /// The old one stops working.
    pub(crate) fn replace_token(&self, id: i64) -> Result<Joined, Refusal> {
        let token = Token::random().map_err(Trouble::from)?;
        let found = self.books().ledger.set_token(id, Some(token.hashed()))?;
        let (name, label) = found.ok_or(Refusal::Unknown("entrant"))?;
        Ok(Joined {
            id,
            name,
            label,
            token: token.reveal().into(),
        })
    }

    pub(crate) fn remove(&self, id: i64) -> Result<(), Refusal> {
        let mut books = self.books();
        let (name, _) = books
            .ledger
            .set_token(id, None)?
            .ok_or(Refusal::Unknown("entrant"))?;
        books.queue.end(id, Duration::ZERO);
        drop(books);
        self.log(format_args!("removed {name}"));
        self.refresh();
        Ok(())
    }
}

/// Any of them may come to stand in the table.
fn is_reference(name: &Name) -> bool {
    mazeref_bots::find(&name.folded()).is_some()
}
