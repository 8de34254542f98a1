import { concat, constant, defineModule, input, inputsFor, mux, output, type Value } from '../../sim/index.ts';
import { FadeMode, OLED_SETTINGS } from './oled-registers.ts';

/** Fade out and blinking (US2066 §7.3.7, command 23h). The step of 8 contrast units is assumed. */
export const FadeEngine = defineModule(
  'fade_engine',
  {
    rst: input(1),
    /** High for the last clock of a frame. */
    frame_end: input(1),
    ...inputsFor(OLED_SETTINGS, 'set_contrast', 'fade_mode', 'fade_interval'),
    contrast: output(8),
    faded_out: output(1),
  },
  (m, io) => {
    const isIdle = io.rst.or(io.fade_mode.bit(1).not());
    /** Turning the mode off restores the contrast at once, however soon it is turned on again. */
    const reset = m.crossing('idle', isIdle, 'reset', 'The first clock after its release changes one bit at most.');
    const frames = m.reg('frames', 7, { reset });
    const steps = m.reg('steps', 6, { reset });
    const wasBrightening = m.reg('was_brightening', 1, { reset });

    const dimming = m.wire('dimming', concat(steps, constant(0, 3)));
    m.assign(io.faded_out, dimming.gt(io.set_contrast.extend(9)));
    m.assign(io.contrast, mux(io.faded_out, 0, io.set_contrast.sub(dimming.bits(7, 0))));

    const brightening = m.wire(
      'brightening',
      io.fade_mode.bit(0).and(io.faded_out.or(wasBrightening.and(steps.any()))),
    );
    m.when(io.frame_end, () => {
      m.when(frames.lt(concat(io.fade_interval, constant(7, 3))), () => m.next(frames, frames.add(1))).otherwise(() => {
        m.next(frames, 0);
        m.next(wasBrightening, brightening);
        m.when(brightening, () => m.next(steps, steps.sub(1))).elseWhen(io.faded_out.not(), () => {
          m.next(steps, steps.add(1));
        });
      });
    });

    m.rules(() => {
      const { contrast, set_contrast, fade_mode } = io;
      const past = (value: Value) => m.past(value, { reset });
      const [before, now] = [past(steps).extend(7), steps.extend(7)];
      m.assert('a fade out never steps back', now.gte(before), { when: past(fade_mode).eq(FadeMode.OUT) });
      const isOneStep = past(io.frame_end).and(now.oneOf(before.add(1), before.sub(1)));
      m.assert('a fade takes single steps, between frames', isOneStep, { when: now.neq(before) });
      m.assert('a fade ends at once, even in mid-row', contrast.eq(set_contrast).and(io.faded_out.not()), {
        when: fade_mode.oneOf(FadeMode.OFF, FadeMode.RESERVED),
      });
    });
  },
);
