/** The part of gifenc that we use; it comes without types. Its CommonJS build loads alike in Node and in bundlers. */
declare module 'gifenc/dist/gifenc.js' {
  interface FrameOptions {
    palette: number[][];
    colorDepth: number;
    /** In milliseconds. */
    delay: number;
    /** 0 loops for ever, -1 plays once. Read from the first frame. */
    repeat: number;
  }

  const gifenc: {
    GIFEncoder(): {
      writeFrame(data: Uint8Array, width: number, height: number, options: FrameOptions): void;
      finish(): void;
      bytesView(): Uint8Array;
    };
  };
  export default gifenc;
}
