import type { CompletionRequest } from 'tusq';
import { NEWEST_VERSION } from 'tusq/grammar';

/** The version whose SQL is offered: the server's, or without one the newest. */
export const majorVersion = ({ database }: CompletionRequest): number =>
  database.connection ? Math.floor(database.serverVersion / 10000) : NEWEST_VERSION;
