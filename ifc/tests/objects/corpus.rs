use std::path::Path;

use achsband_fileio::{Format, Input};
use achsband_findings::Findings;
use achsband_ifc::Model;

#[test]
#[ignore = "needs the corpus in ACHSBAND_CORPUS"]
fn real_models_are_read_from_their_true_geometry() {
    let corpus = std::env::var("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS names the corpus");
    let mut count = 0;
    for entry in Path::new(&corpus).join("georef").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "ifc") {
            let (model, mut findings) =
                (Model::open(Input::open(&path, &[Format::Ifc]).unwrap()).unwrap(), Findings::new());
            match model.read_objects(&[], &mut findings) {
                Ok(objects) => count += objects.len(),
                // Its map unit is named METER, and is a foot.
                Err(fault) if path.ends_with("l50_revit_wcs_truenorth_mm.ifc") => {
                    assert_eq!(fault.code(), "wrong_map_unit")
                }
                Err(fault) => panic!("{fault}"),
            }
            assert!(findings.iter().all(|finding| !finding.code().starts_with("unsupported_")), "{findings}");
        }
    }
    assert!(count > 100, "only {count} objects");
}
