//! Removes the prologue and the epilogues that Cranelift gives every function.
//!
//! Compiled code only ever makes tail calls, inside the one native frame that the runtime's entry
//! stub sets up. So no function needs a frame of its own, or to save a register for its caller.
//! Cranelift cannot be told so, and for a small predicate that is a quarter of the instructions.

use plc_runtime::native::layout::SPILL_BYTES;

use super::Relocation;

/// `push rbp; mov rbp, rsp`, and `mov rsp, rbp; pop rbp`.
const ENTER: [u8; 4] = [0x55, 0x48, 0x89, 0xe5];
const LEAVE: [u8; 4] = [0x48, 0x89, 0xec, 0x5d];
const TRAP: u8 = 0xcc;

/// A prologue, decoded.
struct Prologue {
    length: usize,
    /// What undoes it.
    epilogue: Vec<u8>,
    /// `sub rsp` and `add rsp`, if the spills do not fit in the shared frame.
    own_frame: Option<(Vec<u8>, Vec<u8>)>,
}

fn decode(code: &[u8]) -> Prologue {
    assert!(code.starts_with(&ENTER), "a function starts by pushing the frame pointer");
    let (size, reserve) = match code[ENTER.len()..] {
        [0x48, 0x83, 0xec, size, ..] => (usize::from(size), &code[ENTER.len()..][..4]),
        [0x48, 0x81, 0xec, a, b, c, d, ..] => {
            (u32::from_le_bytes([a, b, c, d]) as usize, &code[ENTER.len()..][..7])
        }
        _ => (0, &code[..0]),
    };
    let mut release = reserve.to_vec();
    release.get_mut(2).into_iter().for_each(|operation| *operation = 0xc4);

    // Each save is `mov [rsp + offset], register`, for rbx, r12, r13 or r14.
    let (mut length, mut epilogue) = (ENTER.len() + reserve.len(), Vec::new());
    while let [prefix, 0x89, operands, 0x24, ..] = code[length..]
        && operands & 7 == 4
        && matches!((prefix, operands >> 3 & 7), (0x48, 3) | (0x4c, 4..=6))
    {
        let save = &code[length..][..[4, 5, 8][usize::from(operands >> 6)]];
        epilogue.extend([&[prefix, 0x8b], &save[2..]].concat());
        length += save.len();
    }
    epilogue.extend(release.iter().chain(&LEAVE));
    Prologue {
        length,
        epilogue,
        own_frame: (size > SPILL_BYTES).then(|| (reserve.to_vec(), release)),
    }
}

/// Each of `tail_calls` is where a tail call's jump ends. Gives the new offset of the function's
/// entry; all else stays where it is, apart from those jumps.
pub fn strip(
    code: &mut [u8],
    tail_calls: impl Iterator<Item = usize>,
    relocations: &mut [Relocation],
) -> usize {
    let Prologue { length, epilogue, own_frame } = decode(code);
    let (reserve, release) = own_frame.unwrap_or_default();
    for end in tail_calls {
        // A direct jump takes five bytes, and one through a register two or three.
        let jump = [5, 3, 2]
            .map(|size| end - size)
            .into_iter()
            .find(|&jump| code[..jump].ends_with(&epilogue));
        let jump = jump.expect("a tail call undoes the prologue");
        let start = jump - epilogue.len();
        let shorter = [&release, &code[jump..end]].concat();
        code[start..end].fill(TRAP);
        code[start..][..shorter.len()].copy_from_slice(&shorter);
        if let Ok(index) = relocations.binary_search_by_key(&(jump + 1), |it| it.position as usize)
        {
            relocations[index].position = (start + release.len() + 1) as u32;
        }
    }
    let entry = length - reserve.len();
    code[entry..length].copy_from_slice(&reserve);
    entry
}
