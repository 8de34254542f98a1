/** Small services of the browser that several panels use. */
import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';

/** Calls `listener` with an element's size, now and whenever it changes. */
export function useSize(ref: RefObject<HTMLElement | null>, listener: (width: number, height: number) => void): void {
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const observer = new ResizeObserver(() => listener(element.clientWidth, element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
}

const DOWNLOAD_MS = 60_000;

/** Its type keeps the browser from adding an ending to the name. */
export function saveFile(name: string, contents: Blob | string): void {
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** To the nanosecond, as the log writes it. */
export const exactMs = (timeNs: number) => (timeNs / 1e6).toFixed(6);

export const classes = (flags: Record<string, unknown>) =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
