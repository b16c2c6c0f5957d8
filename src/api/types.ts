// The types of the public API. Its declarations ship with the package, so this file imports only
// those of diagnostics.
import type { Diagnostic } from '../core/base/diagnostics.js';

export type { Diagnostic, Place, Severity } from '../core/base/diagnostics.js';

/**
 * A file's kind is told from its content. Its name appears in diagnostics, and names a library
 * member.
 */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
  /** Overrules what the content says. `data` is line data, and `fields` a list of fields. */
  kind?: 'data' | 'copybook' | 'fields' | 'ppfa' | 'ogl' | 'afp';
}

/**
 * Line data that is too long to hold. `bytes` has its first megabyte, and `source` reads any part
 * of it.
 */
export interface LongFile extends NamedBytes {
  source: { length: number; subarray(start: number, end: number): Uint8Array };
}

/**
 * A design with its samples. All that it holds beyond these properties may change from one release
 * to the next.
 */
export interface Project {
  readonly format: 'pelform';
  name: string;
  title: string;
}

export type Input = NamedBytes | Project;

/** A library that reads its members only when they are asked for. */
export interface Library {
  fetch(member: string): Uint8Array | undefined;
  /** TrueType files, which are found by the names inside them. */
  fontFiles: readonly Uint8Array[];
}

/** Where there is an error among the diagnostics, nothing is made. */
export type Result<Made = object> = { diagnostics: Diagnostic[] } & (
  ({ ok: true } & Made) | { ok: false }
);

/** In pels, 240 to the inch. */
export interface Paper {
  width: number;
  height: number;
}

/** Counted from 1, with both ends. `to` may be Infinity. */
export interface PageRange {
  from: number;
  to: number;
}

export interface Options {
  /** The compiled resources and fonts that the input calls. */
  library?: Library | readonly NamedBytes[];
  /** The host's code page, such as `037`. By default it is the project's, or 500. */
  codePage?: string;
  /** Cancels the work, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Is told how many pages are done. */
  onProgress?: (pages: number) => void;
}

export interface ShopOptions extends Options {
  /** A file of the shop's settings. */
  shop?: NamedBytes;
}

/** How to read line data. What is absent is detected. */
export interface DataOptions {
  carriageControl?: 'ansi' | 'machine' | 'none';
  /** Each record has a table reference character. */
  trc?: boolean;
  /**
   * `ascii`, `windows-1252`, `utf-8`, `utf-16le`, `utf-16be`, `ebcdic`, or a code page such as
   * `037`.
   */
  encoding?: string;
  /** `lf`, `crlf`, `cr`, `nl`, `fixed`, `rdw`, `bdw`, `length2`, `length2-inclusive`, `zosmf` or `block`. */
  framing?: string;
  recordLength?: number;
}

export interface RenderOptions extends Options {
  /** `pdf` by default. `png` and `pcl` need Node. */
  format?: 'pdf' | 'afp' | 'png' | 'pcl';
  /** A compiled file, or the name of a member or a stock definition, with or without its prefix. */
  pageDefinition?: string | NamedBytes;
  formDefinition?: string | NamedBytes;
  /** The job's CHARS: fonts for lines that name none, such as `GT10`. */
  chars?: readonly string[];
  /** The job's PRMODE: what shift codes in double-byte data do. By default, a project's own. */
  shiftMode?: 'sosi1' | 'sosi2' | 'sosi3' | 'sosi4';
  /** ACIF's TRIGGER, FIELD and INDEX parameters, for line data. They replace a project's own index. */
  index?: NamedBytes;
  data?: DataOptions;
  paper?: Paper;
  pages?: readonly PageRange[];
  /** Replaces the letters and digits of a project's data with look-alikes. */
  mask?: boolean;
  /** Dots to the inch of a PNG; 240 by default. */
  resolution?: number;
  /** The most threads that a long PDF may use: one a core by default. It does not change the bytes. */
  threads?: number;
}

/**
 * A file in pieces, which are made as they are asked for. For PNG, each piece is the whole picture
 * of one page. If there are errors it ends by throwing, so that a faulty file is never taken for a
 * good one.
 */
export interface Rendering extends AsyncIterable<Uint8Array> {
  /** Complete once the pieces have ended or thrown. */
  readonly diagnostics: Diagnostic[];
}

/** One structured field, decoded. */
export interface InspectedField {
  offset: number;
  /** Of its data. */
  length: number;
  /** How many objects it is inside. */
  depth: number;
  /** Six hex digits. */
  id: string;
  name: string;
  title: string;
  values?: unknown;
}

/** Unlike other results, it has all that could be read even where there are errors. */
export interface Inspection {
  ok: boolean;
  diagnostics: Diagnostic[];
  fields: InspectedField[];
}

export interface NewProjectOptions {
  /** Of a form that is not made from a template. */
  name?: string;
  paper?: Paper;
  template?: 'invoice' | 'report' | 'labels' | 'letter' | 'notice' | 'questionnaire' | 'statement';
  /** A print file to make a whole design from, in place of a template. It becomes the sample. */
  data?: NamedBytes;
  /** What the host gets that data in. By default line data is in its code page, and XML as it is. */
  udtype?: 'ebcdic' | 'utf-8' | 'utf-16';
  shop?: NamedBytes;
}

export interface ImportOptions extends Options {
  /** The project to add to. It is not changed. */
  into?: Input;
  /** Of a new project whose files give it none. */
  name?: string;
  /** How pictures become page segments. `width` is in pels. */
  pictures?: {
    width?: number;
    resolution?: 240 | 300 | 600;
    dither?: boolean;
    rotations?: boolean;
  };
  /** Of a PDF. */
  pages?: readonly PageRange[];
  /** Makes a page definition that fits the line data. */
  suggest?: boolean;
  /** Sets a PDF's text in the fonts that it embeds, where their flags allow that. */
  embeddedFonts?: boolean;
  /** Lifts the rules and boxes out of an overlay that is a picture of a whole form. */
  trace?: boolean;
  /** What each column of a list of fields holds, where its heading leaves a doubt. */
  columns?: readonly ('name' | 'start' | 'offset' | 'length' | 'end' | 'other')[];
}

export interface ExportOptions extends ShopOptions {
  /** `xmit` gives the members and the source as two TRANSMIT files. */
  framing?: 'stream' | 'zosmf' | 'rdw' | 'xmit';
  source?: 'text' | 'ebcdic';
  /** Without it, the proof shows the sample's real data. */
  mask?: boolean;
  /** Gives one zip file in place of many. */
  zip?: boolean;
}

export interface ReviewOptions extends Options {
  /** True by default. */
  mask?: boolean;
  /** To show besides those that are picked. */
  pages?: readonly PageRange[];
  /**
   * What to list the changes from: a version's name, or a project. By default it is the last
   * review.
   */
  since?: string | Input;
}

export interface Review {
  html: Uint8Array;
  /**
   * The project with this version kept in it, for the next review to start from. Absent if it has
   * it already.
   */
  recorded?: Project;
}

export interface Difference {
  /** A sentence for each. */
  changes: string[];
  /** The pages of the sample that differ, from 1, and how many there were and are. */
  pages?: { differing: number[]; counts: [before: number, after: number] };
}

export interface RecordsOptions extends Options {
  /**
   * A COBOL copybook, a one-page layout, or invented line data that reaches every field and
   * condition.
   */
  format: 'copybook' | 'pdf' | 'sample';
}

export interface FontOptions extends Pick<Options, 'codePage'> {
  /** Of the members, without a prefix: at most six characters. */
  name: string;
  points: number;
  /** 240 by default. */
  resolution?: 240 | 300;
  /** A text file with the characters that are wanted. By default, those of the host's code page. */
  text?: NamedBytes;
}
