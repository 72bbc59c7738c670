import type { Plugin } from 'tusq';
import { history, print, reset, write } from './buffer.ts';
import { editInEditor, editKey } from './edit-key.ts';
import { edit, editFunction, editView } from './edit.ts';

export default {
  title: 'Query buffer',
  commands: [edit, editFunction, editView, print, reset, write, history],
  keyBindings: [editInEditor],
  variables: [editKey.variable],
  environment: [
    { name: 'PSQL_EDITOR, EDITOR, VISUAL', summary: 'The editor; the first that is set is used.' },
    { name: 'PSQL_EDITOR_LINENUMBER_ARG', summary: 'What the editor wants before a line number.' },
  ],
} satisfies Plugin;
