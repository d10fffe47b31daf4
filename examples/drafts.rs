//! The drafts' elements: compose an address, see whose numbers collide, convert it, and go to XML and back.

use std::error::Error;

use dhcp_civic::registry::interior::{Level, Placement};
use dhcp_civic::registry::relative::{Offsets, Unit};
use dhcp_civic::registry::{Layer, Levels, Profile, ProfileBuilder};
use dhcp_civic::{CaType, What, xml};

fn main() -> Result<(), Box<dyn Error>> {
    // Three drafts claim the same numbers, so a profile with all three has to move some, or give them up.
    let drafts = ProfileBuilder::new().layers([Layer::Interior, Layer::Relative, Layer::LampPost]);
    for collision in drafts.collisions()? {
        println!("collision: {collision}");
    }
    let profile = drafts.code("REFPT", CaType(45)).code("PN", CaType(46)).without("MP").build()?;

    let address = profile
        .compose(What::CLIENT, "US".parse()?)
        .text("A3", "Findlay")
        .levels([Level::new("Floor", Placement::Before, "2")?, Level::new("Room", Placement::Before, "37")?])
        .position(Offsets::from("elevator-1").east(-20.0).north(-31.0).unit(Unit::Feet))
        .pole_number("A12101S")
        .build()?;
    println!("composed: {}", profile.display(address.view()));

    // An emergency service reads only what IANA has assigned. That has no place for the position.
    let iana: Profile = "iana".parse()?;
    let converted = profile.convert_with(address.view(), &iana, Levels::Fixed)?;
    println!("losses: {}", converted.losses().len());
    println!("converted: {}", iana.display(converted.lossy().view()));

    let document = xml::write(address.view(), &profile).strict()?;
    let read = xml::read(&document, &profile)?.strict()?;
    println!("the same place after XML: {}", profile.same_place(address.view(), read.view()));
    Ok(())
}
