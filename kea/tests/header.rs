//! The C++ half must see the Rust half's functions as they are.

use std::{env, fs};

#[test]
fn the_header_is_what_the_rust_side_declares() {
    let folder = env!("CARGO_MANIFEST_DIR");
    let bindings = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_root_or_default(folder))
        .with_src(format!("{folder}/src/lib.rs"))
        .generate()
        .unwrap();
    let path = format!("{folder}/cpp/civic.h");
    if env::var_os("CIVIC_WRITE_HEADER").is_some() {
        bindings.write_to_file(&path);
    }
    let mut declared = Vec::new();
    bindings.write(&mut declared);
    assert_eq!(fs::read_to_string(path).unwrap(), String::from_utf8(declared).unwrap());
}
