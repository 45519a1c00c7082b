//! Submitting, and who may see and do what with a submission.

use std::path::PathBuf;
use std::time::Duration;

use bytesize::ByteSize;
use jiff::{SignedDuration, Timestamp};
use mazeref_process::remove_tree;
use mazeref_tournament::{Key, Store};
use serde::Serialize;
use utoipa::ToSchema;

use super::{Books, Contest, Who};
use crate::ledger::{Entrant, Ledger, Ticket};
use crate::refusal::Refusal;
use crate::upload::Upload;
use crate::{State, Submission, Trouble, folder};

/// The most submissions in one list.
const PAGE: u32 = 200;

/// What the judges have before them.
#[derive(Serialize, ToSchema)]
pub(crate) struct Backlog {
    /// The submissions that are being judged.
    playing: Vec<Waiting>,
    /// The rest, in the order that they will be.
    queued: Vec<Waiting>,
    /// What last went wrong in the server, if that was in the last two minutes.
    trouble: Option<String>,
}

#[derive(Serialize, ToSchema)]
struct Waiting {
    id: i64,
    entrant: String,
}

impl Contest {
    /// Refuses an upload of this size that arrives at this time, if it must.
    pub(crate) fn check_upload(
        &self,
        ledger: &Ledger,
        entrant: &Entrant,
        bytes: u64,
        at: Timestamp,
    ) -> Result<(), Refusal> {
        self.check_open(ledger, at)?;
        self.check_size(bytes)?;
        let (most, room) = (
            self.settings.submissions_per_hour.get(),
            self.settings.disk_per_entrant,
        );
        let since = ledger
            .arrival(entrant.id, most)?
            .map(|oldest| at.duration_since(oldest));
        let left =
            since.and_then(|since| Duration::try_from(SignedDuration::from_hours(1) - since).ok());
        if let Some(left) = left {
            let minutes = left.as_secs() / 60 + 1;
            let text = format!("you may submit {most} an hour; the next can come in {minutes} min");
            return Err(Refusal::TooMany(text, left));
        }
        if ledger.bytes(entrant.id)? + bytes > room {
            return Err(Refusal::TooLarge(format!(
                "your uploads and their results would pass {} of disk; the organiser can raise `disk_per_entrant`",
                ByteSize(room)
            )));
        }
        Ok(())
    }

    pub(crate) fn check_size(&self, bytes: u64) -> Result<(), Refusal> {
        match self.settings.upload_size {
            most if bytes > most => Err(Refusal::TooLarge(format!(
                "an upload may be at most {}; leave out data, builds and installed packages",
                ByteSize(most)
            ))),
            _ => Ok(()),
        }
    }

    /// The files are in their place before the row is committed, so no row lacks them. Files that
    /// a crash leaves without a row are replaced by the next upload.
    pub(crate) fn submit(&self, entrant: &Entrant, upload: Upload) -> Result<Submission, Refusal> {
        let Upload {
            draft,
            file,
            bytes,
            arrived,
        } = upload;
        let books = self.books();
        let ledger = &books.ledger;
        let submission = ledger.atomically(|| {
            self.check_upload(ledger, entrant, bytes, arrived)?;
            let id = ledger.add_submission(entrant.id, arrived, &file, bytes)?;
            // They may have been removed while it came.
            let submission = books.submission(id).map_err(|_| Refusal::Stranger)?;
            let place = self.folder.upload(id);
            folder::place(draft, &place).map_err(Trouble::file(&place))?;
            Ok::<_, Refusal>(submission)
        })?;
        self.wake();
        Ok(submission)
    }

    /// Another entrant is not even told that it exists.
    fn ticket(&self, who: &Who, id: i64) -> Result<Ticket, Refusal> {
        let may_see = |ticket: &Ticket| match who {
            Who::Entrant(entrant) => entrant.id == ticket.entrant,
            Who::Organiser => true,
        };
        let ticket = self.books().ledger.ticket(id)?;
        ticket.filter(may_see).ok_or(Refusal::Unknown("submission"))
    }

    pub(crate) fn submission(&self, who: &Who, id: i64) -> Result<Submission, Refusal> {
        self.ticket(who, id)?;
        self.books().submission(id)
    }

    pub(crate) fn submissions(
        &self,
        who: &Who,
        before: Option<i64>,
    ) -> Result<Vec<Submission>, Refusal> {
        let author = match who {
            Who::Entrant(entrant) => Some(entrant.id),
            Who::Organiser => None,
        };
        self.books()
            .submissions(author, before.unwrap_or(i64::MAX), PAGE)
    }

    pub(crate) fn uploaded_file(&self, ticket: &Ticket) -> PathBuf {
        self.folder
            .upload(ticket.id)
            .join(ticket.folder())
            .join(&ticket.file)
    }

    pub(crate) fn upload_of(&self, who: &Who, id: i64) -> Result<PathBuf, Refusal> {
        Ok(self.uploaded_file(&self.ticket(who, id)?))
    }

    /// The page for the submission on the practice maze with this index.
    pub(crate) fn replay(&self, who: &Who, id: i64, maze: usize) -> Result<String, Refusal> {
        let ticket = self.ticket(who, id)?;
        if !ticket.is_judged || maze >= self.practice_mazes.len() {
            return Err(Refusal::Unknown("match"));
        }
        let store = Store::open(&self.folder.practice(id, ticket.round));
        let record = store.and_then(|store| {
            store.record(Key {
                seed: 0,
                maze,
                bot: 0,
            })
        });
        let record = record
            .map_err(Trouble::from)?
            .ok_or(Refusal::Unknown("match"))?;
        Ok(mazeref_view::replay_html(&record))
    }

    /// With `None`, the entrant goes back to the latest that started.
    pub(crate) fn choose(&self, entrant: Entrant, id: Option<i64>) -> Result<(), Refusal> {
        let author = entrant.id;
        if let Some(id) = id
            && !self.ticket(&Who::Entrant(entrant), id)?.is_judged
        {
            return Err(Refusal::Conflict(
                "wait until that submission has been judged".into(),
            ));
        }
        let books = self.books();
        self.check_open(&books.ledger, Timestamp::now())?;
        books.ledger.choose(author, id)?;
        drop(books);
        self.refresh();
        Ok(())
    }

    pub(crate) fn play_again(&self, id: i64) -> Result<Submission, Refusal> {
        let books = self.books();
        let submission = books.submission(id)?;
        let ticket = books
            .ledger
            .ticket(id)?
            .filter(|_| submission.state == State::Done);
        let ticket = ticket.ok_or(Refusal::Conflict(
            "that submission has not been judged yet".into(),
        ))?;
        books.ledger.requeue(Some(id))?;
        let submission = books.submission(id);
        drop(books);
        self.refresh();
        remove_tree(&self.folder.practice(id, ticket.round));
        submission
    }

    pub(crate) fn backlog(&self) -> Result<Backlog, Refusal> {
        let books = self.books();
        let unjudged = books.ledger.unjudged()?;
        let waiting = |ticket: &Ticket| Waiting {
            id: ticket.id,
            entrant: ticket.name.clone(),
        };
        let is_recent = |at: Timestamp| Timestamp::now().duration_since(at).as_secs() < 120;
        let trouble = books.trouble.clone().filter(|(at, _)| is_recent(*at));
        Ok(Backlog {
            playing: unjudged
                .iter()
                .filter(|it| books.queue.is_playing(it.id))
                .map(waiting)
                .collect(),
            queued: books.queue.order(unjudged).iter().map(waiting).collect(),
            trouble: trouble.map(|(_, text)| text),
        })
    }
}

impl Books {
    /// One is still playing until the table shows it.
    fn submissions(
        &self,
        author: Option<i64>,
        before: i64,
        most: u32,
    ) -> Result<Vec<Submission>, Refusal> {
        let mut all = self.ledger.submissions(author, before, most)?;
        for it in all.iter_mut().filter(|it| self.queue.is_playing(it.id)) {
            (it.state, it.summary) = (State::Playing, None);
        }
        Ok(all)
    }

    fn submission(&self, id: i64) -> Result<Submission, Refusal> {
        let found = self.submissions(None, id.saturating_add(1), 1)?.pop();
        let mut found = found
            .filter(|it| it.id == id)
            .ok_or(Refusal::Unknown("submission"))?;
        if found.state == State::Done {
            found.results = self.ledger.results(id)?;
        }
        Ok(found)
    }
}
