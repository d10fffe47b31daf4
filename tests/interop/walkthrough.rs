//! The manual's walk-through, to its end.

use std::path::Path;

use crate::common::walkthrough;
use crate::lab::Lab;

#[test]
#[ignore = "needs root"]
fn the_walkthrough_leads_to_a_kea_that_serves_every_port() {
    let lab = Lab::new();
    let session = walkthrough::up_to("## On a real network", Path::new(&lab.path("")));
    assert!(session.shown.contains("all 6 ports get their address"));
    lab.write("typed", session.typed);
    // On standard input, the rest of the lines go to the shell that `unshare` opens.
    assert_eq!(lab.run("reader", "bash < typed"), session.shown);
}
