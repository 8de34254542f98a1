import type { ComponentChildren } from 'preact';

interface PanelProps {
  /** Its class, and its place in the grid. */
  name: string;
  title: string;
  tools?: ComponentChildren;
  isBusy?: boolean;
  children: ComponentChildren;
}

export function Panel({ name, title, tools, isBusy, children }: PanelProps) {
  return (
    <section class={`panel ${name}`} aria-label={title} aria-busy={isBusy}>
      <div class="bar">
        <h2>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}
