// The parts of a workbook that are the same whatever its sheet holds.

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const SHEET_PART = 'xl/worksheets/sheet1.xml';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** A cell names its style by its place in `CELL_STYLES`. */
export const Style = {
  plain: 0,
  header: 1,
  quoted: 2,
  integer: 3,
  date: 4,
  timestamp: 5,
  exactTimestamp: 6,
  time: 7,
  exactTime: 8,
} as const;

/** Lower numbers are the formats that every spreadsheet has. */
const FIRST_OWN_FORMAT = 164;
const OWN_FORMATS = [
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  'yyyy\\-mm\\-dd\\ hh:mm:ss.000',
  'hh:mm:ss',
  'hh:mm:ss.000',
];
const CELL_STYLES = [
  'numFmtId="0" fontId="0"',
  'numFmtId="0" fontId="1" applyFont="1" quotePrefix="1"',
  'numFmtId="0" fontId="0" quotePrefix="1"',
  'numFmtId="1" fontId="0" applyNumberFormat="1"',
  ...OWN_FORMATS.map((_, index) => `numFmtId="${FIRST_OWN_FORMAT + index}" fontId="0" applyNumberFormat="1"`),
];

const list = (name: string, items: readonly string[]): string =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;

function relationships(targets: Readonly<Record<string, string>>): string {
  const items = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`;
}

function styles(): string {
  const formats = OWN_FORMATS.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`);
  const fonts = ['', '<b/>'].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`);
  // Excel expects these two fills, though no cell uses them.
  const fills = ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`);
  const cellStyles = CELL_STYLES.map((style) => `<xf ${style} fillId="0" borderId="0" xfId="0"/>`);
  return [
    `<styleSheet xmlns="${MAIN_NAMESPACE}">`,
    list('numFmts', formats),
    list('fonts', fonts),
    list('fills', fills),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', cellStyles),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ].join('');
}

/** Each part's XML, by its name in the archive. */
export const fixedParts = (): Record<string, string> => ({
  '[Content_Types].xml': [
    `<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>`,
    `<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/>`,
    `<Override PartName="/${SHEET_PART}" ContentType="${CONTENT}.worksheet+xml"/>`,
    '</Types>',
  ].join(''),
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml': [
    `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIP}">`,
    '<bookViews><workbookView/></bookViews>',
    '<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>',
    '</workbook>',
  ].join(''),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/styles.xml': styles(),
});
