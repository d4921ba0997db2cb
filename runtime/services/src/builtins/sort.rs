//! The sorting predicates. All are stable.

use std::cmp::Ordering;

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{ListEnd, Term, skip_list, tag};
use smallvec::SmallVec;

use crate::arguments::{elements, optional_integer};

builtins! {
    "sort"/2 => det(sort), Pure, [];
    "msort"/2 => det(msort), Pure, [];
    "keysort"/2 => det(keysort), Pure, [];
    "sort"/4 => det(sort_on), Pure, [];
}

#[derive(Clone, Copy, PartialEq)]
struct Order {
    descends: bool,
    keeps_equals: bool,
}

const ASCENDING_SET: Order = Order { descends: false, keeps_equals: false };
const ASCENDING: Order = Order { descends: false, keeps_equals: true };

fn sort(m: &mut Machine, [list, sorted]: [Term; 2]) -> Outcome {
    sort_whole(m, list, sorted, ASCENDING_SET)
}

fn msort(m: &mut Machine, [list, sorted]: [Term; 2]) -> Outcome {
    sort_whole(m, list, sorted, ASCENDING)
}

fn keysort(m: &mut Machine, [list, sorted]: [Term; 2]) -> Outcome {
    let key = |m: &mut Machine, pair: Term| match pair.as_structure(atom!("-")) {
        Some([key, _]) => Ok(key),
        None if pair.is_var() => Err(m.instantiation_error()),
        None => Err(m.type_error(atom!("pair"), pair)),
    };
    let result = sort_by_key(m, list, ASCENDING, key)?;
    if m.flags.iso {
        m.expect_list_or_partial(sorted)?;
        for pair in elements(sorted).filter(|pair| !pair.is_var()) {
            key(m, pair)?;
        }
    }
    Ok(m.unify(sorted, result))
}

/// `sort(+Key, +Order, +List, -Sorted)`.
fn sort_on(m: &mut Machine, [key, order, list, sorted]: [Term; 4]) -> Outcome {
    let path = key_path(m, key)?;
    let order = match m.expect_atom(order)? {
        atom!("@<") | atom!("<") => ASCENDING_SET,
        atom!("@=<") | atom!("=<") => ASCENDING,
        atom!("@>") | atom!(">") => Order { descends: true, keeps_equals: false },
        atom!("@>=") | atom!(">=") => Order { descends: true, keeps_equals: true },
        _ => return Err(m.domain_error(atom!("order"), order)),
    };
    if path.is_empty() {
        return sort_whole(m, list, sorted, order);
    }
    let key = |m: &mut Machine, item| {
        path.iter().try_fold(item, |term, &position| argument(m, term, position))
    };
    let result = sort_by_key(m, list, order, key)?;
    Ok(m.unify(sorted, result))
}

/// The argument positions that lead from an element to its key.
fn key_path(m: &mut Machine, key: Term) -> Result<SmallVec<[Term; 2]>, Exception> {
    let path = match key.as_int() {
        Some(0) => SmallVec::new(),
        _ if key.as_cons().is_some() => m.list_items(key)?.into(),
        _ => SmallVec::from_slice(&[key]),
    };
    for &position in &path {
        if optional_integer(m, position)?.ok_or_else(|| m.instantiation_error())? < 1 {
            return Err(m.domain_error(atom!("not_less_than_one"), position));
        }
    }
    Ok(path)
}

fn argument(m: &mut Machine, term: Term, position: Term) -> Result<Term, Exception> {
    let compound = m.expect_compound(term)?;
    match position.as_int().map(|position| position as usize) {
        Some(position) if position <= compound.arity() => Ok(compound.arg(position - 1)),
        _ => Err(m.error_of(atom!("existence_error"), &[atom!("argument").term(), position, term])),
    }
}

/// How many elements to sort. A cyclic list has a set of elements, though it has no length.
fn count(m: &mut Machine, list: Term, order: Order) -> Result<usize, Exception> {
    match skip_list(list) {
        (length, ListEnd::Nil) => Ok(length),
        (length, ListEnd::Cycle(_)) if !order.keeps_equals => Ok(length),
        (_, ListEnd::Var(_)) => Err(m.instantiation_error()),
        _ => Err(m.type_error(atom!("list"), list)),
    }
}

fn sort_whole(m: &mut Machine, list: Term, sorted: Term, order: Order) -> Outcome {
    let length = count(m, list, order)?;
    if m.flags.iso {
        m.expect_list_or_partial(sorted)?;
    }
    let mut items = SmallVec::<[Term; 32]>::with_capacity(length);
    items.extend(elements(list).take(length));
    let result = if items.iter().all(|item| item.tag() == tag::INT) {
        // Equal integers cannot be told apart, so these need no stable sort.
        items.sort_unstable_by_key(|item| item.bits() as i64);
        if order.descends {
            items.reverse();
        }
        if !order.keeps_equals {
            items.dedup();
        }
        items
    } else {
        arrange(m, items, order, |item| item)
    };
    let result = m.heap.list(result);
    Ok(m.unify(sorted, result))
}

fn sort_by_key(
    m: &mut Machine,
    list: Term,
    order: Order,
    key: impl Fn(&mut Machine, Term) -> Result<Term, Exception>,
) -> Result<Term, Exception> {
    let length = count(m, list, order)?;
    let mut keyed = SmallVec::with_capacity(length);
    for item in elements(list).take(length) {
        keyed.push((key(m, item)?, item));
    }
    let keyed = arrange(m, keyed, order, |(key, _)| key);
    Ok(m.heap.list(keyed.into_iter().map(|(_, item)| item)))
}

fn arrange<Item: Copy>(
    m: &Machine,
    mut items: SmallVec<[Item; 32]>,
    order: Order,
    key: impl Fn(Item) -> Term,
) -> SmallVec<[Item; 32]> {
    let compare = |a: &Item, b: &Item| {
        let (a, b) = if order.descends { (key(*b), key(*a)) } else { (key(*a), key(*b)) };
        if a.tag() | b.tag() == tag::INT {
            (a.bits() as i64).cmp(&(b.bits() as i64))
        } else {
            m.compare(a, b)
        }
    };
    merge_sort(&mut items, &mut SmallVec::new(), &compare);
    if !order.keeps_equals {
        items.dedup_by(|later, earlier| compare(later, earlier).is_eq());
    }
    items
}

/// The standard library's sort may panic on an order that is not total, as that of cyclic terms is
/// not. This one also makes fewer comparisons, which are what costs here.
fn merge_sort<Item: Copy>(
    items: &mut [Item],
    spare: &mut SmallVec<[Item; 16]>,
    compare: &impl Fn(&Item, &Item) -> Ordering,
) {
    if items.len() <= 4 {
        for last in 1..items.len() {
            for index in (1..=last).rev() {
                if compare(&items[index - 1], &items[index]).is_le() {
                    break;
                }
                items.swap(index - 1, index);
            }
        }
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], spare, compare);
    merge_sort(&mut items[middle..], spare, compare);
    if compare(&items[middle - 1], &items[middle]).is_le() {
        return;
    }
    spare.clear();
    spare.extend_from_slice(&items[..middle]);
    let (earlier, mut left, mut right) = (spare.as_slice(), 0, middle);
    while left < middle && right < items.len() {
        let takes_right = compare(&earlier[left], &items[right]).is_gt();
        items[left + right - middle] = if takes_right { items[right] } else { earlier[left] };
        right += usize::from(takes_right);
        left += usize::from(!takes_right);
    }
    items[left + right - middle..right].copy_from_slice(&earlier[left..]);
}
