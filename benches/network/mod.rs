//! The network that the benchmarks run on.

use achsband::lrs::{Attribute, Class, Draft, Frame, Place, Record, Uuid, Value, on_millimetre_grid};
use achsband::{Dataset, Findings, Origin, Point};

/// The file that `ACHSBAND_NETWORK` names, else 100 winding roads of 10 km with a vertex every 20 m.
pub(crate) fn dataset() -> Dataset {
    if let Some(path) = std::env::var_os("ACHSBAND_NETWORK") {
        return achsband::open(path).unwrap();
    }
    let (mut draft, mut findings, mut count) = (Draft::new(), Findings::new(), 0);
    draft.set_frame(Frame::Lv95, &Origin::file("made")).unwrap();
    let mut add = |class, parent: Option<Uuid>, values: Vec<(Attribute, Value)>| {
        count += 1;
        let mut record = Record::new(class, Uuid::from_u128(count), Origin::file("made"));
        parent.inspect(|&parent| record.set_parent(parent));
        values.into_iter().for_each(|(attribute, value)| _ = record.set(attribute, value));
        record.allow_defaults();
        draft.add(record, &mut findings);
        Uuid::from_u128(count)
    };
    for road in 0..100 {
        use Attribute::*;
        let text = |text: &str| Value::Text(text.into());
        let vertex = |along: f64| {
            let north = 1_200_000.0 + 300.0 * f64::from(road) + 100.0 * (along / 400.0).sin();
            on_millimetre_grid(Point::new(2_600_000.0 + along, north).with_height(500.0 + 20.0 * (along / 900.0).cos()))
        };
        let key = vec![(Owner, text("CH")), (AxisName, text(&format!("N{road}"))), (AxisPositionCode, text("equal"))];
        let axis = add(Class::Axis, None, key);
        let line = Value::Line((0..=500).map(|index| vertex(20.0 * f64::from(index))).collect());
        let segment = add(Class::AxisSegment, Some(axis), vec![(SegmentName, text("1")), (SegmentGeometry, line)]);
        for km in 0..=10 {
            let values = vec![
                (SectorName, text(&km.to_string())),
                (SectorSequence, Value::Number(1020.0 * f64::from(km))),
                (SectorLength, Value::Number(if km < 10 { 1020.0 } else { 0.0 })),
                (MarkerGeometry, Value::Point(vertex(1000.0 * f64::from(km)))),
            ];
            add(Class::Sector, Some(segment), values);
        }
    }
    draft.finish(&mut findings).unwrap().into()
}

/// Places scattered over all sectors, up to 10 m to either side.
#[allow(dead_code, reason = "each benchmark compiles this module, and not all locate")]
pub(crate) fn places(dataset: &Dataset, count: usize) -> Vec<Place<'_>> {
    let network = dataset.network().unwrap();
    let sectors: Vec<_> =
        network.segments().flat_map(|segment| segment.sectors()).filter(|at| at.length() > 0.0).collect();
    // Multiples of irrational numbers spread evenly without a generator.
    let share = |index: usize, root: f64| (index as f64 * root.sqrt()).fract();
    let place = |index| {
        let sector = sectors[(share(index, 2.0) * sectors.len() as f64) as usize];
        network.sector_by_id(sector.id()).unwrap().locate(
            share(index, 3.0) * sector.length(),
            20.0 * share(index, 5.0) - 10.0,
            0.0,
        )
    };
    (0..count).map(|index| place(index).unwrap()).collect()
}
