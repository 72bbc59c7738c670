import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export const denial = (error, more = {}) => ({ status: 400, body: { error, ...more } });
export const grant = (token, more = {}) => ({ body: { access_token: token, token_type: 'Bearer', ...more } });

/** An issuer on loopback. A test changes its `replies`, and reads its `requests`. `tls` has a key and a certificate. */
export async function startIssuer(tls?) {
  const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const issuer = {
    url,
    discovery: { issuer: url, token_endpoint: `${url}/token`, device_authorization_endpoint: `${url}/device` },
    device: {
      device_code: 'hidden-code',
      user_code: 'AB-CD',
      verification_uri: `${url}/go`,
      expires_in: 600,
      interval: 0,
    },
    requests: [],
    /** By path. Each reply is used once, but for the last. */
    replies: {},
    reset() {
      issuer.requests = [];
      issuer.replies = {
        '/.well-known/openid-configuration': [{ body: issuer.discovery }],
        '/device': [{ body: issuer.device }],
        '/token': [grant('hidden-token')],
      };
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };

  async function answer(request, response) {
    const form = Object.fromEntries(new URLSearchParams(await text(request)));
    issuer.requests.push({ path: request.url, form, authorization: request.headers.authorization });
    const replies = issuer.replies[request.url] ?? [{ status: 404, body: '' }];
    const { status = 200, body, headers } = replies.length > 1 ? replies.shift() : replies[0];
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  }
  return issuer;
}
