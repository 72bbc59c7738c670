import type { EditorContext, LineEditor, Plugin } from 'tusq';
import { coloursSection } from './colours-section.ts';
import { readPlainLine } from './dumb-terminal.ts';
import { History, historyVariables } from './history/history.ts';
import { ScreenEditor } from './screen-editor.ts';

function lineEditor(context: EditorContext): LineEditor {
  const history = new History(context);
  const editor = context.system.env.TERM === 'dumb' ? undefined : new ScreenEditor(context);
  return {
    multiline: editor !== undefined,
    get history() {
      return history.entries;
    },
    read: (request) => (editor ? editor.read(request, history.entries) : readPlainLine(context, request)),
    remember: (text, preceding) => history.add(text, preceding),
    close: () => history.close(),
  };
}

export default {
  title: 'Line editing',
  lineEditor,
  configuration: [coloursSection],
  variables: historyVariables,
  environment: [{ name: 'PSQL_HISTORY', summary: 'The history file.' }],
} satisfies Plugin;
