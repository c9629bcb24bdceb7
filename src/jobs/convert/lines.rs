//! The lines that `convert` writes: as they are read, with a delivery taken in, or made from a design.

use achsband_findings::Findings;
use achsband_lrs::{AxisChange, AxisKey, NewAxis, Settings, Splice};

use super::{Convert, UpdateOptions};
use crate::running::{Context, InputFile, Stop, rules};
use crate::{Dataset, Lines, Reader};

impl Convert {
    /// The lines, and after an update how it has changed the axes.
    pub(super) fn lines(&self, context: &mut Context<'_>) -> Result<(Dataset, Option<Vec<AxisChange>>), Stop> {
        let reader = self.profile.reader().settings(self.settings()?).skip_invalid(self.skip_invalid);
        if let Some(part) = &self.change.update {
            context.spare(part);
        }
        let dataset = match (&self.change, &self.design.axis_key) {
            (UpdateOptions { update: Some(part), from: Some(from), to: Some(to) }, _) => {
                self.spliced(part, [from, to], &reader, context)?
            }
            (UpdateOptions { update: Some(part), .. }, _) => return self.updated(part, &reader, context),
            (_, Some(key)) => self.new_axis(key, &reader, context)?,
            _ if self.design.alignment.is_some() => self.designs(&self.inputs, &reader, context)?,
            _ => context.read(&reader, &self.inputs)?,
        };
        Ok((dataset, None))
    }

    fn updated(
        &self,
        part: &InputFile,
        reader: &Reader,
        context: &mut Context<'_>,
    ) -> Result<(Dataset, Option<Vec<AxisChange>>), Stop> {
        let part = context.read(reader, std::slice::from_ref(part))?;
        let part = part.select(&self.selection(), &mut context.findings).ok_or(Stop::Reported)?;
        let old = context.read(reader, &self.inputs)?;
        let before = old.network()?.clone();
        let new = old.update(part, &mut context.findings).ok_or(Stop::Reported)?;
        let changes = before.changes_to(new.network()?)?;
        Ok((new, Some(changes)))
    }

    fn spliced(
        &self,
        part: &InputFile,
        [from, to]: [&String; 2],
        reader: &Reader,
        context: &mut Context<'_>,
    ) -> Result<Dataset, Stop> {
        let axis = self.axis.first().map_or("", String::as_str);
        let mut splice = Splice::new(axis, from, to).offset(self.design.offset.unwrap_or_default());
        if let Some(metres) = self.design.bp_every {
            splice = splice.bp_every(metres);
        }
        // The profile is one of the design, and the network need not have it.
        let old = context.read(&reader.clone().profile_name(None), &self.inputs)?;
        let design = self.designs(std::slice::from_ref(part), reader, context)?;
        old.splice(&design, &splice, &mut context.findings).ok_or(Stop::Reported)
    }

    fn new_axis(&self, key: &str, reader: &Reader, context: &mut Context<'_>) -> Result<Dataset, Stop> {
        let key = key.parse::<AxisKey>().map_err(|error| rules::unreadable("axis-key", error.to_message()))?;
        let mut new = NewAxis::new(key);
        if let Some(metres) = self.design.bp_every {
            new = new.bp_every(metres);
        }
        if let Some(v) = self.design.offset {
            new = new.offset(v);
        }
        let design = self.designs(&self.inputs, reader, context)?;
        design.into_axis(&new, self.settings()?, &mut context.findings).ok_or(Stop::Reported)
    }

    /// The designs that are meant. A file may hold a network and a design beside it. Then that design is meant, and
    /// the network is kept. Only if there is no such design do the segments of the network count as designs.
    fn designs(&self, files: &[InputFile], reader: &Reader, context: &mut Context<'_>) -> Result<Dataset, Stop> {
        let (alignment, mut found) = (self.design.alignment.as_deref(), Findings::new());
        if let Some(dataset) = context.read_into(&reader.clone().settings(Settings::new()), files, &mut found)
            && dataset.network.is_some()
            && !dataset.designs().is_empty()
            && !found.has_errors()
            && let Ok(dataset) = dataset.narrowed_to(alignment)
        {
            context.findings.extend(found);
            return Ok(dataset);
        }
        Ok(context.read(&reader.clone().lines(Lines::Designs), files)?.narrowed_to(alignment)?)
    }
}
