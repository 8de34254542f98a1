declare module 'vcd-stream/out/vcd.js' {
  export default function load(): Promise<object>;
}

declare module 'vcd-stream/lib/web-vcd-parser.js' {
  export type Node =
    | { kind: 'scope'; name: string; body: Node[] }
    | { kind: 'var'; name: string; type: string; size: number; link: string };

  export default function createParser(wasm: object): Promise<{
    info: { wires: { body: Node[] }; comment?: string; timescale?: string };
    change: {
      any(listener: (link: string, time: bigint, command: number, value?: bigint, mask?: bigint) => void): void;
    };
    write(chunk: Uint8Array | string): void;
    getTime(): bigint;
  }>;
}
