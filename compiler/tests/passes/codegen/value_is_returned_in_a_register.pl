% Nothing is bound, and nothing is trailed.
% show: p/1
:- initialization((p(X), write(X), fail)).
p(1).
p(2).

end_of_file.

p/1[r]:
  pushq %rbp
  movq %rsp, %rbp
block0:
  movq    %r15, %rax
  jmp     label1
block1:
  jmp     label2
block2:
  movq 0x20(%rax), %rcx
  movq 0x28(%rax), %r11
  movq 0x30(%rax), %rsi
  cmpq %rcx, %r11
  movq %rcx, %rdx
  cmovbq %r11, %rdx
  leaq -0x28(%rdx), %rdi
  cmpq %rsi, %rdi
  jb      label4; j label3
block3:
  load_ext_name userextname0+0, %rdi
  leaq -0x28(%rdx), %rsi
  movq %rdi, -0x2c(%rdx)
  subq %rsi, %r11
  movq %r11, -0x24(%rdx)
  movq %rsi, 0x28(%rax)
  movq %rcx, -0x1c(%rdx)
  movq (%rax), %rsi
  movq 0x60(%rax), %rdi
  movq %rsi, -0x14(%rdx)
  movq %rdi, -0xc(%rdx)
  movq %rsi, 0x68(%rax)
  movq -4(%rcx), %r10
  movl $0x8, %edi
  return_call_unknown %r10 (0) tmp=%r11 %rdi=%rdi
block4:
  movl $0x3, %edi
  return_call_known User(userextname1) (0) tmp=%r11 %rdi=%rdi
; u0:0 is p/1[r].b4
; u0:1 is plc_leave

p/1[r].b4:
  pushq %rbp
  movq %rsp, %rbp
block0:
  movq    %r15, %rax
  movq 0x28(%rax), %rcx
  movq 0x1c(%rcx), %rdx
  movq 0x60(%rax), %rsi
  cmpq %rdx, %rsi
  jz      label1; j label2
block1:
  jmp     label8
block2:
  jmp     label3
block3:
  movq -8(%rsi), %rdi
  leaq -1(%rdi), %r8
  testq $0x7, %r8
  jnz     label7; j label4
block4:
  movq %rdi, -1(%rdi)
  leaq -8(%rsi), %rsi
  cmpq %rdx, %rsi
  jnz     label5; j label6
block5:
  jmp     label3
block6:
  movq %rdx, 0x60(%rax)
  jmp     label8
block8:
  movq 0x68(%rax), %rsi
  movq 0xc(%rcx), %rdx
  movq %rsi, (%rax)
  movq %rdx, 0x20(%rax)
  jmp     label9
block9:
  movl 4(%rcx), %esi
  leaq (%rcx, %rsi), %rdi
  movq 0x14(%rcx, %rsi), %rcx
  movq 0x70(%rax), %rsi
  movq %rdi, 0x28(%rax)
  cmpq %rcx, %rsi
  cmovaeq %rsi, %rcx
  movq %rcx, 0x68(%rax)
  jmp     label10
block10:
  jmp     label11
block11:
  movq -4(%rdx), %r10
  movl $0x10, %edi
  return_call_unknown %r10 (0) tmp=%r11 %rdi=%rdi
block7:
  movq %rsi, 0x60(%rax)
  movq %rdx, 0x50(%rax)
  call    User(userextname0)
  movq 0x48(%rax), %rdx
  jmp     label8
; u0:0 is plc_undo
