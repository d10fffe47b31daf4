//! The habits of an exchange, drawn at random.

use crate::carrier::Carrier;
use crate::conform::habit::{Habit, Side};
use crate::conform::packet;
use crate::generate::Dice;

pub(super) fn habits(carrier: Carrier, dice: &mut impl Dice) -> Vec<Habit> {
    let mut habits = Vec::new();
    let is_cut_off = dice.one_in(25);
    if carrier == Carrier::Dhcpv4 && dice.one_in(3) {
        let any = dice.octet();
        habits.push(Habit::Split(dice.pick(&[1, 2, 3, 7, 64, 253, any.max(1)])));
    }
    if is_cut_off {
        habits.push(Habit::CutOff);
    } else if carrier == Carrier::Dhcpv4 && dice.one_in(5) {
        habits.push(Habit::Overload(dice.pick(&[1, 2, 3])));
    }
    if dice.one_in(2) {
        habits.extend(packet::habits_of(carrier).iter().filter(|_| dice.one_in(5)).cloned());
        let sides: &[Side] = match carrier {
            _ if is_cut_off => &[Side::Before],
            Carrier::Dhcpv4 => &[Side::Before, Side::Between, Side::After],
            _ => &[Side::Before, Side::After],
        };
        habits.extend(neighbours(carrier, sides, dice));
    }
    habits
}

fn neighbours(carrier: Carrier, sides: &[Side], dice: &mut impl Dice) -> Vec<Habit> {
    let longest = dice.pick(&[4, 16, 256]);
    let value: Vec<u8> = (0..dice.roll(longest)).map(|_| dice.octet()).collect();
    let mut others = packet::ordinary_neighbours(carrier);
    others.push(packet::unassigned_neighbour(carrier, dice.octet(), &value));
    let count = dice.roll(5);
    // None comes twice, since DHCPv4 would join the two.
    let draw = |_| Habit::Neighbour(dice.pick(sides), others.swap_remove(dice.roll(others.len())));
    (0..count).map(draw).collect()
}
