import { Duplex } from 'node:stream';
import type { Link } from '../../core/api/index.ts';

const AUTHENTICATION_OK = Buffer.from('R\0\0\0\x08\0\0\0\0', 'latin1');
const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05I', 'latin1');

/**
 * Makes a link look like a new socket, for a driver that wants to log in by itself. The link has logged in already,
 * so the driver's start-up packet goes no further, and is answered here.
 */
export class LinkSocket extends Duplex {
  private hasStarted = false;

  constructor(private readonly link: Link) {
    super({ allowHalfOpen: false });
  }

  connect(): void {
    process.nextTick(() => this.emit('connect'));
  }

  /** pg calls these three. The connector has set up the real socket already, so they do nothing. */
  setNoDelay(): void {}
  ref(): void {}
  unref(): void {}

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (this.hasStarted) return this.link.write([chunk], () => done());
    this.hasStarted = true;
    this.push(Buffer.concat([AUTHENTICATION_OK, READY_FOR_QUERY]));
    this.link.listen({
      data: (received) => {
        const wantsMore = this.push(received);
        if (!wantsMore) this.link.pause();
      },
      end: () => this.push(null),
    });
    done();
  }

  override _read(): void {
    if (this.hasStarted) this.link.resume();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.link.close();
    done(error);
  }
}
