import type { Archive } from './archive.ts';
import { decodeEntities, readXml } from './xml.ts';

/** What a number means. Only its cell's format tells a date from a count of days. */
export type NumberFormat =
  | { readonly kind: 'number' }
  | { readonly kind: 'padded'; readonly digits: number }
  | { readonly kind: 'date' | 'timestamp' | 'time' | 'duration'; readonly showsFraction: boolean };

export const PLAIN_NUMBER: NumberFormat = { kind: 'number' };

/** Formats that a workbook names by number alone. Their look depends on the locale, so each code only gives the kind. */
function builtInCode(id: number): string {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 22 || id === 77) return 'y h';
  if (id === 46 || id === 79) return '[h]';
  if (id === 47 || id === 80) return 's.0';
  if (isIn(18, 21) || isIn(32, 35) || [45, 55, 56, 75, 76, 78].includes(id)) return 'h';
  return isIn(14, 17) || isIn(27, 36) || isIn(50, 58) || isIn(71, 81) ? 'y' : '';
}

export function readFormatCode(code: string): NumberFormat {
  // Quoted and escaped text, padding, colours, conditions and locales say nothing about the value.
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|General|E[-+]|AM\/PM|A\/P/gi, '');
  const showsFraction = /s\]?[.,]0/i.test(bare);
  if (bare.includes('[')) return { kind: 'duration', showsFraction };
  const hasTime = /[hs]/i.test(bare);
  // Beside hours or seconds, an `m` is minutes.
  const hasDay = /[yd]|mmm/i.test(bare) || (!hasTime && /m/i.test(bare) && !/[0#?]/.test(bare));
  if (hasDay) return { kind: hasTime ? 'timestamp' : 'date', showsFraction };
  if (hasTime) return { kind: 'time', showsFraction };
  return /^0{2,}$/.test(code) ? { kind: 'padded', digits: code.length } : PLAIN_NUMBER;
}

/** The number format of each cell style. */
export async function readNumberFormats(archive: Archive, part: string | undefined): Promise<NumberFormat[]> {
  if (part === undefined) return [];
  const codes = new Map<number, string>();
  const ids: number[] = [];
  // Named styles and conditional formats use the same elements, in lists of their own.
  let list: string | undefined;
  await readXml(archive, part, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId ?? 0));
      if (name !== 'numFmt' || list !== 'numFmts') return;
      const { numFmtId, formatCode = '' } = attributes();
      codes.set(Number(numFmtId), decodeEntities(formatCode));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return ids.map((id) => readFormatCode(codes.get(id) ?? builtInCode(id)));
}
