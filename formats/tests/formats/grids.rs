use achsband_fileio::Input;
use achsband_findings::{Finding, Findings};
use achsband_formats::{Grid, Heights, ReadOptions};

fn grid(bytes: impl Into<Vec<u8>>) -> Result<Grid, Finding> {
    Grid::read(Input::from_bytes("in", bytes, Grid::FORMATS)?)
}

/// Three by two cells of 2 m from 100, 200, with a hole in the north-east.
fn assert_is_the_sample(grid: &Grid) {
    let places = [(102.0, 202.0), (101.5, 201.0), (100.0, 200.0), (106.0, 201.0), (105.0, 203.0), (99.9, 201.0)];
    assert_eq!(places.map(|(e, n)| grid.height(e, n)), [Some(3.0), Some(4.25), Some(4.0), Some(6.0), None, None]);
    assert_eq!((grid.cell_size(), grid.extent()), (2.0, [100.0, 200.0, 106.0, 204.0]));
}

#[test]
fn text_grids_agree() {
    for text in [
        "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 2\nNODATA_value -1\n1 2 -1\n4 5 6\n",
        "NCOLS 3\r\nNROWS 2\r\nXLLCENTER 101\r\nYLLCENTER 201\r\nCELLSIZE 2,0\r\n1 2 nan 4 5 6",
        "X Y Z\n103 201 5\n101 203 1\n103 203 2\n101 201 4\n105 201 6\n105 203 -9999\n",
        "101 203 1\n103 203 2\n105 203 nan\n101 201 4\n103 201 5\n105 201 6\n",
    ] {
        assert_is_the_sample(&grid(text).unwrap());
    }
}

#[test]
fn scattered_points_are_a_table() {
    for text in ["e;n;h\n0;0;1\n10;3;2\n4;7;3\n", "X Y Z\n0 0 1\n1 1 2\n2 2 3\n3 3 4\n"] {
        let input = Input::from_bytes("in", text, Heights::FORMATS).unwrap();
        assert!(matches!(Heights::read(input, &ReadOptions::new(), &mut Findings::new()), Ok(Heights::Table(_))));
    }
}

#[test]
fn a_lying_header_is_refused() {
    let code =
        |side| grid(format!("ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize 1\n1")).unwrap_err().code();
    assert_eq!([code("9000"), code("1e12"), code("-1")], ["invalid_grid", "grid_too_large", "invalid_grid"]);
}

#[cfg(feature = "geotiff")]
#[test]
fn a_geotiff_agrees_by_area_and_by_point() {
    use tiff::encoder::{Compression, TiffEncoder, colortype::Gray32Float};
    use tiff::tags::Tag;

    for (raster_type, e, n) in [(1, 100.0, 204.0), (2, 101.0, 203.0)] {
        let mut file = std::io::Cursor::new(Vec::new());
        let mut tiff = TiffEncoder::new(&mut file).unwrap().with_compression(Compression::Lzw);
        let mut image = tiff.new_image::<Gray32Float>(3, 2).unwrap();
        let keys: [u16; 12] = [1, 1, 0, 2, 1025, 0, 1, raster_type, 3072, 0, 1, 2056];
        image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &keys[..]).unwrap();
        image.encoder().write_tag(Tag::ModelPixelScaleTag, &[2.0, 2.0, 0.0][..]).unwrap();
        image.encoder().write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, e, n, 0.0][..]).unwrap();
        image.encoder().write_tag(Tag::GdalNodata, "-9999").unwrap();
        image.write_data(&[1.0, 2.0, -9999.0, 4.0, 5.0, 6.0]).unwrap();
        let (bytes, whole) = (file.get_ref(), grid(file.get_ref().clone()).unwrap());
        assert_is_the_sample(&whole);
        assert_eq!((whole.epsg(), grid(&bytes[..40]).unwrap_err().code()), (Some(2056), "damaged_file"));
    }
}
