import type { Advice, Argument, CommandInfo, Outcome } from '../api/index.ts';
import type { Engine } from '../engine.ts';
import { fail } from '../errors.ts';
import type { ArgumentLexer } from '../lexer/arguments.ts';

/** Runs the backslash command whose name comes next. Throws if it fails. */
export async function dispatch(engine: Engine, lexer: ArgumentLexer): Promise<Outcome | void> {
  const { registry, input, output } = engine;
  const typed = lexer.commandName();
  const match = registry.match(typed);
  if (registry.restrictedTo !== undefined && match?.value.name !== registry.restrictedTo) {
    fail(`backslash commands are restricted; only \\${registry.restrictedTo} is allowed`);
  }
  if (!match) fail(`invalid command \\${typed}`, input.interactive ? await adviceOn(engine, typed) : undefined);

  let outcome: Outcome | void = undefined;
  if (input.branches.skipping && !match.value.runsWhenSkipping) {
    if (input.interactive) output.warn(`\\${typed} command ignored; use \\endif or Ctrl-C to exit current \\if block`);
    for (const argument of Object.values(match.value.args ?? {}))
      readValue(lexer, argument, argument.many || argument.manual);
  } else {
    outcome = await registry.run(match, typed, readArguments(lexer, match.value, typed));
  }

  for (let extra; (extra = lexer.next({ lex: 'literal' }));) {
    if (!input.branches.skipping) output.warn(`\\${typed}: extra argument "${extra.text}" ignored`);
  }
  lexer.endCommand();
  return outcome;
}

async function adviceOn({ registry }: Engine, typed: string): Promise<Advice> {
  const { nearestCommand } = await import('../prompt/nearest-command.ts');
  const nearest = nearestCommand(registry, typed);
  return { detail: nearest && `Did you mean \\${nearest}?`, hint: 'Try \\? for help.' };
}

function readArguments(lexer: ArgumentLexer, { args = {} }: CommandInfo, typed: string): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [name, argument] of Object.entries(args)) {
    const value = argument.manual ? lexer : readValue(lexer, argument, argument.many);
    const isMissing = value === undefined || (Array.isArray(value) && value.length === 0);
    if (isMissing && argument.required) fail(`\\${typed}: missing required argument`);
    values[name] = value;
  }
  return values;
}

function readValue(lexer: ArgumentLexer, argument: Argument, many: boolean | undefined): string | string[] | undefined {
  if (!many) return lexer.next(argument)?.text;
  const values: string[] = [];
  for (let word; (word = lexer.next(argument));) values.push(word.text);
  return values;
}
