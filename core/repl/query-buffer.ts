import type { QueryBuffer, SendOptions } from '../api/index.ts';
import type { Engine } from '../engine.ts';

export const NOTHING_PENDING: SendOptions = {};

/** The buffer of whichever loop is innermost. */
export class CurrentBuffer implements QueryBuffer {
  pending = NOTHING_PENDING;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get exists(): boolean {
    return this.engine.input.loop.isRunning;
  }

  get text(): string {
    return this.engine.input.loop.scanner.statement;
  }

  get previous(): string {
    return this.engine.input.loop.previous;
  }

  reset(text = ''): void {
    const { scanner } = this.engine.input.loop;
    scanner.reset();
    scanner.statement = text;
  }

  takePending(): SendOptions {
    const { pending } = this;
    this.pending = NOTHING_PENDING;
    return pending;
  }
}
