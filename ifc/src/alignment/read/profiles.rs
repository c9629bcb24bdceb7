//! Which vertical layout an alignment takes.

use achsband_findings::{Finding, Findings};
use achsband_lrs::ProfileNames;

use crate::read::{Context, Model};
use crate::schema::Entity;
use crate::step::Instance;

impl Model {
    /// An alignment that has a vertical layout of this name takes that one in place of its first. The layout may also
    /// be that of a child which shares the alignment's plan.
    #[must_use]
    pub fn with_profile(self, name: Option<&str>) -> Self {
        Self { profile_name: name.map(str::to_owned), ..self }
    }

    /// The names of the vertical layouts of all alignments.
    pub fn profile_names(&self) -> Result<Vec<String>, Finding> {
        let context = self.local_context(&mut Findings::new())?;
        let profiles = context.file.all(entity!(IfcAlignment)).flat_map(|owner| profiles_of(&context, owner));
        Ok(profiles.map(|(name, _)| name).collect())
    }
}

/// The vertical layout that is asked for, else the alignment's first.
pub(super) fn choose<'f>(context: &Context<'f>, owner: Instance<'f>, findings: &mut Findings) -> Option<Instance<'f>> {
    let own = profiles_of(context, owner);
    let is_wanted_among = |profiles: &[(String, Instance<'f>)]| {
        context.profile_name.is_some_and(|wanted| names(profiles).position(wanted).is_some())
    };
    let of_children: Vec<_> = nested(context, owner, entity!(IfcAlignment))
        .filter(|&child| nested(context, child, entity!(IfcAlignmentHorizontal)).next().is_none())
        .flat_map(|child| profiles_of(context, child))
        .collect();
    let profiles = if !is_wanted_among(&own) && is_wanted_among(&of_children) { of_children } else { own };
    // A child is there to hold one profile, so it is no surprise that it keeps that one.
    let is_child = context.relations.containers.of(owner).iter().any(|parent| parent.is_a(entity!(IfcAlignment)));
    let (chosen, doubt) = names(&profiles).choose(context.profile_name.filter(|_| !is_child || profiles.len() > 1));
    findings.extend(doubt.map(|doubt| owner.blame(doubt)));
    profiles.get(chosen).map(|&(_, layout)| layout)
}

/// The vertical layouts of an alignment. One without a name goes by the alignment's if it is alone, else by its number.
fn profiles_of<'f>(context: &Context<'f>, owner: Instance<'f>) -> Vec<(String, Instance<'f>)> {
    let mut seen = foldhash::HashSet::default();
    let layouts: Vec<_> =
        nested(context, owner, entity!(IfcAlignmentVertical)).filter(|layout| seen.insert(layout.number())).collect();
    let name = |layout: Instance<'f>| {
        let of_owner = || owner.name().filter(|_| layouts.len() == 1);
        layout.name().or_else(of_owner).unwrap_or_else(|| format!("#{}", layout.number()))
    };
    layouts.iter().map(|&layout| (name(layout), layout)).collect()
}

fn nested<'f>(context: &Context<'f>, owner: Instance<'f>, kind: Entity) -> impl Iterator<Item = Instance<'f>> {
    context.relations.nested.of(owner).iter().copied().filter(move |part| part.is_a(kind))
}

fn names(profiles: &[(String, Instance<'_>)]) -> ProfileNames {
    profiles.iter().map(|(name, _)| name.clone()).collect()
}
