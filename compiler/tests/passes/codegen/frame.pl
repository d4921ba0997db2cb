% An inner call pushes the continuation and what is live.
% show: p/1
:- initialization((p(a))).
p(X) :- p(X), write(X).

end_of_file.

p/1:
  pushq %rbp
  movq %rsp, %rbp
block0:
  movq    %r15, %rax
  load_ext_name userextname2+0, %rcx
  jmp     label1
block1:
  movq (%rax), %rdx
  movq 0x18(%rax), %rsi
  cmpq %rsi, %rdx
  jnb     label6; j label2
block2:
  jmp     label3
block3:
  movq 0x20(%rax), %rdx
  movq 0x28(%rax), %rsi
  movq 0x30(%rax), %r8
  cmpq %rdx, %rsi
  cmovbq %rsi, %rdx
  leaq -0x10(%rdx), %rsi
  cmpq %r8, %rsi
  jb      label5; j label4
block4:
  movq 0x20(%rax), %r8
  movq %rcx, -0x14(%rdx)
  subq %rsi, %r8
  movq %r8, -0xc(%rdx)
  movq %rsi, 0x20(%rax)
  jmp     label1
block5:
  movl $0x3, %edi
  return_call_known User(userextname1) (0) tmp=%r11 %rdi=%rdi
block6:
  movq %rdi, 0xa0(%rax)
  load_ext_name userextname0+0, %rcx
  movq %rcx, 0x48(%rax)
  movl $0x108, %edi
  return_call_known User(userextname1) (0) tmp=%r11 %rdi=%rdi
; u0:0 is p/1
; u0:1 is plc_leave
; u0:2 is p/1.b3

p/1.b3:
  pushq %rbp
  movq %rsp, %rbp
block0:
  movq    %r15, %rsi
  movq 0x20(%rsi), %rdi
  movl 4(%rdi), %r8d
  leaq (%rdi, %r8), %rdi
  movq %rdi, 0x20(%rsi)
  jmp     label1
block1:
  movq 0x28(%rsi), %r8
  movq -4(%r8), %r10
  return_call_unknown %r10 (0) tmp=%r11
