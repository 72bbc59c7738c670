const BYTE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];

/** `512 B`, `1.5 MB` or `150 MB`. The limits allow for rounding, so that there are never four digits. */
export function byteSize(bytes: number): string {
  let amount = bytes;
  let unit = 0;
  while (amount >= 999.5 && unit < BYTE_UNITS.length - 1) {
    amount /= 1000;
    unit += 1;
  }
  const decimals = unit > 0 && amount < 99.95 ? 1 : 0;
  return `${amount.toFixed(decimals)} ${BYTE_UNITS[unit]}`;
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** `0:07`, or `1:02:07`. */
export function clock(totalSeconds: number): string {
  const hours = Math.floor(totalSeconds / 3600);
  const minutes = Math.floor(totalSeconds / 60) % 60;
  const seconds = Math.floor(totalSeconds % 60);
  if (hours === 0) return `${minutes}:${twoDigits(seconds)}`;
  return `${hours}:${twoDigits(minutes)}:${twoDigits(seconds)}`;
}
