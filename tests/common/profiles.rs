//! Profiles from the text of their files.

use dhcp_civic::registry::{Profile, ProfileError};
use dhcp_civic::text::profile_file;

pub fn build(toml: &str) -> Result<Profile, ProfileError> {
    profile_file::read(toml).unwrap().build()
}

/// The profile file that a message ends with.
pub fn suggested(message: &str) -> Profile {
    build(message[message.find("layers = ").expect(message)..].split("help:").next().unwrap()).unwrap()
}
