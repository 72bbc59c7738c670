// What the tunnel's ssh is told, over the user's configuration.
import { quoteForShell } from 'tusq/kit';

const ALWAYS = [
  'ControlMaster=yes',
  'ControlPersist=no',
  // The forwardings that the user has for interactive logins would open ports.
  'ClearAllForwardings=yes',
  'StreamLocalBindMask=0177',
  // At this level ssh says why a destination could not be reached.
  'LogLevel=INFO',
];

/** `configuration` is what `ssh -G` prints for the gateway. */
export function masterOptions(configuration: string): string[] {
  const configured = (name: string): string | undefined => new RegExp(`^${name} (.*)$`, 'm').exec(configuration)?.[1];
  const options = [...ALWAYS];
  // Only where it is on, because ssh before 8.7 refuses the name.
  if (configured('forkafterauthentication') === 'yes') options.push('ForkAfterAuthentication=no');
  // These stand in for TCP keepalives to the server, which cannot pass a tunnel.
  if (configured('serveraliveinterval') === '0') options.push('ServerAliveInterval=30');
  const jumps = configured('proxyjump');
  if (jumps) options.push(proxyOption(jumps.split(',')));
  return options.flatMap((option) => ['-o', option]);
}

/** ProxyJump spelt out. Its own ssh would get none of our options, and under ControlPersist would outlive the shell. */
function proxyOption(jumps: readonly string[]): string {
  const last = jumps.at(-1)!.replace(/^(ssh:\/\/)?/, 'ssh://');
  const earlier = jumps.length > 1 ? ['-o', proxyOption(jumps.slice(0, -1))] : [];
  const quote = (word: string): string => quoteForShell(word).replaceAll('%', '%%');
  const words = ['-o', 'ControlMaster=no', ...earlier, '--', last].map(quote);
  return `ProxyCommand=ssh -W '[%h]:%p' ${words.join(' ')}`;
}
