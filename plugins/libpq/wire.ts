export { Transport as Wire } from './transport.ts';
