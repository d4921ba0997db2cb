% The loop has no frame and no call on its fast path.
% show: p/1
:- initialization((p(9))).
p(0) :- !.
p(N) :- M is N - 1, p(M).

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
  jnb     label17; j label2
block2:
  jmp     label3
block3:
  testq %rdi, %rdi
  jz      label16; j label4
block4:
  jmp     label5
block5:
  testq $0x7, %rdi
  jnz     label6; j label7
block7:
  movq %rdi, %rdx
  subq $0x8, %rdx
  cmpq %rdi, %rdx
  jnle    label8; j label9
block9:
  movq %rdx, %rdi
  jmp     label14
block14:
  jmp     label1
block16:
  movq 0x20(%rax), %rax
  movq -4(%rax), %r10
  return_call_unknown %r10 (0) tmp=%r11
block6:
  jmp     label10
block8:
  jmp     label10
block10:
  jmp     label11
block11:
  movq %rdi, 0xa0(%rax)
  movq %rcx, 0x50(%rax)
  call    User(userextname3)
  movq 0x48(%rax), %rdi
  cmpq $0x7, %rdi
  jz      label15; j label12
block12:
  jmp     label13
block13:
  jmp     label14
block15:
  load_ext_name userextname4+0, %rcx
  movq %rcx, 0x48(%rax)
  movl $0x2, %edi
  return_call_known User(userextname1) (0) tmp=%r11 %rdi=%rdi
block17:
  movq %rdi, 0xa0(%rax)
  load_ext_name userextname0+0, %rcx
  movq %rcx, 0x48(%rax)
  movl $0x108, %edi
  return_call_known User(userextname1) (0) tmp=%r11 %rdi=%rdi
; u0:0 is p/1
; u0:1 is plc_leave
; u0:2 is a formula
; u0:3 is plc_evaluate
; u0:4 stands for test.pl:5
