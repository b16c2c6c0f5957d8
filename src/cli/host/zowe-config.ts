import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { env } from 'node:process';
import { z } from 'zod';
import { decodeText, detectUnicode } from '../../core/afp/text-encodings';
import { isPresent, unique } from '../../core/base/collections';
import { InputError } from '../../core/base/diagnostics';
import { readInput } from '../files';

// Zowe's team configuration. Only where the host is and who the user is are read from it; a password
// or a token in it, and its leave to skip the check of certificates, are not.

const PROPERTIES = z
  .object({
    host: z.string(),
    port: z.coerce.number(),
    protocol: z.string(),
    basePath: z.string(),
    user: z.string(),
  })
  .partial();
export type Address = z.infer<typeof PROPERTIES>;

const PROFILE = z.object({
  properties: z.record(z.string(), z.unknown()).optional(),
  get profiles() {
    return z.record(z.string(), PROFILE).optional();
  },
});
const CONFIG = PROFILE.extend({ defaults: z.record(z.string(), z.string()).optional() });
type Config = z.infer<typeof CONFIG>;

/** The user's own file wins over the team's. */
const NAMES = ['zowe.config.user.json', 'zowe.config.json'];

function filesIn(folder: string): string[] {
  return NAMES.map((name) => join(folder, name)).filter((path) => existsSync(path));
}

/** Those of the nearest folder, from this one upward, that has any. */
function projectFiles(folder: string): string[] {
  const files = filesIn(folder);
  return files.length || dirname(folder) === folder ? files : projectFiles(dirname(folder));
}

function readConfig(file: string): Config {
  const faults: ParseError[] = [];
  const { bytes } = readInput(file);
  const text = decodeText(bytes, detectUnicode(bytes) ?? 'utf-8').replace(/^\ufeff/, '');
  const { data } = CONFIG.safeParse(parse(text, faults, { allowTrailingComma: true }));
  const [fault] = faults;
  if (data && !fault) return data;
  const line = fault && text.slice(0, fault.offset).split('\n').length;
  const cause = fault ? printParseErrorCode(fault.error) : 'it has no profiles as Zowe writes them';
  throw new InputError('zowe-config', `Zowe's configuration cannot be read: ${cause}.`, {
    file,
    line,
  });
}

/** A profile takes the properties of those that it is nested in. Undefined if there is none. */
function propertiesOf(config: Config, path: string): Record<string, unknown> | undefined {
  let profile: z.infer<typeof PROFILE> | undefined = config;
  const properties = {};
  for (const name of path.split('.')) {
    profile = profile?.profiles?.[name];
    Object.assign(properties, profile?.properties);
  }
  return profile && properties;
}

/** Of the named profile or the default one, over those of the base profile. */
export function addressFromZowe(profile: string | undefined): Address {
  const home = env.ZOWE_CLI_HOME ?? join(homedir(), '.zowe');
  const files = unique([...projectFiles(resolve()), ...filesIn(resolve(home))]);
  const configs = files.map(readConfig);
  const defaultOf = (type: string): string =>
    configs.map(({ defaults }) => defaults?.[type]).find(Boolean) ?? '';
  const layersOf = (path: string): Record<string, unknown>[] =>
    configs
      .map((config) => propertiesOf(config, path))
      .filter(isPresent)
      .reverse();
  const own = layersOf(profile ?? defaultOf('zosmf'));
  if (profile && !own.length) {
    throw new InputError('zowe-config', `Zowe's configuration has no profile ${profile}.`);
  }
  const { data, error } = PROPERTIES.safeParse(
    Object.assign({}, ...layersOf(defaultOf('base')), ...own),
  );
  if (data) return data;
  throw new InputError(
    'zowe-config',
    `The profile's ${error.issues[0]?.path.join('.')} cannot be used.`,
    { file: files[0] },
  );
}
