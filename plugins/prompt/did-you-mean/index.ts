import type { Plugin, Shell, StatementContext, StatementOutcome } from 'tusq';
import { blankControls, featureSwitch } from 'tusq/kit';
import { fromEntries } from './from-entries.ts';
import { inClientEncoding, knownNames } from './known-names.ts';
import { nearest } from './nearest.ts';
import { unknownName, type UnknownName } from './unknown-name.ts';

/** The settings of VERBOSITY that leave out the server's own hints. */
const WITHOUT_HINTS = /^(terse|sqlstate)$/i;

const didYouMean = featureSwitch('DID_YOU_MEAN', 'on', 'Whether the prompt suggests a name after an unknown one.');

async function spellingsNear(shell: Shell, unknown: UnknownName): Promise<string[]> {
  if (unknown.kind === 'from-entry') return nearest(unknown.name, fromEntries(unknown.tokens));
  const { typed, known } = await knownNames(shell, unknown);
  const spellings: string[] = [];
  for (const spelling of nearest(typed, known)) {
    const converted = await inClientEncoding(shell, spelling);
    if (converted !== undefined) spellings.push(converted);
  }
  return spellings;
}

async function suggest(context: StatementContext & StatementOutcome): Promise<void> {
  const { error, statement, variables, execution, interruption, sql, output } = context;
  // The error of a plugin's own query has not been shown, and may never be.
  const shown = execution.lastError;
  if (!shown || shown !== error || interruption.requested) return;
  if (!didYouMean.isOn(variables) || WITHOUT_HINTS.test(variables.get('VERBOSITY') ?? '')) return;

  const unknown = unknownName(shown, statement, sql);
  if (!unknown) return;
  const spellings = await spellingsNear(context, unknown);
  if (spellings.length > 0) output.stderr.write(`Did you mean ${blankControls(spellings.join(' or '))}?\n`);
}

export default {
  title: 'Did you mean',
  hooks: [{ when: 'prompt', after: suggest }],
  variables: [didYouMean.variable],
} satisfies Plugin;
