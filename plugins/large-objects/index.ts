import type { Plugin } from 'tusq';
import { exportObject, importObject, list, unlink } from './commands.ts';

export default { title: 'Large objects', commands: [importObject, exportObject, list, unlink] } satisfies Plugin;
