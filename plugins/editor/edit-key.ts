import type { KeyBinding } from 'tusq';
import { decodeBytes, encodeText, featureSwitch } from 'tusq/kit';
import { editText } from './external-editor.ts';

export const editKey = featureSwitch('EDIT_KEY', 'on', "Whether Ctrl-X Ctrl-E and vi's v open the editor.");

export const editInEditor: KeyBinding = {
  name: 'edit-text',
  summary: 'Open the text in the editor, and bring back what was saved.',
  keys: ['C-x C-e'],
  viCommandKeys: ['v'],
  async run(context) {
    if (!editKey.isOn(context.variables)) return undefined;
    // The file gets the bytes that were typed, whatever the client encoding.
    const { encoding } = context.database;
    const typed = encoding.decode(encodeText(`${context.text}\n`));
    const saved = await context.aside(() => editText(context, typed, undefined));
    if (saved === undefined) return undefined;
    return { text: decodeBytes(encoding.encode(saved)).replace(/\r?\n$/, '') };
  },
};
