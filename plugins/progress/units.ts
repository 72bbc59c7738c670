const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

export function byteSize(bytes: number): string {
  let power = 0;
  for (; bytes >= 999.5 && power < BYTE_UNITS.length - 1; power += 1) bytes /= 1000;
  return `${bytes.toFixed(power > 0 && bytes < 99.95 ? 1 : 0)} ${BYTE_UNITS[power]}`;
}

/** `0:07`, or `1:02:07`. */
export function clock(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (count: number): string => String(Math.floor(count)).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)}`;
}
