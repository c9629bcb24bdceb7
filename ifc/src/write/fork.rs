//! Writing a part of a project on another thread.

use std::io;
use std::ops::Range;

use uuid::Uuid;

use super::{Project, Site};
use crate::Schema;
use crate::schema::Version;
use crate::step::{Ref, StepWriter};

/// What a part needs of its project. Its numbers are set aside, so the file is the same on any number of threads.
pub(crate) struct Fork {
    numbers: Range<u64>,
    version: Version,
    id: Uuid,
    schema: Schema,
    site: Site,
    shared: [Ref; 4],
}

impl Project<'_> {
    /// A part of at most so many instances. Its text goes to [`StepWriter::join`].
    pub(crate) fn fork(&mut self, most: u64) -> Fork {
        let shared = [self.this, self.axis_context, self.identity, self.model_context];
        Fork {
            numbers: self.step.set_aside(most),
            version: self.step.version(),
            id: self.id,
            schema: self.schema,
            site: self.site.clone(),
            shared,
        }
    }
}

impl Fork {
    /// The text of what `write` adds, and its result.
    pub(crate) fn spell<T>(self, write: impl FnOnce(&mut Project<'_>) -> io::Result<T>) -> io::Result<(Vec<u8>, T)> {
        let Self { numbers, version, id, schema, site, shared: [this, axis_context, identity, model_context] } = self;
        let mut text = Vec::with_capacity(90 * numbers.clone().count());
        let step = StepWriter::after(&mut text, version, numbers.start - 1);
        let mut project = Project {
            step,
            id,
            this,
            schema,
            site,
            axis_context,
            identity,
            model_context,
            body_context: None,
            up: None,
        };
        let result = write(&mut project)?;
        if project.step.set_aside(0).start > numbers.end {
            return Err(io::Error::other("a part has more instances than were set aside"));
        }
        project.step.pause()?;
        Ok((text, result))
    }
}
