use achsband::{Dataset, Network, Writer};
use proptest::prelude::*;

use crate::networks::{network, seeded};

/// Writes the network in each format in turn, reading it back in between.
pub(crate) fn through(network: &Network, endings: &[&str]) -> Network {
    let folder = tempfile::tempdir().unwrap();
    let back = endings.iter().fold(Dataset::from(network.clone()), |dataset, ending| {
        let path = folder.path().join(format!("network.{ending}"));
        Writer::new().write(&dataset, &path).unwrap();
        achsband::open(path).unwrap()
    });
    back.network().unwrap().clone()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_network_comes_back_from_ifc(network in network()) {
        prop_assert_eq!(through(&network, &["ifc"]).records().collect::<Vec<_>>(), network.records().collect::<Vec<_>>());
    }

    #[test]
    fn a_network_comes_back_from_every_format_in_turn(network in network()) {
        prop_assert_eq!(through(&network, &["xtf", "ifczip", "xtf"]), network);
    }
}

#[test]
fn a_file_of_the_first_release_opens_whole() {
    let [ifc, xtf] =
        ["ifc", "xtf"].map(|ending| achsband::open(format!("testcases/stored/v1/network.{ending}")).unwrap());
    assert_eq!(ifc.network(), xtf.network());
    let classes: std::collections::HashSet<_> = ifc.network().unwrap().records().map(|record| record.class()).collect();
    assert_eq!(classes.len(), achsband::lrs::Class::ALL.len());
}
