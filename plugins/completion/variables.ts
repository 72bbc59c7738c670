import type { Completion, CompletionRequest, Shell, Token, VariableInfo } from 'tusq';

const REFERENCE = /(?<![:\\]):(['"]|\{\?|)([\w\u0080-\uffff]*)$/;
const CLOSING: Readonly<Record<string, string>> = { "'": "'", '"': '"', '{?': '}' };

export const declaredVariables = ({ variables, registry }: Shell): VariableInfo[] => [
  ...variables.special,
  ...registry.plugins.flatMap((plugin) => plugin.variables),
];

/** Completes `:name`, `:'name'`, `:"name"` and `:{?name}`, where the shell would replace them. */
export function completeReference(
  { text, cursor, variables }: CompletionRequest,
  tokens: readonly Token[],
): Completion | undefined {
  const lineStart = text.lastIndexOf('\n', cursor - 1) + 1;
  const match = REFERENCE.exec(text.slice(lineStart, cursor));
  if (!match) return undefined;
  const [whole, opening = '', prefix = ''] = match;
  const from = cursor - whole.length;
  const holder = tokens.findLast(({ start }) => start <= from)!;
  const isBareInArgument = holder.kind === 'argument' && !/['"]/.test(text.slice(holder.start, from));
  if (holder.start !== from && !isBareInArgument) return undefined;

  const closing = CLOSING[opening] ?? '';
  const added = text.startsWith(closing, cursor) ? '' : closing;
  const candidates = variables
    .entries()
    .filter(([name]) => name.startsWith(prefix))
    .map(([name]) => ({ text: `:${opening}${name}${added}`, label: name, kind: 'variable', suffix: '' }));
  return { from, candidates };
}
