// Each probe tries one rule of the datasheet on flags and interrupts, from a quiet chip.
#include <avr/eeprom.h>
#include "report.h"

#ifdef PORTL
#define INT0_BIT PD0
#define OC1A_BIT PB5
#define SPI_PINS 0x07
#else
#define INT0_BIT PD2
#define OC1A_BIT PB1
#define SPI_PINS 0x2c
#endif

// A digit for each handler that has run, in order.
volatile uint32_t trail;
volatile uint8_t witness;
#define TRAIL(vector, digit, code) ISR(vector) { trail = 10 * trail + digit; witness = GPIOR0; code; }
TRAIL(INT0_vect, 1, if (trail > 100) EIMSK = 0)
TRAIL(PCINT0_vect, 2, )
TRAIL(TIMER1_CAPT_vect, 3, TIMSK1 = 0)
TRAIL(TIMER1_COMPA_vect, 4, TIMSK1 = 0)
TRAIL(TIMER0_OVF_vect, 5, )
TRAIL(SPI_STC_vect, 6, )
TRAIL(EE_READY_vect, 7, EECR = 0)
ISR(TIMER2_OVF_vect, ISR_NAKED) { reti(); }
ISR(TIMER2_COMPA_vect, ISR_NAKED) { asm("in r2, %0\n reti" :: "I"(_SFR_IO_ADDR(TCNT0))); }

void quieten() {
  cli();
  TCCR0A = TCCR0B = TCCR1A = TCCR1B = TCCR2A = TCCR2B = TIMSK0 = TIMSK1 = TIMSK2 = EIMSK = EICRA = PCICR = PCMSK0 = 0;
  SPCR = PORTB = PORTD = GPIOR0 = SMCR = 0;
  TCNT0 = TCNT2 = TCNT1 = 0;
  TIFR0 = TIFR1 = TIFR2 = EIFR = PCIFR = 0xff;
  trail = witness = 0;
}
#define PROBE(name, ...) { quieten(); uint32_t seen = [] { __VA_ARGS__ }(); cli(); REPORT(name, seen); }

void overflow0() { TIMSK0 = _BV(TOIE0); TCCR0B = 1; _delay_us(20); TCCR0B = 0; }
void overflow2() { TIMSK2 = _BV(TOIE2); TCCR2B = 1; _delay_us(20); TCCR2B = 0; }
void toggleInt0() { DDRD = _BV(INT0_BIT); PORTD ^= _BV(INT0_BIT); _delay_us(1); }
uint32_t letIn() { sei(); _delay_us(60); cli(); return trail; }
void writeEeprom(uint8_t address) { EEAR = address; EEDR = 42; EECR = _BV(EEMPE); EECR |= _BV(EEPE); }
// Sets the bits of GPIOR0 one by one, so that a handler sees how many instructions came before it.
#define STEPS "\n sbi 0x1e, 0\n sbi 0x1e, 1\n sbi 0x1e, 2\n sbi 0x1e, 3\n"

int main() {
  PROBE(steps_after_sei, overflow0(); asm volatile("sei" STEPS); return witness;)
  PROBE(steps_after_sreg, overflow0(); asm volatile("out __SREG__, %0" STEPS :: "r"(uint8_t(0x80))); return witness;)
  PROBE(steps_after_reti, overflow0(); overflow2(); asm volatile("sei" STEPS); return witness;)
  PROBE(sei_then_cli, overflow0(); asm volatile("sei\n cli"); return trail;)
  PROBE(sei_then_sleep, overflow0(); SMCR = 1; TCCR0B = 5; asm volatile("sei\n sleep" STEPS); return trail;)
  PROBE(cycles_of_handler, overflow2(); TCCR0B = 1; uint8_t start = TCNT0; asm volatile("sei\n nop\n nop\n cli");
    return uint8_t(TCNT0 - start - 5);)
  PROBE(cycles_to_wake, GTCCR = 0x83; TCCR0B = TCCR2B = 2; OCR2A = 9; TIMSK2 = _BV(OCIE2A); SMCR = 1; GTCCR = 0; uint8_t count;
    asm volatile("sei\n sleep\n mov %0, r2" : "=r"(count) :: "r2"); return count;)
  PROBE(priority, overflow0(); PCMSK0 = PCICR = DDRB = 1; PORTB = 1; EICRA = EIMSK = 1; toggleInt0(); return letIn();)

  PROBE(flag_cleared_alone, TCCR0B = 1; _delay_us(20); TCCR0B = 0; TIFR0 = _BV(TOV0); return TIFR0;)
  PROBE(flag_cleared_by_sbi, TCCR0B = 1; _delay_us(20); TCCR0B = 0; asm volatile("sbi 0x15, 0"); return TIFR0;)
  PROBE(flag_cleared_is_not_served, overflow0(); TIFR0 = _BV(TOV0); return letIn();)
  PROBE(flag_waits_for_enable, overflow0(); TIMSK0 = 0; letIn(); TIMSK0 = _BV(TOIE0); return letIn();)
  PROBE(masked_edge_sets_flag, EICRA = 1; toggleInt0(); return EIFR;)
  PROBE(low_level_repeats, toggleInt0(); EIMSK = 1; toggleInt0(); return letIn();)
  PROBE(low_level_has_no_flag, toggleInt0(); EIMSK = 1; toggleInt0(); toggleInt0(); return letIn() + EIFR;)
  PROBE(change_outlasts_mask, PCMSK0 = PCICR = DDRB = 1; PORTB = 1; _delay_us(1); PCMSK0 = 2; return letIn();)
  PROBE(change_waits_for_enable, PCMSK0 = DDRB = 1; PORTB = 1; _delay_us(1); PCICR = 1; return letIn();)

  PROBE(count_at_match, OCR1A = 5; TCCR1B = 3; while (!(TIFR1 & _BV(OCF1A))); return TCNT1;)
  PROBE(match_at_zero, OCR1A = 0; TIMSK1 = _BV(OCIE1A); TCCR1B = _BV(WGM12) | 2; return letIn();)
  PROBE(top_in_icr, TCCR1B = _BV(WGM13) | _BV(WGM12); ICR1 = 99; TIMSK1 = _BV(ICIE1); TCCR1B |= 1; return letIn();)
  PROBE(missed_top_runs_on, OCR1A = 9; TCCR1B = _BV(WGM12) | 3; TCNT1 = 1000; _delay_us(100); return TCNT1 / 100;)
  PROBE(prescaler_runs_free, for (uint16_t turn = 0; turn < 2000; turn++) TCCR0B = 5; return TCNT0 > 5;)
  PROBE(periods_of_phase_pwm, TCCR0A = 1; TCCR0B = 2; uint8_t periods = 0;
    for (TCCR1B = 3; TCNT1 < 230; TIFR0 = TIFR0 & _BV(TOV0) ? (periods++, _BV(TOV0)) : 0);
    return periods;)
  PROBE(duty_of_fast_pwm, DDRB = _BV(OC1A_BIT); OCR1A = 63; TCCR1A = 0x81; TCCR1B = _BV(WGM12) | 3;
    while (!(TIFR1 & _BV(TOV1))); _delay_us(1); while (PINB & _BV(OC1A_BIT) && TCNT1 < 99); return TCNT1;)

  PROBE(spi_flag_cleared_by_reads, DDRB = SPI_PINS; SPCR = 0x50; SPDR = 0; while (!(SPSR & _BV(SPIF))); witness = SPDR;
    SPCR |= _BV(SPIE); return letIn();)
  PROBE(spi_interrupts_once, DDRB = SPI_PINS; SPCR = 0xd0; SPDR = 0; _delay_us(200); return letIn();)
  PROBE(eeprom_ready_at_once, EECR = _BV(EERIE); return letIn();)
  PROBE(eeprom_ready_after_write, writeEeprom(1); EECR |= _BV(EERIE); sei(); _delay_ms(3); uint8_t early = trail; _delay_ms(1);
    return 10 * early + trail;)
  PROBE(eeprom_takes_next_write, writeEeprom(2); EECR |= _BV(EERIE); EECR &= ~_BV(EERIE); eeprom_write_byte((uint8_t *)3, 43);
    return eeprom_read_byte((uint8_t *)3);)
  end();
}
