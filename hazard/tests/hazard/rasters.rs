use achsband_hazard::vectorise;
use geo::{Area, Contains, Coord, Point, Validation};
use proptest::prelude::*;

proptest! {
    #[test]
    fn polygons_are_valid_and_cover_their_cells(cells in prop::collection::vec(0..5u8, 0..90), width in 1..10usize) {
        // Mostly one value, so that there are holes which touch at corners.
        let cells: Vec<u8> = cells.iter().map(|&cell| cell.min(2)).collect();
        let polygons = vectorise(&cells, width, Coord::zero(), 1.0);
        let area: f64 = polygons.iter().map(|(_, polygon)| polygon.signed_area()).sum();
        prop_assert_eq!(area, cells.iter().filter(|&&cell| cell > 0).count() as f64);
        for (_, polygon) in &polygons {
            prop_assert!(polygon.is_valid());
            for ring in polygon.interiors().iter().chain([polygon.exterior()]) {
                prop_assert!(ring.0.windows(3).all(|three| three[0].x != three[2].x && three[0].y != three[2].y));
            }
        }
        for (index, &cell) in cells.iter().enumerate() {
            let centre = Point::new((index % width) as f64 + 0.5, -((index / width) as f64) - 0.5);
            prop_assert_eq!(polygons.iter().find(|found| found.1.contains(&centre)).map_or(0, |found| found.0), cell);
        }
    }
}
