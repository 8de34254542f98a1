/** Plain data with maps, bytes and infinities in it, as one run of bytes: a line of JSON, and then the bytes that it refers to. */

const NEWLINE = 10;

export function pack(data: unknown): Uint8Array[] {
  const parts: Uint8Array[] = [];
  const json = JSON.stringify(data, (_, value) => {
    if (value instanceof Map) return { $map: [...value] };
    if (value === Number.POSITIVE_INFINITY) return { $infinity: true };
    if (!(value instanceof Uint8Array)) return value;
    parts.push(value);
    return { $bytes: value.length };
  });
  return [new TextEncoder().encode(`${json}\n`), ...parts];
}

export function unpack<Data>(bytes: Uint8Array): Data {
  let at = bytes.indexOf(NEWLINE) + 1;
  return JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)), (_, value) => {
    if (value?.$map) return new Map(value.$map);
    if (value?.$infinity) return Number.POSITIVE_INFINITY;
    if (value?.$bytes === undefined) return value;
    at += value.$bytes;
    return bytes.slice(at - value.$bytes, at);
  });
}
