/** The part of gifenc that we use; it comes without types. Node finds no named exports in its main build. */
declare module 'gifenc/dist/gifenc.esm.js' {
  interface FrameOptions {
    palette: number[][];
    colorDepth: number;
    /** In milliseconds. */
    delay: number;
    /** 0 loops for ever, -1 plays once. Read from the first frame. */
    repeat: number;
  }

  export function GIFEncoder(): {
    writeFrame(data: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytesView(): Uint8Array;
  };
}
