const pad = (value: number): string => String(value).padStart(2, '0');

/** The line that `\timing` prints. */
export function formatTiming(milliseconds: number): string {
  const line = `Time: ${milliseconds.toFixed(3)} ms`;
  if (milliseconds < 1000) return line;
  const minutes = Math.floor(milliseconds / 60_000);
  const hours = Math.floor(minutes / 60);
  const days = Math.floor(hours / 24);
  const seconds = ((milliseconds % 60_000) / 1000).toFixed(3).padStart(6, '0');
  const dayPart = days > 0 ? `${days} d ` : '';
  const hourPart = hours > 0 ? `${pad(hours % 24)}:` : '';
  return `${line} (${dayPart}${hourPart}${pad(minutes % 60)}:${seconds})`;
}
