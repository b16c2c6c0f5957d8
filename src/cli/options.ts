import { InvalidArgumentError, Option } from 'commander';
import { EBCDIC_PAGE_IDS, findCodePage, findEbcdicPage } from '../core/afp/code-pages';
import { keysOf } from '../core/base/collections';
import {
  Fraction,
  INCHES_PER_UNIT,
  MAX_COORDINATE,
  PAPERS,
  PELS_PER_INCH,
  type Size,
} from '../core/base/lengths';
import type { InputFile } from '../core/importers/file-kinds';
import { fileKind, GUESSED_KINDS, STATED_KINDS } from '../core/importers/file-kinds';
import type { DataSettings } from '../core/project/model';
import { DATA_ENCODINGS } from '../core/project/schema/sample';
import type { PageRange } from '../index';

/** The flags that most commands share. */
export interface CommonFlags {
  lib?: string[];
  codepage?: string;
  shop?: string;
  as?: StatedKind;
}

export interface OutputFlags extends CommonFlags {
  output: string;
}

export function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

/** Takes a choice in any letter case. */
export const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (value: string): T =>
    choices.find((choice) => choice === value.toLowerCase()) ??
    refuse(`one of ${choices.join(', ')}`);

export const wholeNumber =
  (least: number, most: number) =>
  (value: string): number => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) {
      return Number(value);
    }
    return refuse(`a number from ${least} to ${most}`);
  };

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function libraryOption(): Option {
  return new Option(
    '--lib <folder>',
    'a folder or a TRANSMIT file of compiled resources and fonts; may be repeated',
  ).argParser(repeated);
}

export function codePageOption(): Option {
  return new Option(
    '--codepage <number>',
    "the host's code page (default: 500, or the project's)",
  ).argParser((value) => findEbcdicPage(value) ?? refuse(`one of ${EBCDIC_PAGE_IDS.join(', ')}`));
}

export type StatedKind = InputFile['kind'];

export const kindOption = (): Option =>
  new Option(
    '--as <kind>',
    `what the input is, if its content misleads: ${STATED_KINDS.join(', ')}`,
  ).argParser(oneOf(STATED_KINDS));

/** Of several files, only those whose kind was a guess are meant, if there are any. */
export function statedAs<T extends InputFile>(kind: StatedKind, files: T[]): T[] {
  if (!kind) return files;
  const guessed = files.filter((file) => GUESSED_KINDS.includes(fileKind(file)));
  return files.map((file) =>
    !guessed.length || guessed.includes(file) ? { ...file, kind } : file,
  );
}

export const shopOption = (): Option =>
  new Option('--shop <file>', "the shop's settings: names, libraries, JCL and printer");

const ENCODING_ALIASES: Record<string, DataSettings['encoding']> = {
  utf8: 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  cp1252: 'windows-1252',
  '1252': 'windows-1252',
  latin1: 'windows-1252',
  iso88591: 'windows-1252',
};

export function parseEncoding(value: string): DataSettings['encoding'] {
  return (
    ENCODING_ALIASES[value.toLowerCase().replace(/[-_]/g, '')] ??
    oneOf(DATA_ENCODINGS)(findCodePage(value) ?? value)
  );
}

/** A name, or a size such as 8.5x13in or 210x280mm. */
export function parsePaper(value: string): Size {
  const named = keysOf(PAPERS).find((name) => name === value.toLowerCase());
  const [, width = '', height = '', unit = 'in'] = /^([\d.]+)x([\d.]+)(in|mm)?$/i.exec(value) ?? [];
  const inPels = (amount: string): number =>
    Fraction.parse(amount)
      ?.times(INCHES_PER_UNIT[unit.toUpperCase() as 'IN' | 'MM'])
      .times(PELS_PER_INCH)
      .truncate() ?? 0;
  const size = named ? PAPERS[named] : { width: inPels(width), height: inPels(height) };
  const isValid =
    Math.min(size.width, size.height) > 0 && Math.max(size.width, size.height) <= MAX_COORDINATE;
  return isValid ? size : refuse(`one of ${keysOf(PAPERS).join(', ')}, or a size such as 8.5x13in`);
}

/** Reads 3, 1-4, 7- or several of these with commas between. */
export function parsePages(value: string): PageRange[] {
  return value.split(',').map((part) => {
    const [, first, dash, last] = /^\s*(\d+)(-)?(\d+)?\s*$/.exec(part) ?? [];
    const range = { from: Number(first), to: dash ? Number(last ?? Infinity) : Number(first) };
    if (range.from >= 1 && range.to >= range.from) return range;
    return refuse('pages such as 3, 1-4 or 1,7-');
  });
}
