//! Régin's filter for domains that all lie within 64 values, with each set in one word.

use crate::kernel::{Failure, Fallible};

/// Narrows `domains` to the values that are in some matching. `matched` has, for each variable,
/// a guess at its value as a bit, and gets the value found.
pub fn filter(domains: &mut [u64], matched: &mut [u64]) -> Fallible {
    let mut used = 0;
    for (value, domain) in matched.iter_mut().zip(&*domains) {
        *value &= domain & !used;
        used |= *value;
    }
    for var in 0..domains.len() {
        if matched[var] == 0 {
            used |= augment(domains, matched, used, var)?;
        }
    }
    // A value is loose if it is free, or its variable can move to a loose one.
    let mut loose = !used;
    loop {
        let movable = domains.iter().zip(&*matched).filter(|&(domain, _)| domain & loose != 0);
        let wider = movable.fold(loose, |loose, (_, value)| loose | value);
        if wider == loose {
            break;
        }
        loose = wider;
    }
    // The values that each other variable leads to, by Warshall's closure.
    let mut reach = [0; 64];
    let reach = &mut reach[..domains.len()];
    reach.copy_from_slice(domains);
    for via in (0..domains.len()).filter(|&via| matched[via] & loose == 0) {
        let (value, onward) = (matched[via], reach[via]);
        reach.iter_mut().for_each(|set| *set |= if *set & value != 0 { onward } else { 0 });
    }
    for (var, domain) in domains.iter_mut().enumerate() {
        let peers = reach.iter().zip(&*matched).filter(|&(set, _)| *set == reach[var]);
        *domain &= match matched[var] & loose {
            0 => peers.fold(0, |values, (_, value)| values | value),
            _ => loose,
        };
    }
    Ok(())
}

/// Matches `start` by a breadth-first search, and returns the value that is newly in use.
fn augment(domains: &[u64], matched: &mut [u64], used: u64, start: usize) -> Fallible<u64> {
    // Each entry is a variable, and the entry of the one that wants its value.
    let mut queue = [(0u8, 0u8); 65];
    queue[0].0 = start as u8;
    let (mut next, mut end, mut seen) = (0, 1, 0);
    while next < end {
        let domain = domains[usize::from(queue[next].0)];
        let free = domain & !used;
        if free != 0 {
            let taken = free & free.wrapping_neg();
            let mut value = taken;
            while value != 0 {
                let (var, from) = queue[next];
                value = std::mem::replace(&mut matched[usize::from(var)], value);
                next = usize::from(from);
            }
            return Ok(taken);
        }
        for (var, _) in matched.iter().enumerate().filter(|&(_, value)| value & domain & !seen != 0)
        {
            queue[end] = (var as u8, next as u8);
            end += 1;
        }
        seen |= domain;
        next += 1;
    }
    Err(Failure)
}
