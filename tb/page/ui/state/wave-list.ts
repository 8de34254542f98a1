import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { ViewGroup } from '../../../../sim/waves/view.ts';
import type { Recording } from '../../../stimulus/recording/recording.ts';

export const ADDED = 'Added';

/** The rows of the waves: GTKWave's view, as the user has opened it and added to it. */
export class WaveList {
  private readonly opened = signal<Record<string, boolean>>({});
  private readonly added = signal<string[]>([]);

  readonly groups = computed((): ViewGroup[] => {
    const { groups, paths } = this.recording.value;
    const rows = this.added.value
      .filter((path) => paths.includes(path))
      .map((path) => ({ paths: [path], label: path }));
    const all = rows.length > 0 ? [{ title: ADDED, isOpen: true, rows }, ...groups] : groups;
    return all.map((group) => ({ ...group, isOpen: this.opened.value[group.title] ?? group.isOpen }));
  });

  readonly rows = computed(() => this.groups.value.flatMap(({ isOpen, rows }) => (isOpen ? rows : [])));

  constructor(private readonly recording: ReadonlySignal<Recording>) {}

  setOpen(title: string, isOpen: boolean): void {
    this.opened.value = { ...this.opened.value, [title]: isOpen };
  }

  add(paths: string[]): void {
    this.added.value = [...new Set([...this.added.value, ...paths])];
    this.setOpen(ADDED, true);
  }

  remove(path: string): void {
    this.added.value = this.added.value.filter((other) => other !== path);
  }
}
