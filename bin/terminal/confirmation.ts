import { ask, type QuestionContext } from './question.ts';
import { takeTypedAhead } from './typed-ahead.ts';

/** In bracketed paste mode, the terminal sends a mark before and after pasted text. */
const BracketedPaste = { on: '\x1b[?2004h', off: '\x1b[?2004l', start: '\x1b[200~' };
const YES = /^\s*y(es)?\s*$/i;
const NO = /^\s*(no?)?\s*$/i;

/** Asks for yes or no. Keys that were typed ahead cannot answer: they are given back after a yes, and else dropped. */
export async function confirm(context: QuestionContext, question: string, endMeansYes: boolean): Promise<boolean> {
  const { stdin, output, interruption } = context;
  const typedAhead = await takeTypedAhead(context);
  if (interruption.requested) return false;
  const answer = await askUntilAnswered(context, question);
  if (interruption.requested) return false;
  if (answer === undefined) {
    output.stderr.write('\n');
    return endMeansYes;
  }
  if (YES.test(answer)) {
    if (typedAhead.length > 0) stdin.bytes.unread(typedAhead);
    return true;
  }
  // A line that is neither yes nor no may be the start of a delayed paste, with more lines to follow.
  if (!NO.test(answer)) await takeTypedAhead(context);
  return false;
}

/** Returns why a line cannot be an answer. If a statement counted as no, the next could run on the wrong database. */
function objectionTo(line: string): string | undefined {
  if (line.includes(BracketedPaste.start)) return '\nWhat was pasted is dropped.';
  return /^\s*\\|;/.test(line) ? 'That was not run.' : undefined;
}

/** Asks again after a paste, or after a statement that the user typed without noticing the question. */
async function askUntilAnswered(context: QuestionContext, question: string): Promise<string | undefined> {
  const { output, interruption, host } = context;
  if (!output.onTerminal) return ask(context, question, false);
  const marksPastes = host.env.TERM !== 'dumb';
  if (marksPastes) output.stdout.write(BracketedPaste.on);
  try {
    for (;;) {
      const answer = await ask(context, question, false);
      const objection = answer && objectionTo(answer);
      if (!objection) return answer;
      await takeTypedAhead(context);
      if (interruption.requested) return undefined;
      output.stderr.write(`${objection} Type the answer.\n`);
    }
  } finally {
    if (marksPastes) output.stdout.write(BracketedPaste.off);
  }
}
