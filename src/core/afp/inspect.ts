import { readRendering } from './modca/color-management';
import { readResource } from './modca/data-resources';
import { readPreprocessing } from './modca/preloading';
import { readFidelity } from './modca/fidelity';
import { readMediaTypes } from './modca/media-types';
import { readTag } from './modca/tags';
import { chunks, toHex } from '../base/bytes';
import { keyFor } from '../base/collections';
import { InputError, type Report } from '../base/diagnostics';
import { BDA, BDD } from './bcoca/barcode-object';
import { isPrintable, NAME_PAGE } from './code-pages';
import { CFI, CPI, FNC, FND, FNI, FNO } from './foca/font-objects';
import { ICP, IID, IOC } from './ioca/im-image';
import { IMAGE_SIZE } from './ioca/image-segment';
import { axes, readName, s16, u16, type Codec } from './layout';
import { readConditionControl } from './linedata/conditions';
import { readDescriptor } from './linedata/descriptor';
import type { SharedDescriptors } from './linedata/descriptor-triplets';
import { EXTENT } from './modca/environment';
import { readFinishing } from './modca/finishing';
import { readFontMap } from './modca/font-map';
import { MCC, MDD, MMO, MSU, OLD_PGP, PGP } from './modca/form-map';
import {
  AREA_SIZE,
  MEASUREMENT_UNITS,
  readObjectInclude,
  readResourceInclude,
  RESOURCE_INCLUDE,
} from './modca/includes';
import { OBP } from './modca/object-area';
import { readSideControls } from './modca/side-controls';
import { CONTROL, controlsOf } from './ptoca/controls';
import { scanFields } from './read-fields';
import {
  FIELD_NAMES,
  fieldLabel,
  isBegin,
  isEnd,
  objectName,
  type Field,
  type FieldName,
} from './structured-fields';
import { findName, readRepeatingGroups, readTriplets } from './triplets';

/** One structured field, for a person to read. */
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
  /** Plain data; bytes are given as hex, or as text where they read as code page 500. */
  values?: unknown;
}

// prettier-ignore
const TITLES: Record<FieldName, string> = {
  BAG: 'Active Environment Group', BBC: 'Bar Code Object', BCF: 'Coded Font', BCP: 'Code Page',
  BDG: 'Document Environment Group', BDI: 'Document Index', BDM: 'Data Map', BDT: 'Document',
  BDX: 'Data Map Transmission Subcase', BFG: 'Form Environment Group', BFM: 'Form Map',
  BFN: 'Font', BGR: 'Graphics Object', BII: 'IM Image', BIM: 'Image Object', BMM: 'Medium Map',
  BMO: 'Overlay', BNG: 'Named Page Group', BOC: 'Object Container',
  BOG: 'Object Environment Group', BPF: 'Print File', BPG: 'Page', BPM: 'Page Map',
  BPS: 'Page Segment', BPT: 'Presentation Text', BRG: 'Resource Group', BRS: 'Resource',
  BSG: 'Resource Environment Group', BDA: 'Bar Code Data', BDD: 'Bar Code Data Descriptor',
  CCP: 'Conditional Processing Control', CDD: 'Container Data Descriptor',
  CFC: 'Coded Font Control', CFI: 'Coded Font Index', CPC: 'Code Page Control',
  CPD: 'Code Page Descriptor', CPI: 'Code Page Index', CTC: 'Composed Text Control',
  DXD: 'Subcase Descriptor', FDS: 'Fixed Data Size', FDX: 'Fixed Data Text',
  FGD: 'Form Environment Group Descriptor', FNC: 'Font Control', FND: 'Font Descriptor',
  FNG: 'Font Patterns', FNI: 'Font Index', FNM: 'Font Patterns Map', FNN: 'Font Name Map',
  FNO: 'Font Orientation', FNP: 'Font Position', GAD: 'Graphics Data',
  GDD: 'Graphics Data Descriptor', ICP: 'Image Cell Position', IDD: 'Image Data Descriptor',
  IDM: 'Invoke Data Map', IEL: 'Index Element', IID: 'Image Input Descriptor',
  IMM: 'Invoke Medium Map', IOB: 'Include Object', IOC: 'Image Output Control',
  IPD: 'Image Picture Data', IPG: 'Include Page', IPO: 'Include Page Overlay',
  IPS: 'Include Page Segment', IRD: 'Image Raster Data', LLE: 'Link Logical Element',
  LNC: 'Line Descriptor Count', LND: 'Line Descriptor', MBC: 'Map Bar Code Object',
  MCC: 'Medium Copy Count', MCD: 'Map Container Data', MCF: 'Map Coded Font',
  MCF1: 'Map Coded Font, format 1', MDD: 'Medium Descriptor', MDR: 'Map Data Resource',
  MFC: 'Medium Finishing Control', MGO: 'Map Graphics Object', MIO: 'Map Image Object',
  MMC: 'Medium Modification Control', MMO: 'Map Medium Overlay', MPO: 'Map Page Overlay',
  MPS: 'Map Page Segment', MSU: 'Map Suppression', NOP: 'No Operation',
  OBD: 'Object Area Descriptor', OBP: 'Object Area Position', OCD: 'Object Container Data',
  PGD: 'Page Descriptor', PGP: 'Page Position', PGP1: 'Page Position, format 1',
  PMC: 'Page Modification Control', PTD: 'Presentation Text Descriptor',
  PTD1: 'Presentation Text Descriptor, format 1', PTX: 'Presentation Text Data',
  RCD: 'Record Descriptor', TLE: 'Tag Logical Element', XMD: 'XML Descriptor',
  MMT: 'Map Media Type', PEC: 'Presentation Environment Control',
  PFC: 'Presentation Fidelity Control', PPO: 'Preprocess Presentation Object',
};

type Decoder = (field: Field, shared: SharedDescriptors) => unknown;

const one =
  (codec: Codec<unknown>): Decoder =>
  ({ data }) =>
    codec.read(data);
const many =
  (codec: Codec<unknown>, from = 0, sizeAt?: number): Decoder =>
  ({ data }) =>
    chunks(data.subarray(from), (sizeAt === undefined ? 0 : data[sizeAt]) || codec.size).map(
      (bytes) => codec.read(bytes),
    );
const fonts = (field: Field): object[] =>
  [...readFontMap({ ...field, children: [field] })].map(([id, font]) => ({ id, ...font }));
const named: Decoder = (field) => ({ name: objectName(field) });
const text: Decoder = ({ data }) => ({ text: data });

function textControls({ data }: Field): unknown {
  return Array.from(controlsOf(data), ([type, operands]) => {
    const name = keyFor(CONTROL, type) ?? `X'${toHex([type])}'`;
    const numbers = chunks(operands.subarray(0, 4), 2).map((bytes) =>
      bytes.length === 2 ? s16.read(bytes) : bytes[0],
    );
    const isBytes =
      type === CONTROL.text || type === CONTROL.noOperation || type === CONTROL.extendedColor;
    if (isBytes) return { [name]: operands };
    if (type === CONTROL.orientation) return { [name]: axes.read(operands) };
    return { [name]: numbers.length > 1 ? numbers : (numbers[0] ?? '') };
  });
}

const DECODERS: Partial<Record<FieldName, Decoder>> = {
  BDA: ({ data }) => ({ ...BDA.read(data), data: data.subarray(BDA.size) }),
  BDD: one(BDD),
  CCP: readConditionControl,
  CFI: one(CFI),
  CPI: many(CPI),
  FDS: ({ data }) => ({ size: u16.read(data) }),
  FDX: text,
  FNC: one(FNC),
  FND: one(FND),
  FNI: many({ ...FNI, size: 28 }),
  FNO: one(FNO),
  ICP: one(ICP),
  IDD: one(IMAGE_SIZE),
  IDM: named,
  IID: one(IID),
  IMM: named,
  IOB: readObjectInclude,
  IOC: one(IOC),
  IPO: readResourceInclude,
  IPS: readResourceInclude,
  LNC: ({ data }) => ({ count: u16.read(data) }),
  LND: readDescriptor,
  MCC: many(MCC),
  MCF: fonts,
  MCF1: fonts,
  MDD: one(MDD),
  MDR: (field) => [
    ...fonts(field),
    ...readRepeatingGroups(field.data).flatMap((group) => readResource(group) ?? []),
  ],
  PPO: readPreprocessing,
  MFC: readFinishing,
  MMC: readSideControls,
  MMO: many(MMO, 4),
  MPO: ({ data }) => readRepeatingGroups(data).map((group) => findName(group, 'resource')),
  MPS: ({ data }) => chunks(data.subarray(4), 12).map((group) => readName(group.subarray(4))),
  MSU: many(MSU),
  NOP: text,
  OBD: ({ data }) => ({
    unitsPerInch: MEASUREMENT_UNITS.find(readTriplets(data)),
    ...AREA_SIZE.find(readTriplets(data)),
  }),
  OBP: one(OBP),
  PGD: one(EXTENT),
  PGP: many(PGP, 1, 1),
  PGP1: one(OLD_PGP),
  PMC: ({ data }) => ({ id: data[0], overlays: RESOURCE_INCLUDE.all(readTriplets(data, 2)) }),
  PTD: one(EXTENT),
  PTX: textControls,
  RCD: readDescriptor,
  TLE: readTag,
  XMD: readDescriptor,
  PEC: readRendering,
  PFC: (field) => readFidelity([field]),
  MMT: (field) => [...readMediaTypes([field]).values()],
};

/** Leaves out flags that are off and lists that are empty, and spells bytes out. */
function readable(values: unknown): unknown {
  const json = JSON.stringify(values, (_, value: unknown) => {
    if (value === false || (Array.isArray(value) && !value.length)) return undefined;
    if (!(value instanceof Uint8Array)) return value;
    return isPrintable(NAME_PAGE.decode(value)) ? NAME_PAGE.decode(value) : `X'${toHex(value)}'`;
  }) as string | undefined;
  return json && JSON.parse(json);
}

function identify(field: Field): Pick<InspectedField, 'name' | 'title'> {
  const begin = isEnd(field) ? FIELD_NAMES.get(field.code - 0x100) : undefined;
  if (begin) return { name: `E${begin.slice(1)}`, title: `End ${TITLES[begin]}` };
  return {
    name: fieldLabel(field),
    title: field.name ? (isBegin(field) ? 'Begin ' : '') + TITLES[field.name] : 'Unknown field',
  };
}

/** Every field that can be read. Damage goes to the report. */
export function inspectFields(bytes: Uint8Array, report: Report): InspectedField[] {
  const shared: SharedDescriptors = new Map();
  let depth = 0;
  return Array.from(
    scanFields(bytes, (code, message, byte) => report.error(code, message, { byte })),
    (field) => {
      const decode =
        isBegin(field) && objectName(field) ? named : field.name && DECODERS[field.name];
      let values: unknown;
      try {
        values = decode && readable(decode(field, shared));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        values = { unreadable: error.message };
      }
      depth = Math.max(0, depth - Number(isEnd(field))) + Number(isBegin(field));
      const id = toHex([0xd3, field.code >> 8, field.code & 0xff]);
      return {
        offset: field.offset,
        length: field.data.length,
        depth: depth - Number(isBegin(field)),
        id,
        ...identify(field),
        values,
      };
    },
  );
}

/** Values on one line, without JSON's quotes and braces. */
export function describeValues(values: unknown): string {
  if (typeof values !== 'object' || values === null) {
    return values === undefined ? '' : JSON.stringify(values);
  }
  const inner = (value: unknown): string =>
    typeof value === 'object' && value ? `(${describeValues(value)})` : describeValues(value);
  if (Array.isArray(values)) return values.map(describeValues).join('; ');
  return Object.entries(values)
    .map(([key, value]) => (value === true ? key : `${key} ${inner(value)}`))
    .join(', ');
}
