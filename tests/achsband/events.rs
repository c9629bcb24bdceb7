//! Properties of locating, projecting, overlaying and relocating, on random networks.

use std::cell::Cell;

use achsband::lrs::{Datum, Event, Fate, Nearest, Overlay, Place, Projector, Relocator, Rule, Stretch, to_millimetre};
use achsband::{Body, Dataset, Network, Origin, Reach, Writer};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::networks::{AWKWARD, network, seeded};

/// Which sector, how far through it, and `v`.
type Choice = (usize, f64, f64);

fn choices(most: usize) -> impl Strategy<Value = Vec<(usize, Choice, Choice)>> {
    let choice = || (0..1000_usize, prop_oneof![Just(0.0), 0.0..1.0], -8.0..8.0);
    prop::collection::vec((0..1000_usize, choice(), choice()), 1..most)
}

fn place(network: &Network, axis: usize, (sector, share, v): Choice) -> Place<'_> {
    let axis = &network.axes()[axis % network.axes().len()];
    let sectors: Vec<_> = axis.segments().iter().flat_map(|segment| segment.sectors()).collect();
    let sector = network.sector_by_id(sectors[sector % sectors.len()].id()).unwrap();
    sector.locate(to_millimetre(share * sector.sector().length()), to_millimetre(v), 1.5).unwrap()
}

fn stretch(network: &Network, (axis, from, to): (usize, Choice, Choice)) -> Stretch<'_> {
    place(network, axis, from).stretch_to(place(network, axis, to)).unwrap()
}

/// A place is skipped where another is as near or nearer, so the test also counts how many it has compared.
#[test]
fn project_undoes_locate_where_the_answer_is_unique() {
    let (tried, compared) = (Cell::new(0), Cell::new(0));
    let outcome = TestRunner::new(seeded(48)).run(&(network(), choices(40)), |(network, choices)| {
        let projector = Projector::new(network.axes(), Reach::default());
        for place in choices.into_iter().map(|(axis, choice, _)| place(&network, axis, choice)) {
            tried.set(tried.get() + 1);
            let nearest = projector.project(place.point());
            prop_assert!(nearest.best().is_some(), "nothing is found {} m beside an axis", place.v());
            let Nearest::Unique(found) = nearest else { continue };
            prop_assert!(found.separation() <= place.v().abs() + 1e-6);
            // Inside a corner, or beside another road, some other place is nearer.
            if found.separation() > place.v().abs() - 1e-8 && found.residual() < 1e-6 {
                compared.set(compared.get() + 1);
                prop_assert_eq!(found.place().sector().segment().id(), place.sector().segment().id());
                prop_assert!((found.place().measure().metres() - place.measure().metres()).abs() < 1e-5);
                prop_assert!((found.place().v() - place.v()).abs() < 1e-6);
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(compared.get() > tried.get() / 2, "only {} of {} places were compared", compared.get(), tried.get());
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn events_come_back_from_ifc(network in network(), choices in choices(8), text in AWKWARD, is_mesh: bool) {
        let event = |(index, choice)| {
            let stretch = stretch(&network, choice);
            let to = (index % 2 == 0).then(|| stretch.to().location());
            let mut event = Event::new(stretch.from().location(), to, Origin::file("random"));
            event.columns = vec![(format!("x{text}x").into(), Datum::Text(text.clone())), ("n".into(), Datum::Integer(7))];
            event
        };
        let dataset = Dataset::from(network.clone()).with_events(choices.iter().copied().enumerate().map(event));
        prop_assert_eq!(dataset.events().len(), choices.len());
        let file = tempfile::Builder::new().suffix(".ifc").tempfile().unwrap();
        Writer::new().body(if is_mesh { Body::Mesh } else { Body::Swept }).write(&dataset, &file).unwrap();
        let content = |dataset: &Dataset| -> Vec<_> {
            dataset.events().iter().map(|event| (event.from.clone(), event.to.clone(), event.columns.clone())).collect()
        };
        prop_assert_eq!(content(&achsband::open(&file).unwrap()), content(&dataset));
    }

    #[test]
    fn an_overlay_conserves_the_length_of_every_row(network in network(), choices in choices(12), every in prop::option::of(5.0..90.0)) {
        let (mut overlay, rows): (_, Vec<_>) = (Overlay::new(&network, 2), choices.into_iter().map(|row| stretch(&network, row)).collect());
        rows.iter().enumerate().for_each(|(row, stretch)| _ = overlay.add(row % 2, row, stretch));
        let pieces = overlay.cut(every).unwrap();
        for (row, whole) in rows.iter().enumerate() {
            let mut own: Vec<_> = (0..pieces.len()).filter(|&piece| pieces.row(piece, row % 2) == Some(row)).map(|piece| pieces.stretch(piece).unwrap()).collect();
            // A piece comes once for each row of the other table that covers it.
            own.dedup_by_key(|piece| (piece.from().sector().segment().id(), piece.from().measure()));
            prop_assert!((own.iter().map(Stretch::length).sum::<f64>() - whole.length()).abs() < 1e-4);
        }
    }

    #[test]
    fn relocating_to_the_same_network_changes_nothing(network in network(), choices in choices(12)) {
        let copy = network.clone();
        prop_assert_eq!(network.changes_to(&copy).unwrap(), []);
        for (rule, choice) in [Rule::Stay, Rule::Move, Rule::Retire].into_iter().cycle().zip(choices) {
            let (relocator, line) = (Relocator::new(&network, &copy, rule).unwrap(), stretch(&network, choice));
            for (old, is_point) in [(line, false), (Stretch::at(*line.from()), true)] {
                let pieces = relocator.relocate(&old);
                let [Fate::Kept(new)] = pieces.iter().map(|piece| &piece.fate).collect::<Vec<_>>()[..] else { panic!("{pieces:?}") };
                prop_assert!((new.length() - old.length()).abs() < 1e-6);
                // A line that begins or ends on a corner or a gap may name either side of it, so only points are compared.
                prop_assert!(!is_point || new.from().point().distance_to(old.from().point()) < 1e-6);
            }
        }
    }
}
