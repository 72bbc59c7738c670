import type { Plugin } from 'tusq';
import { chart } from './chart/command.ts';
import { plan } from './plan/command.ts';

export default { title: 'Pictures', commands: [chart, plan] } satisfies Plugin;
