/**
 * Rules by name, in a notation close to the manual's. They need only be exact enough to say what may come next.
 *
 *     ORDER BY       keywords; a run of them is offered as one phrase
 *     sort_list      another rule, which must not lead back here without reading something
 *     <table>        a name of some kind; `<@table>` also makes it the target, whose columns `<column>` means
 *     [ a ]          optional
 *     { a | b }      a choice
 *     ( a )          real parentheses; `(( a ))` stands for square brackets
 *     a ...          one or more; `a ,...` has commas between them
 *     ~a             understood, but not offered
 */
export type Rules = Readonly<Record<string, string>>;

export type Pattern =
  | { readonly type: 'words'; readonly words: readonly string[] }
  | { readonly type: 'symbol'; readonly text: string }
  | { readonly type: 'rule'; readonly name: string }
  | { readonly type: 'slot'; readonly kind: string; readonly isTarget: boolean }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly type: 'optional' | 'unoffered'; readonly inner: Pattern }
  | { readonly type: 'brackets'; readonly opening: string; readonly inner: Pattern }
  | { readonly type: 'repeat'; readonly inner: Pattern; readonly commas: boolean };

const PIECE = /[A-Z][A-Z_0-9]*(?:\s+[A-Z][A-Z_0-9]*)*|[a-z_]+|<@?[a-z-]+>|,?\.\.\.|::|\(\(|\)\)|\S/g;
const CLOSING: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')', '((': '))' };
const ENDS_SEQUENCE = new Set([undefined, '|', ...Object.values(CLOSING)]);

export function parseRule(source: string): Pattern {
  const pieces: string[] = source.match(PIECE) ?? [];

  function choice(closing: string | undefined): Pattern {
    const parts = [sequence()];
    for (let piece = pieces.shift(); piece !== closing; piece = pieces.shift()) {
      if (piece !== '|') throw new Error(`unbalanced brackets in the rule "${source}"`);
      parts.push(sequence());
    }
    return { type: 'choice', parts };
  }

  function sequence(): Pattern {
    const parts: Pattern[] = [];
    while (!ENDS_SEQUENCE.has(pieces[0])) {
      const inner = element();
      parts.push(pieces[0]?.endsWith('...') ? { type: 'repeat', inner, commas: pieces.shift() === ',...' } : inner);
    }
    return { type: 'sequence', parts };
  }

  function element(): Pattern {
    const piece = pieces.shift()!;
    if (piece === '~') return { type: 'unoffered', inner: element() };
    if (piece === '{') return choice('}');
    if (piece === '[') return { type: 'optional', inner: choice(']') };
    if (piece === '(' || piece === '((')
      return { type: 'brackets', opening: piece === '(' ? '(' : '[', inner: choice(CLOSING[piece]) };
    if (/^[A-Z]/.test(piece)) return { type: 'words', words: piece.toLowerCase().split(/\s+/) };
    if (/^[a-z]/.test(piece)) return { type: 'rule', name: piece };
    if (/^<./.test(piece)) return { type: 'slot', kind: piece.replace(/[<@>]/g, ''), isTarget: piece[1] === '@' };
    return { type: 'symbol', text: piece };
  }

  return choice(undefined);
}
