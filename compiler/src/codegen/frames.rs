//! Removes the prologue and the epilogues that Cranelift gives every function.
//!
//! Compiled code only ever makes tail calls, inside the one native frame that the runtime's entry
//! stub sets up. So no function needs a frame of its own, or to save a register for its caller.
//! Cranelift cannot be told so, and for a small predicate that is a quarter of the instructions.
//! Code of any shape but the expected one is refused, since a missed epilogue corrupts the stack.

use cranelift_codegen::ir::Function;
use plc_engine::native::layout::SPILL_BYTES;

use super::Relocation;

/// `push rbp; mov rbp, rsp`, and `mov rsp, rbp; pop rbp`.
const ENTER: [u8; 4] = [0x55, 0x48, 0x89, 0xe5];
const LEAVE: [u8; 4] = [0x48, 0x89, 0xec, 0x5d];
const DIRECT_JUMP: u8 = 0xe9;
const TRAP: u8 = 0xcc;

/// A prologue, decoded.
struct Prologue {
    length: usize,
    /// What undoes it.
    epilogue: Vec<u8>,
    /// `sub rsp` and `add rsp`, if the spills do not fit in the shared frame.
    own_frame: Option<(Vec<u8>, Vec<u8>)>,
}

fn decode(code: &[u8]) -> Result<Prologue, String> {
    if !code.starts_with(&ENTER) {
        return Err("it does not start by pushing the frame pointer".into());
    }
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
    Ok(Prologue {
        length,
        epilogue,
        own_frame: (size > SPILL_BYTES).then(|| (reserve.to_vec(), release)),
    })
}

/// How many ways out a function has, each with an epilogue.
pub fn count_exits(function: &Function) -> usize {
    let endings = function.layout.blocks().filter_map(|block| function.layout.last_inst(block));
    let opcodes = endings.map(|ending| function.dfg.insts[ending].opcode());
    opcodes.filter(|opcode| opcode.is_return()).count()
}

/// Where the jump starts that `code` ends with, straight after `epilogue`.
fn final_jump(code: &[u8], epilogue: &[u8]) -> Option<usize> {
    let is_jump = |bytes: &[u8]| {
        matches!(bytes, [DIRECT_JUMP, _, _, _, _] | [0x41, 0xff, 0xe0..=0xe7] | [0xff, 0xe0..=0xe7])
    };
    let mut starts = [5, 3, 2].into_iter().filter_map(|size| code.len().checked_sub(size));
    starts.find(|&jump| is_jump(&code[jump..]) && code[..jump].ends_with(epilogue))
}

/// Each of `tail_calls` is where a tail call's jump ends, and there must be one for each of the
/// function's `exits`. Gives the new offset of its entry; all else stays where it is, apart from
/// those jumps.
pub fn strip(
    code: &mut [u8],
    exits: usize,
    tail_calls: &[usize],
    relocations: &mut [Relocation],
) -> Result<usize, String> {
    if tail_calls.len() != exits {
        return Err(format!("{} tail calls were found for its {exits} exits", tail_calls.len()));
    }
    let Prologue { length, epilogue, own_frame } = decode(code)?;
    let (reserve, release) = own_frame.unwrap_or_default();
    for &end in tail_calls {
        let jump = final_jump(&code[..end], &epilogue)
            .ok_or_else(|| format!("the tail call before byte {end} does not undo the prologue"))?;
        let start = jump - epilogue.len();
        if code[jump] == DIRECT_JUMP {
            let index = relocations
                .binary_search_by_key(&(jump + 1), |it| it.position as usize)
                .map_err(|_| format!("the tail call before byte {end} has no relocation"))?;
            relocations[index].position = (start + release.len() + 1) as u32;
        }
        let shorter = [&release, &code[jump..end]].concat();
        code[start..end].fill(TRAP);
        code[start..][..shorter.len()].copy_from_slice(&shorter);
    }
    let entry = length - reserve.len();
    code[entry..length].copy_from_slice(&reserve);
    Ok(entry)
}

#[cfg(test)]
mod tests {
    use super::super::Reference;
    use super::*;

    const JUMP: [u8; 5] = [DIRECT_JUMP, 0, 0, 0, 0];

    fn function(ending: &[u8]) -> Vec<u8> {
        [&ENTER, &LEAVE, ending].concat()
    }

    #[test]
    fn a_direct_jump_moves_with_its_relocation() {
        let mut code = function(&JUMP);
        let target = Reference::Code("callee".into());
        let mut relocations = [Relocation { position: 9, target, addend: -4 }];
        assert_eq!(strip(&mut code, 1, &[13], &mut relocations), Ok(4));
        assert_eq!(code[4..], [&JUMP[..], &[TRAP; 4]].concat());
        assert_eq!(relocations[0].position, 5);
    }

    #[test]
    fn code_of_another_shape_is_refused() {
        let refusal = |mut code: Vec<u8>, exits| {
            let end = code.len();
            strip(&mut code, exits, &[end], &mut []).unwrap_err()
        };
        let (jump_to_rax, call_to_rax) = ([0xff, 0xe0], [0xff, 0xd0]);
        assert!(refusal(function(&jump_to_rax), 2).contains("its 2 exits"));
        assert!(refusal(function(&call_to_rax), 1).contains("does not undo"));
        assert!(refusal([&ENTER[..], &jump_to_rax].concat(), 1).contains("does not undo"));
        assert!(refusal(function(&JUMP), 1).contains("no relocation"));
        assert!(refusal(jump_to_rax.into(), 1).contains("frame pointer"));
    }
}
