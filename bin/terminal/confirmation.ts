import { Interrupted } from '../../core/errors.ts';
import { enterRawMode, isTerminal } from '../system/terminal.ts';
import { asTyped } from '../system/typed-lines.ts';
import { ask, type QuestionContext } from './question.ts';

/** Long enough to read what the terminal already holds. */
const LOOK_MILLISECONDS = 20;
/** A paste comes in pieces. After a pause this long it is taken to be over. */
const PASTE_PAUSE_MILLISECONDS = 200;
const CONTROL_C = 0x03;
/** While this mode is on, the terminal puts a mark before and after what is pasted. */
const BracketedPaste = { on: '\x1b[?2004h', off: '\x1b[?2004l', start: '\x1b[200~' };

/** Asks for yes or no. What was typed ahead is set aside, and comes back only after a yes. */
export async function confirm(context: QuestionContext, question: string, endMeansYes: boolean): Promise<boolean> {
  const { stdin, interruption } = context;
  const ahead = await takeTypedAhead(context);
  if (interruption.requested) return false;
  const answer = await askForTypedAnswer(context, question);
  if (interruption.requested) return false;
  if (answer === undefined) {
    context.output.stderr.write('\n');
    return endMeansYes;
  }
  if (/^\s*y(es)?\s*$/i.test(answer)) {
    if (ahead.length > 0) stdin.bytes.unread(ahead);
    return true;
  }
  // What is no answer at all may be a line of a paste that was held up on its way, with more to follow.
  if (!/^\s*(no?)?\s*$/i.test(answer)) await takeTypedAhead(context);
  return false;
}

/** Why a line is no answer. If a statement counted as no, the next ones could run on the wrong database. */
function objectionTo(line: string): string | undefined {
  if (line.includes(BracketedPaste.start)) return '\nWhat was pasted is dropped.';
  return /^\s*\\|;/.test(line) ? 'That was not run.' : undefined;
}

/** Drops whatever is pasted after the question, or typed without noticing it, and asks again. */
async function askForTypedAnswer(context: QuestionContext, question: string): Promise<string | undefined> {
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

async function takeTypedAhead({ stdin, interruption }: QuestionContext): Promise<Buffer> {
  if (!isTerminal(stdin.fd)) return Buffer.alloc(0);
  const chunks: Buffer[] = [];
  // Otherwise the terminal keeps back a last line that has no end yet, and it would begin the answer.
  const leaveRawMode = enterRawMode(stdin.fd);
  try {
    let chunk = await stdin.bytes.read(LOOK_MILLISECONDS);
    while (chunk?.length) {
      if (chunk.includes(CONTROL_C)) interruption.interrupt();
      chunks.push(chunk);
      chunk = await stdin.bytes.read(PASTE_PAUSE_MILLISECONDS);
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    leaveRawMode();
  }
  return asTyped(Buffer.concat(chunks));
}
