import type { Plugin } from 'tusq';
import { history, print, reset, write } from './buffer.ts';
import { edit, editFunction, editView } from './edit.ts';

export default {
  title: 'Query buffer',
  commands: [edit, editFunction, editView, print, reset, write, history],
} satisfies Plugin;
