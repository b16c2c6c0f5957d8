import type { Command } from 'commander';
import { Option } from 'commander';
import { isIP } from 'node:net';
import { env } from 'node:process';
import { InputError } from '../../core/base/diagnostics';
import type { Shop } from '../../core/project/shop';
import { librariesOfShop, readShop, USUAL_SHOP } from '../../core/project/shop';
import { readInput } from '../files';
import { oneOf, shopOption, wholeNumber } from '../options';
import { ask } from './asking';
import { Connection } from './connection';
import type { Address } from './zowe-config';
import { addressFromZowe } from './zowe-config';

export interface HostFlags extends Address {
  profile?: string;
  caFile?: string;
  timeout: number;
  shop?: string;
}

const USUAL_PORT = 443;
const THIS_COMPUTER = /^(localhost|127(\.\d+){3}|::1)$/;

export function withHostOptions(command: Command): Command {
  const option = (flags: string, help: string, variable: string): Option =>
    new Option(flags, help).env(variable);
  return command
    .option('--profile <name>', "a profile of Zowe's configuration (default: its z/OSMF profile)")
    .addOption(option('--host <name>', 'of z/OSMF', 'ZOWE_OPT_HOST'))
    .addOption(
      option('--port <number>', 'of z/OSMF', 'ZOWE_OPT_PORT').argParser(wholeNumber(1, 65535)),
    )
    .addOption(option('--base-path <path>', 'of a gateway', 'ZOWE_OPT_BASE_PATH'))
    .addOption(option('--user <id>', 'on the host', 'ZOWE_OPT_USER'))
    .option(
      '--protocol <name>',
      'https; or http, for a tunnel that ends on this computer',
      oneOf(['https', 'http']),
    )
    .option('--ca-file <file>', "the certificate of the shop's certificate authority, as PEM")
    .option('--timeout <seconds>', 'how long to wait for an answer', wholeNumber(1, 3600), 120)
    .addOption(shopOption())
    .addHelpText(
      'after',
      '\nThe password is asked for, or taken from PELFORM_PASSWORD or ZOWE_OPT_PASSWORD.',
    );
}

function urlOf({ host, port = USUAL_PORT, protocol = 'https', basePath = '' }: Address): URL {
  if (!host) {
    throw new InputError(
      'host',
      "No host is known. Name it with --host, or in Zowe's configuration.",
    );
  }
  const isPlain = protocol.toLowerCase() === 'http';
  if (isPlain && !THIS_COMPUTER.test(host)) {
    throw new InputError(
      'host',
      `The password is not sent to ${host} without encryption. Use https.`,
    );
  }
  const origin = `${isPlain ? 'http' : 'https'}://${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  if (!(isIP(host) || /^[\w.-]+$/.test(host)) || !URL.canParse(origin)) {
    throw new InputError('host', `"${host}" with port ${port} is not the address of a host.`);
  }
  return Object.assign(new URL(origin), { pathname: basePath });
}

export async function connect(flags: HostFlags): Promise<Connection> {
  const address = { ...addressFromZowe(flags.profile), ...flags };
  const url = urlOf(address);
  const authorities = flags.caFile ? readInput(flags.caFile).bytes : undefined;
  const user =
    address.user ?? (await ask(`User id on ${url.host}: `, 'Name the user with --user.'));
  const password =
    env.PELFORM_PASSWORD ||
    env.ZOWE_OPT_PASSWORD ||
    (await ask(
      `Password of ${user} on ${url.host}: `,
      'Put the password in PELFORM_PASSWORD.',
      true,
    ));
  if (!password) {
    throw new InputError('host-login', 'No password was given, so the host was not asked.');
  }
  return new Connection({ url, user, password, authorities, timeoutSeconds: flags.timeout });
}

export function shopOf({ shop }: HostFlags): Shop {
  return shop ? readShop(readInput(shop).bytes, shop) : USUAL_SHOP;
}

/** The libraries that were named, or else the shop's. */
export function libraryNames(named: readonly string[], flags: HostFlags): string[] {
  if (named.length) return named.map((name) => name.toUpperCase());
  if (flags.shop) return librariesOfShop(shopOf(flags));
  throw new InputError('host-library', "Name a library, or the shop's settings with --shop.");
}
