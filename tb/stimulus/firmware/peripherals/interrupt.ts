/** An interrupt as avr8js describes it, whose flag and enable are bits of one register. */
export function interruptIn(register: number, flagMask: number, enableMask: number, address: number) {
  return { address, flagRegister: register, flagMask, enableRegister: register, enableMask };
}
