//! From the logged operands to a record. Results are not logged, but worked out again.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use galilei_locate::{Kind, MOST_PLACES, Record, Site};

use super::callers::Calls;
use super::log::HEADING;
use super::stretch::Stretch;
use crate::linux::binary::{Action, Arithmetic, Binaries};

const ADDRESS_BITS: u32 = 40;

pub(super) fn record(stretches: Vec<Stretch>, calls: &[Calls], binaries: &mut Binaries) -> Record {
    let (mut record, mut sites) = (Record::default(), HashMap::new());
    // Threads take turns differently in each run, so each has sites of its own, by its age.
    let threads: BTreeSet<_> = stretches.iter().map(|stretch| stretch.thread).collect();
    let ages: HashMap<_, u64> = threads.into_iter().zip(0..).collect();
    for stretch in stretches {
        let age = ages[&stretch.thread];
        let mut rest = stretch.logged.as_slice();
        while let Some((address, arithmetic, operands)) =
            next_entry(&mut rest, stretch.binary, binaries)
        {
            let site =
                *sites.entry((stretch.binary, address, stretch.calls, age)).or_insert_with(|| {
                    let own = (stretch.binary, address);
                    site(own, &calls[stretch.calls], arithmetic, binaries).map(|it| {
                        record.add_site(Site { spot: it.spot | age << ADDRESS_BITS, ..it })
                    })
                });
            if let Some(site) = site {
                add(&mut record, site, arithmetic, operands);
            }
        }
        if record.is_full() {
            record.is_cut = true;
            break;
        }
    }
    record.blind_spot = binaries.iter().find(|binary| binary.code.untraced > 0).map(|binary| {
        format!(
            "{} has {} instructions in extended precision (x87), which cannot be traced. Build it in double precision",
            binary.path, binary.code.untraced
        )
    });
    record
}

fn next_entry<'a>(
    rest: &mut &'a [u8],
    binary: usize,
    binaries: &Binaries,
) -> Option<(u64, Arithmetic, &'a [u8])> {
    let index = u64::from_le_bytes(*rest.first_chunk()?);
    let &(address, arithmetic) = binaries[binary].code.sites.get(index as usize)?;
    let entry = rest.split_off(..HEADING + arithmetic.action.operands() * arithmetic.slot())?;
    Some((address, arithmetic, &entry[HEADING..]))
}

/// None for an operation that no line of the solver has asked for.
fn site(
    own: (usize, u64),
    calls: &Calls,
    arithmetic: Arithmetic,
    binaries: &mut Binaries,
) -> Option<Site> {
    let mut places: Vec<Arc<_>> = Vec::new();
    for &(binary, address) in [own].iter().chain(calls) {
        places.extend_from_slice(binaries[binary].places.at(address));
    }
    places.truncate(MOST_PLACES);
    let is_single = arithmetic.is_single || matches!(arithmetic.action, Action::Narrow);
    (!places.is_empty()).then_some(Site { spot: own.1, places, is_single })
}

fn add(record: &mut Record, site: u32, arithmetic: Arithmetic, logged: &[u8]) {
    let Arithmetic { action, is_single, is_broadcast, .. } = arithmetic;
    let lanes = usize::from(arithmetic.lanes);
    let operand = |index: usize, lane: usize| {
        let lane = if is_broadcast && index + 1 == action.operands() { 0 } else { lane };
        let slot = &logged[index * arithmetic.slot()..];
        match is_single {
            true => f32::from_le_bytes(slot.as_chunks().0[lane]).into(),
            false => f64::from_le_bytes(slot.as_chunks().0[lane]),
        }
    };
    let mut note = |kind: Kind, operands: &[f64], result: f64| {
        let result = if is_single { (result as f32).into() } else { result };
        record.add(site, kind, lanes, operands, &[result]);
        result
    };
    for lane in 0..lanes {
        let (a, b) = (operand(0, lane), operand(1.min(action.operands() - 1), lane));
        match action {
            Action::Add(signs) => {
                note(Kind::Sum, &[a, signs[lane % 2] * b], a + signs[lane % 2] * b)
            }
            Action::AddAcross(sign) => {
                let [a, b] = [0, 1].map(|next| operand(lane % 2, lane / 2 * 2 + next));
                note(Kind::Sum, &[a, sign * b], a + sign * b)
            }
            Action::Multiply => note(Kind::Product, &[a, b], a * b),
            Action::Divide => note(Kind::Product, &[a, b], a / b),
            Action::MultiplyAdd { order, product, addend } => {
                let [a, b, c] = order.map(|index| operand(index.into(), lane));
                let (a, c) = (product * a, addend[lane % 2] * c);
                let term = note(Kind::Product, &[a, b], a * b);
                note(Kind::Sum, &[term, c], a.mul_add(b, c))
            }
            Action::Choose(choose) => note(Kind::Choice, &[a, b], choose(a, b)),
            Action::Compare => {
                note(Kind::Comparison, &[a, b], f64::from(i8::from(a > b) - i8::from(a < b)))
            }
            Action::Unary(function) => note(Kind::Function, &[a], function(a)),
            Action::Binary(function) => note(Kind::Function, &[a, b], function(a, b)),
            Action::Narrow => note(Kind::Function, &[a], (a as f32).into()),
            Action::Load => note(Kind::Load, &[a], a),
            Action::Store => note(Kind::Copy, &[a], a),
        };
    }
}
