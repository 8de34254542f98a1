import type { ComponentChildren } from 'preact';

interface StepperProps {
  /** What it steps by. */
  unit: string;
  onStep(direction: number): void;
  children?: ComponentChildren;
}

export function Stepper({ unit, onStep, children = unit }: StepperProps) {
  return (
    <span class="stepper">
      <button type="button" aria-label={`Previous ${unit}`} onClick={() => onStep(-1)}>
        ‹
      </button>
      {children}
      <button type="button" aria-label={`Next ${unit}`} onClick={() => onStep(1)}>
        ›
      </button>
    </span>
  );
}
