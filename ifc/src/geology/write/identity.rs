//! What an object's GlobalId is derived from. No name of a file is part of it, since files get renamed.

use std::hash::Hash;

use achsband_geology::{Attribute, Feature, Process, Record};
use foldhash::HashMap;

/// For the intervals of one hole, or for bands. Each comes with a text that says where it lies.
///
/// The log is left out, since it is often the name of the table's file. Intervals of one place and type are numbered
/// in the order of their classifiers.
pub(super) fn of_intervals<'g>(intervals: impl Iterator<Item = (&'g Record, String)>) -> Vec<String> {
    let (mut roles, mut records) = (Vec::new(), Vec::new());
    for (record, place) in intervals {
        let by_place = || format!("{} {place}", record.text(Attribute::ObjectType).unwrap_or_default());
        roles.push(record.text(Attribute::FeatureId).map_or_else(by_place, str::to_owned));
        records.push(record);
    }
    let mut order: Vec<usize> = (0..roles.len()).collect();
    order.sort_by_key(|&index| {
        let classifier = records[index].text(Attribute::Classifier);
        (classifier.is_none(), classifier)
    });
    let mut seen = HashMap::default();
    for index in order {
        let number = count(&mut seen, roles[index].clone());
        if number > 1 {
            roles[index] += &format!(" number {number}");
        }
    }
    roles
}

/// A mesh without a layer's name is named after its file, so such meshes are numbered instead.
pub(super) fn of_features(features: &[Feature]) -> Vec<String> {
    let mut unnamed = 0;
    let role = |feature: &Feature| {
        let record = &feature.record;
        // A workbook tells several layers `0` apart as `0_2` and so on.
        let is_default = |layer: &str| layer == "0" || layer.strip_prefix("0_").is_some_and(is_number);
        match record.text(Attribute::FeatureId) {
            Some(id) => format!("feature {id}"),
            None if record.text(Attribute::Layer).is_some_and(is_default) => {
                unnamed += 1;
                format!("unnamed feature {unnamed}")
            }
            None => format!("feature {}", record.text(Attribute::Classifier).unwrap_or_default()),
        }
    };
    features.iter().map(role).collect()
}

/// A process from AGS4 has the id `FILE:GROUP:ROW`, so it is known by its hole, its group and its depth instead.
pub(super) fn of_processes(processes: &[Process]) -> Vec<String> {
    let mut seen = HashMap::default();
    let role = |process: &Process| {
        let [id, hole, group] = [Attribute::Process, Attribute::Borehole, Attribute::MethodName]
            .map(|attribute| process.record.text(attribute).unwrap_or_default());
        match (&id.rsplitn(3, ':').collect::<Vec<_>>()[..], process.record.number(Attribute::From)) {
            ([row, its_group, _], Some(depth)) if is_number(row) && *its_group == group => {
                let place = format!("process in {hole} {group} {depth}");
                format!("{place} number {}", count(&mut seen, place.clone()))
            }
            _ => format!("process {id}"),
        }
    };
    processes.iter().map(role).collect()
}

/// How often a key has come, this time included.
fn count<K: Eq + Hash>(seen: &mut HashMap<K, usize>, key: K) -> usize {
    *seen.entry(key).and_modify(|count| *count += 1).or_insert(1)
}

fn is_number(text: &str) -> bool {
    text.parse::<usize>().is_ok()
}
