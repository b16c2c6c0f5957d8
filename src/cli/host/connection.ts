import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../../core/base/diagnostics';

export interface Login {
  /** With the base path of a gateway, if there is one. */
  url: URL;
  user: string;
  password: string;
  /** Certificates to trust in place of Node's own. */
  authorities?: Uint8Array;
  timeoutSeconds: number;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Uint8Array;
}

const UNAUTHORIZED = 401;

/** z/OSMF explains itself in JSON, but a gateway or a proxy may answer with anything. */
function messageOf({ body }: Answer): string {
  try {
    const { message, details } = JSON.parse(Buffer.from(body).toString()) as Record<
      string,
      unknown
    >;
    return [message, details]
      .flat()
      .filter((part) => typeof part === 'string')
      .join(' ');
  } catch {
    return '';
  }
}

/** Requests to z/OSMF. It follows no redirection, so the password goes to this host alone. */
export class Connection {
  private isRefused = false;

  constructor(private readonly login: Login) {}

  private get authorization(): string {
    return Buffer.from(`${this.login.user}:${this.login.password}`).toString('base64');
  }

  /** Gives any answer but a refusal of the password. After one, nothing more is sent. */
  async send(
    method: string,
    path: string,
    headers: Record<string, string> = {},
    body?: Uint8Array,
  ): Promise<Answer> {
    // A few more tries would have the user id revoked.
    const answer = this.isRefused ? undefined : await this.exchange(method, path, headers, body);
    this.isRefused ||= answer?.status === UNAUTHORIZED;
    if (answer && !this.isRefused) return answer;
    const { url, user } = this.login;
    throw new InputError(
      'host-login',
      `${url.host} refused the password of ${user}. It was not tried again.`,
    );
  }

  /** The error for an answer that is not the one hoped for. `what` was being done. */
  failure(what: string, answer: Answer): InputError {
    const said = messageOf(answer)
      .replaceAll(this.authorization, '…')
      .replaceAll(this.login.password, '…')
      .slice(0, 500);
    const message = `${what} failed with status ${answer.status}${said ? `: ${said}` : '.'}`;
    return new InputError('host', message, {}, { status: answer.status });
  }

  private async exchange(
    method: string,
    path: string,
    headers: Record<string, string>,
    body?: Uint8Array,
  ): Promise<Answer> {
    const { url, authorities, timeoutSeconds } = this.login;
    const options = {
      method,
      path: `${url.pathname.replace(/\/$/, '')}/zosmf${path}`,
      headers: {
        'X-CSRF-ZOSMF-HEADER': 'true',
        Authorization: `Basic ${this.authorization}`,
        ...headers,
      },
      ca: authorities && Buffer.from(authorities),
      // Said outright, because the environment can turn the default off.
      rejectUnauthorized: true,
      timeout: timeoutSeconds * 1000,
    };
    try {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        const request = (url.protocol === 'http:' ? plainRequest : secureRequest)(
          url,
          options,
          resolve,
        );
        request.on('timeout', () =>
          request.destroy(new Error(`it was silent for ${timeoutSeconds} seconds`)),
        );
        request.on('error', reject).end(body);
      });
      return {
        status: response.statusCode ?? 0,
        headers: response.headers,
        body: await buffer(response),
      };
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (!/CERT|SIGNATURE|ISSUER/.test(code)) {
        throw new InputError('host', `There was no answer from ${url.host}: ${message || code}.`);
      }
      const advice = "Name your shop's certificate authority with --ca-file.";
      throw new InputError(
        'host-certificate',
        `The certificate of ${url.host} is not trusted: ${message}. ${advice}`,
      );
    }
  }
}
