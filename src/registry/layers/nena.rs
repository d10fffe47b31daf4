//! NENA's two extensions, which with RFC 6848's four are all of IANA's registry.

use crate::registry::{Definition, Form, Layer};

const NAMESPACE: &str = "urn:nena:xml:ns:pidf:nenaCivicAddr";

pub(super) const DEFINITIONS: &[Definition] = &[
    Definition::unnumbered(
        Layer::Nena,
        NAMESPACE,
        "STPS",
        Form::Text,
        "words between street type prefix and road",
    ),
    Definition::unnumbered(Layer::Nena, NAMESPACE, "LMKP", Form::Part, "part of a landmark's name"),
];
