//! Exchanges as real networks have them. The family is one of its own, since a client never sees some of them.

use super::lay_out::{case, payload};
use crate::carrier::Carrier;
use crate::conform::habit::{DECOY, Habit, Side};
use crate::conform::requirement::TRAFFIC;
use crate::conform::{Case, packet};
use crate::wire::CaType;

pub(super) fn cases(carrier: Carrier) -> Vec<Case> {
    let with = |name: String, habits: Vec<Habit>| {
        let address = payload([(CaType::A3, "Bonn"), (CaType::ROOM, "4")]);
        let demand = packet::demand_of(carrier, &habits);
        Case { habits, ..case(TRAFFIC, name, demand, address) }
    };
    let mut others = packet::ordinary_neighbours(carrier);
    others.push(packet::unassigned_neighbour(carrier, 0, DECOY));
    let mut habits = packet::habits_of(carrier).to_vec();
    habits.extend(others.iter().map(|other| Habit::Neighbour(Side::Before, other.clone())));
    habits.extend(others.iter().map(|other| Habit::Neighbour(Side::After, other.clone())));
    let mut cases: Vec<Case> = habits.into_iter().map(|habit| with(habit.to_string(), vec![habit])).collect();

    let sides = [Side::Before, Side::After].into_iter().cycle();
    let among_all = sides.zip(others).map(|(side, other)| Habit::Neighbour(side, other));
    cases.push(with("among-all-the-others".into(), among_all.collect()));
    if carrier != Carrier::Lldp {
        let habits = vec![Habit::Vlan, Habit::Relayed, Habit::WholeLease];
        cases.push(with("a-relayed-lease-on-a-vlan".into(), habits));
    }
    cases
}
