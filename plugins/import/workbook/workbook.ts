import path from 'node:path';
import { Problem } from '../problem.ts';
import type { Archive } from './archive.ts';
import { readNumberFormats, type NumberFormat } from './number-formats.ts';
import type { DateSystem } from './numbers.ts';
import { SharedStrings } from './strings.ts';
import { decodeEntities, decodeEscapes, readXml } from './xml.ts';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** All that is needed to read a sheet's cells. */
export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly dateSystem: DateSystem;
  /** Its writer left the formulas for the spreadsheet to work out. */
  readonly wantsCalculation: boolean;
  readonly strings: SharedStrings;
  readonly formats: readonly NumberFormat[];
}

interface Link {
  readonly id: string;
  /** The last word of its type, which the strict and the transitional standard share. */
  readonly type: string;
  readonly part: string;
}

/** The parts that one part refers to. The archive itself is the part with no name. */
async function linksOf(archive: Archive, source: string): Promise<Link[]> {
  const { dir, base } = path.posix.parse(source);
  const list = path.posix.join(dir, '_rels', `${base}.rels`);
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  await readXml(archive, list, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id = '', Type: type = '', Target: target = '' } = attributes();
      const part = path.posix.resolve('/', dir, decodeEntities(target).replaceAll('\\', '/')).slice(1);
      links.push({ id, type: path.posix.basename(type), part });
    },
  });
  return links;
}

async function mainPart(archive: Archive): Promise<string> {
  const links = await linksOf(archive, '');
  const part = links.find(({ type }) => type === 'officeDocument')?.part;
  const refuse = (kind: string, hint: string): never => {
    throw new Problem(`the file is ${kind}, which cannot be imported`, { hint });
  };
  if (archive.has('content.xml')) refuse('an OpenDocument file (.ods)', 'Save it as .xlsx.');
  if (part === undefined) return refuse('a ZIP archive', 'Pipe its table in: unzip -p FILE | tusq import - TABLE');
  if (part.endsWith('.bin')) refuse('an .xlsb workbook', 'Save it as .xlsx.');
  if (/^(word|ppt)\//.test(part)) refuse('a Word or PowerPoint document', 'Copy its table into a workbook.');
  return part;
}

const isOn = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = await mainPart(archive);
  const links = await linksOf(archive, main);
  const sheets: Sheet[] = [];
  let dateSystem: DateSystem = 1900;
  let wantsCalculation = false;
  await readXml(archive, main, {
    open(element, attributes) {
      if (element === 'workbookPr' && isOn(attributes().date1904)) dateSystem = 1904;
      if (element === 'calcPr') wantsCalculation = isOn(attributes().fullCalcOnLoad);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible', ...others } = attributes();
      const [, id] = Object.entries(others).find(([key]) => key.endsWith(':id')) ?? [];
      const link = links.find((other) => other.id === id);
      // A chart can be a sheet too.
      if (link?.type !== 'worksheet') return;
      sheets.push({ name: decodeEscapes(decodeEntities(name)), part: link.part, isHidden: state !== 'visible' });
    },
  });
  const partOf = (type: string): string | undefined =>
    links.find((link) => link.type === type && archive.has(link.part))?.part;
  const strings = await SharedStrings.read(archive, partOf('sharedStrings'));
  const formats = await readNumberFormats(archive, partOf('styles'));
  return { archive, sheets, dateSystem, wantsCalculation, strings, formats };
}
