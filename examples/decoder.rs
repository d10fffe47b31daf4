//! Prints the city of every address in a capture, while another thread goes on reading.
//!
//! ```text
//! decoder examples/data/relay.pcap
//! ```

use std::error::Error;
use std::fs::File;
use std::sync::mpsc::SyncSender;
use std::{env, thread};

use dhcp_civic::CaType;
use dhcp_civic::capture::{self, OwnedSighting};

fn send_sightings(path: &str, to: &SyncSender<OwnedSighting>) -> Result<(), Box<dyn Error>> {
    let mut sightings = capture::sightings(File::open(path)?)?;
    for sighting in &mut sightings {
        to.send(sighting?)?;
    }
    for gap in sightings.stats().warnings() {
        eprintln!("an address may have gone unseen: {gap}");
    }
    Ok(())
}

fn city(sighting: &OwnedSighting) -> Result<&str, Box<dyn Error>> {
    let city = sighting.address()?.get(CaType::A3).ok_or("there is no city")?;
    Ok(city.text()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("usage: decoder CAPTURE")?;
    let (sender, receiver) = std::sync::mpsc::sync_channel(64);
    let printer = thread::spawn(move || {
        for sighting in receiver {
            match city(&sighting) {
                Ok(city) => {
                    println!("frame {}, {}: {}", sighting.frame, sighting.carrier, city.escape_debug());
                }
                Err(error) => println!("frame {}, {}: {error}", sighting.frame, sighting.carrier),
            }
        }
    });
    let outcome = send_sightings(&path, &sender);
    drop(sender);
    printer.join().map_err(|_| "printing failed")?;
    outcome
}
