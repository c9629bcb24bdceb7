use achsband_geology::Draft;

use crate::read;

const SITE: &str = r#""GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN","LOCA_GL"
"UNIT","","m","m","m"
"TYPE","ID","2DP","2DP","2DP"
"DATA","W","2600000","1200000","500"

"GROUP","HDIA"
"HEADING","LOCA_ID","HDIA_DPTH","HDIA_DIAM"
"UNIT","","m","mm"
"TYPE","ID","2DP","0DP"
"DATA","W","10","150"
"DATA","W","",""

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"TYPE","ID","2DP","2DP","X"
"DATA","W","0","4","Clay"
"DATA","W","","","Sand"
"DATA","W","4","","Marl"

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL"
"UNIT","","m",""
"TYPE","ID","2DP","0DP"
"DATA","W","1","12"
"DATA","W","2","15"
"DATA","W","","17"
"#;

#[test]
fn rows_without_a_depth_stop_nothing_and_each_loss_has_its_count() {
    let (ground, findings) = read(Draft::new().epsg(2056), &[SITE]);
    let hole = &ground.holes()[0];
    assert_eq!((hole.segments.len(), hole.intervals.len(), ground.processes().len()), (1, 1, 2));
    let losses: Vec<_> = findings.iter().map(|it| (it.origin().unwrap().line().unwrap(), it.message())).collect();
    assert_eq!(
        losses,
        [
            (12, "rows of `HDIA` hold nothing but their hole, and are passed over (rows: 1)"),
            (19, "rows of `GEOL` lack a hole or a depth, and their values are left out (rows: 2)"),
            (28, "rows of `ISPT` lack a hole or a depth, and their values are left out (rows: 1)"),
        ]
    );
    assert!(!findings.has_errors());
    assert!(ground.not_in_intervals().iter().any(|loss| loss.message().contains("observations (left out: 2, with 2")));
}
