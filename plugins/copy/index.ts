import type { Plugin } from 'tusq';
import { copy } from './copy.ts';

export default { title: 'Copying data', commands: [copy] } satisfies Plugin;
