import { z } from 'zod';
import { EBCDIC_PAGE_IDS } from '../afp/code-pages';
import { PREFIXES } from '../afp/member-names';
import { unique } from '../base/collections';
import { CAUTIOUS_PRINTER } from './defaults';
import { checkedJson, readJson, type JsonKind } from './json';
import type { PrintJob } from './model';
import { between, printer } from './schema/common';
import { delivery } from './schema/print-job';

const letter = z.string().regex(/^[A-Z0-9#@$]$/);

/**
 * What a team shares. The defaults are one state print shop's; names of people and data sets are
 * placeholders.
 */
const shop = z.strictObject({
  format: z.literal('pelform-shop').default('pelform-shop'),
  /** All that version 1 lacked has a default. */
  version: z
    .literal([1, 2])
    .default(2)
    .transform(() => 2),
  name: z.string().default(''),
  /** With none, any prefix will do. */
  agencies: z
    .array(z.strictObject({ prefix: z.string().regex(/^[A-Z0-9#@$]{1,2}$/), name: z.string() }))
    .default([]),
  formNameLength: between(1, 5).default(4),
  frontLetter: letter.default('F'),
  backLetter: letter.default('B'),
  codePage: z.enum(EBCDIC_PAGE_IDS).default('500'),
  printer: printer.default(CAUTIOUS_PRINTER),
  plainClass: z.string().default('P'),
  formsClass: z.string().default('O'),
  papers: z.array(z.strictObject({ form: z.string(), label: z.string() })).default([
    { form: 'STD3', label: 'Three-hole' },
    { form: 'ZY58', label: '60 lb tabloid' },
  ]),
  destination: z.string().default('U6'),
  mailroom: delivery.default({
    room: '',
    building: '',
    department: 'Inserting and mailing',
    address: [],
  }),
  jobAccount: z.string().default('ACCOUNT'),
  jobClass: z.string().default(''),
  /** The shop's own JOB statement, in place of one made from the account and the class. */
  jobCard: z.string().default(''),
  /** Where the compilers are, if not in the system's link list. */
  stepLibraries: z.array(z.string()).default([]),
  resourceLibrary: z.string().default('YOUR.AFP.RESLIB'),
  /** Where a kind has a library of its own. Empty, it goes to the resource library. */
  libraries: z
    .strictObject({
      formDefinitions: z.string().default(''),
      pageDefinitions: z.string().default(''),
      overlays: z.string().default(''),
      segments: z.string().default(''),
      fonts: z.string().default(''),
    })
    .prefault({}),
  sourceLibrary: z.string().default('YOUR.AFP.SOURCE'),
  /** The host's own fonts. Nothing is delivered to it. */
  fontLibrary: z.string().default('SYS1.FONTLIBB'),
  /** The LRECL of the resource library. */
  recordLength: between(100, 32756).default(32756),
  ibmiLibrary: z.string().default('YOURLIB'),
});

export type Shop = z.infer<typeof shop>;
export const USUAL_SHOP: Shop = shop.parse({});

const SHOP_FILE: JsonKind<Shop> = {
  format: 'pelform-shop',
  version: 2,
  noun: 'shop settings file',
  code: 'shop',
  schema: shop,
};
export const toShop = (data: unknown, file: string): Shop => checkedJson(data, file, SHOP_FILE);
export const readShop = (bytes: Uint8Array, file: string): Shop => readJson(bytes, file, SHOP_FILE);
export const writeShop = (settings: Shop): string =>
  `${JSON.stringify(shop.parse(settings), null, 2)}\n`;

/** The agency whose prefix a name has. The longer prefix wins. */
export function agencyOf(name: string, { agencies }: Shop): Shop['agencies'][number] | undefined {
  return agencies
    .filter(({ prefix }) => name.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length)[0];
}

/** The host library that a member goes to, by the prefix of its name. */
export function libraryOf(member: string, { libraries, resourceLibrary }: Shop): string {
  const byPrefix: Record<string, string | undefined> = {
    [PREFIXES.formDefinition]: libraries.formDefinitions,
    [PREFIXES.pageDefinition]: libraries.pageDefinitions,
    [PREFIXES.overlay]: libraries.overlays,
    [PREFIXES.segment]: libraries.segments,
    [PREFIXES.codedFont]: libraries.fonts,
    [PREFIXES.characterSet]: libraries.fonts,
    [PREFIXES.codePage]: libraries.fonts,
  };
  return byPrefix[member.slice(0, 2)] || resourceLibrary;
}

export const librariesOfShop = (shop: Shop): string[] =>
  unique(Object.values(PREFIXES).map((prefix) => libraryOf(prefix, shop)));

/** The agency's first form name that no member starts with. */
export function proposeFormName(
  prefix: string,
  members: readonly string[],
  { formNameLength }: Shop,
): string {
  const digits = Math.max(1, formNameLength - prefix.length);
  const nameOf = (number: number): string => prefix + String(number).padStart(digits, '0');
  let number = 1;
  while (
    number < 10 ** digits - 1 &&
    members.some((member) => member.startsWith(nameOf(number), 2))
  ) {
    number++;
  }
  return nameOf(number);
}

export const usualPrintJob = ({ destination }: Shop): PrintJob => ({
  outputName: 'OUT1',
  ddName: 'REPORT',
  procedureStep: '',
  routing: 'sender',
  name: '',
  sender: { room: '', building: '', department: '', address: [] },
  title: '',
  notify: '',
  destination,
  paper: '',
  outputClass: '',
  userLibraries: [],
  others: [],
});
