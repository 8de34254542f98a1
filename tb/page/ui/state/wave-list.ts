import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { ViewGroup, ViewRow } from '../../../../sim/waves/view.ts';
import type { Recording } from '../../../stimulus/recording/recording.ts';
import { keyOf } from '../../protocol.ts';

export const ADDED = 'Added';

export const nameOf = ({ label, paths }: ViewRow) => label ?? paths[0].slice(paths[0].lastIndexOf('.') + 1);

/** The rows of the waves: GTKWave's view, as the user has opened it and added to it. */
export class WaveList {
  private readonly opened = signal<Record<string, boolean>>({});
  /** The rows that each entry in "Add a signal" brought. */
  readonly batches = signal<ViewRow[][]>([]);
  private readonly chosenKey = signal('');

  readonly groups = computed((): ViewGroup[] => {
    const { groups, paths } = this.recording.value;
    const rows = this.batches.value.flat().filter((row) => row.paths.every((path) => paths.includes(path)));
    const all = rows.length > 0 ? [{ title: ADDED, isOpen: true, rows }, ...groups] : groups;
    return all.map((group) => ({ ...group, isOpen: this.opened.value[group.title] ?? group.isOpen }));
  });

  readonly rows = computed(() => this.groups.value.flatMap(({ isOpen, rows }) => (isOpen ? rows : [])));

  /** The row by whose edges the cursor steps. */
  readonly chosen = computed(() => this.rows.value.find((row) => this.isChosen(row)));

  constructor(private readonly recording: ReadonlySignal<Recording>) {}

  setOpen(title: string, isOpen: boolean): void {
    this.opened.value = { ...this.opened.value, [title]: isOpen };
  }

  isChosen(row: ViewRow): boolean {
    return keyOf(row) === this.chosenKey.value;
  }

  choose(row: ViewRow): void {
    this.chosenKey.value = keyOf(row);
  }

  add(rows: ViewRow[]): void {
    const known = new Set(this.batches.value.flat().map(keyOf));
    this.keep([...this.batches.value, rows.filter((row) => !known.has(keyOf(row)))]);
    this.setOpen(ADDED, true);
    this.choose(rows[0]);
  }

  undo(): void {
    this.keep(this.batches.value.slice(0, -1));
  }

  remove(row: ViewRow): void {
    this.keep(this.batches.value.map((rows) => rows.filter((other) => other !== row)));
  }

  private keep(batches: ViewRow[][]): void {
    this.batches.value = batches.filter((rows) => rows.length > 0);
  }
}
