import net from 'node:net';
import type { PeerCertificate } from 'node:tls';
import { fail } from 'tusq/kit';
import { isAddress } from './hosts.ts';

/** The check of `verify-full`. Node's own has other rules for addresses, wildcards and the common name. */
export function checkHostName(host: string, certificate: Pick<PeerCertificate, 'subject' | 'subjectaltname'>): void {
  if (host === '') fail('host name must be specified for a verified SSL connection');
  const names = alternativeNames(certificate.subjectaltname ?? '');
  const commonName = [certificate.subject?.CN].flat()[0];
  // The common name counts only if no alternative name is of the host's kind: address or DNS name.
  const hasNameOfKind = names.some((name) => name.isAddress === isAddress(host));
  if (commonName !== undefined && !hasNameOfKind) names.push({ text: commonName, isAddress: false });
  if (names.some((name) => (name.isAddress ? name.text === canonical(host) : matches(name.text, host)))) return;

  const first = names[0] ?? fail("could not get server's host name from server certificate");
  const count = names.length - 1;
  const noun = count === 1 ? 'name' : 'names';
  const others = count > 0 ? ` (and ${count} other ${noun})` : '';
  fail(`server certificate for "${first.text}"${others} does not match host name "${host}"`);
}

/** Node writes a name that holds a comma or a quote as JSON, with the comma escaped. */
function alternativeNames(list: string): { text: string; isAddress: boolean }[] {
  return list.split(', ').flatMap((entry) => {
    const [, kind, text = ''] = /^(DNS|IP Address):(.*)$/s.exec(entry) ?? [];
    if (kind === undefined) return [];
    return kind === 'DNS' ? { text, isAddress: false } : { text: canonical(text), isAddress: true };
  });
}

function canonical(address: string): string {
  return net.isIPv6(address) ? new net.SocketAddress({ address, family: 'ipv6' }).address : address;
}

/** A leading `*.` stands for exactly one label. */
function matches(pattern: string, host: string): boolean {
  const compared = /^\*\../.test(pattern) ? host.replace(/^[^.]+/, '*') : host;
  return compared.toLowerCase() === pattern.toLowerCase();
}
