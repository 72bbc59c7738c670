/** A reader that gives `bytes` cut at the given places. */
export function cutInto(bytes: Buffer, cuts: number[]) {
  const places = [...new Set([0, ...cuts.map((cut) => cut % (bytes.length + 1)), bytes.length])].sort((a, b) => a - b);
  const pending = places
    .slice(1)
    .map((end, at) => bytes.subarray(places[at], end))
    .reverse();
  return {
    read: async () => pending.pop(),
    unread: (rest) => void (rest.length > 0 && pending.push(rest)),
  };
}
