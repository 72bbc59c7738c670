import type { EditorState, Menu } from './state.ts';

/** Whether the bracket that starts `text` is still open at its end. */
function staysOpen(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(/'[^']*'?|"[^"]*"?|[()]/g)) {
    if (token === '(') depth += 1;
    if (token === ')') depth -= 1;
    if (depth === 0) return false;
  }
  return depth > 0;
}

/** The function with its arguments, as a menu to look at, while the cursor is in the call that Tab began. */
export function signatureOf({ text, cursor, call }: EditorState): Menu | undefined {
  if (!call) return undefined;
  const { from, candidate } = call;
  const isIntact = text.startsWith(`${candidate.text}(`, from);
  if (!isIntact || !staysOpen(text.slice(from + candidate.text.length, cursor))) return undefined;
  return { from, candidates: [{ ...candidate, matched: undefined }], typed: candidate.text };
}
