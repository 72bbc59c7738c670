import type { Plugin } from 'tusq';
import { connect } from './connect.ts';
import { conninfo } from './conninfo.ts';
import { encoding } from './encoding.ts';
import namedConnections from './named-connections/index.ts';
import { password } from './password.ts';

export default { title: 'Connection', commands: [connect, conninfo, encoding, password] } satisfies Plugin;

export const parts = { 'named-connections': namedConnections };
