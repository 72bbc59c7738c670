import type { Advice } from 'tusq';

export class EmbeddedError extends Error {
  readonly advice: Advice | undefined;

  constructor(message: string, advice?: Advice) {
    super(message);
    this.advice = advice;
  }
}
