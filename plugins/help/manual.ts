/** A command's page in the manual is named after it, mostly without the spaces. These have hyphens for them. */
const HYPHENATED = [
  'COMMIT PREPARED',
  'CREATE ACCESS METHOD',
  'DROP ACCESS METHOD',
  'DROP OWNED',
  'PREPARE TRANSACTION',
  'REASSIGN OWNED',
  'RELEASE SAVEPOINT',
  'ROLLBACK PREPARED',
  'SECURITY LABEL',
  'SET CONSTRAINTS',
  'SET ROLE',
  'SET SESSION AUTHORIZATION',
  'SET TRANSACTION',
  'START TRANSACTION',
];

const ABBREVIATIONS: readonly [RegExp, string][] = [
  [/textsearchconfiguration/, 'tsconfig'],
  [/textsearch/, 'ts'],
  [/operator(?=class|family)/, 'op'],
  [/rollbacktosavepoint/, 'rollback-to'],
];

export function manualPage(command: string, version: number): string {
  let page = command.toLowerCase().replaceAll(' ', HYPHENATED.includes(command) ? '-' : '');
  for (const [long, short] of ABBREVIATIONS) page = page.replace(long, short);
  return `https://www.postgresql.org/docs/${version}/sql-${page}.html`;
}
