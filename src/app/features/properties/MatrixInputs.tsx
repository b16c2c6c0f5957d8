import type { ReactNode } from 'react';
import {
  mostInSequence,
  QR_CONVERSIONS,
  USUAL_MAXICODE_MODE,
  type MatrixKind,
  type MatrixOptions,
} from '../../../core/afp/bcoca/matrix';
import { matrixKindOf, mostMatrixColumns } from '../../../core/afp/bcoca/symbol';
import { keysOf } from '../../../core/base/collections';
import { applicationCode, applicationText } from '../../../core/source/matrix-options';
import { converted, itemOf, partsOf, present, type Binding } from '../../ui/binding';
import { Choice, Flag, Whole } from '../../ui/inputs';
import { Optional, Section } from '../../ui/structure';
import { TypedRow } from '../../ui/TypedRow';
import { HexInput } from './HexInput';

interface Props {
  kind: MatrixKind;
  bind: Binding<MatrixOptions>;
}

const FUNCTIONS = [
  [undefined, 'Your own data'],
  ['gs1', 'GS1 data (FNC1UCC)'],
  ['fnc1ind', "An industry's data (FNC1IND)"],
  ['rdrprog', 'A program for the reader (RDRPROG)'],
  ['mac5', 'Data in format 05 (MAC5)'],
  ['mac6', 'Data in format 06 (MAC6)'],
] as const;
/** The rest belong to Data Matrix alone. */
const QR_FUNCTIONS = FUNCTIONS.slice(0, 3);
const CONVERSIONS = keysOf(QR_CONVERSIONS).map((name) => [name, name.toUpperCase()] as const);

function SizeInputs({ type, kind, bind }: Props & { type: number }): ReactNode {
  const { columns, rows } = partsOf(bind);
  const isStacked = kind === 'pdf417';
  const orLeast = (count: Binding<number>): Binding<number | undefined> =>
    converted(
      count,
      (value) => value || undefined,
      (value) => value ?? 0,
    );
  return (
    <>
      <Whole
        label={kind === 'qrCode' ? 'Version' : 'Columns'}
        term="SIZE"
        bind={orLeast(columns)}
        least={1}
        most={mostMatrixColumns(type)}
        blank={isStacked ? undefined : 'Least'}
      />
      {kind !== 'qrCode' && (
        <Whole
          label="Rows"
          bind={orLeast(rows)}
          least={isStacked ? 3 : 1}
          most={isStacked ? 90 : 144}
          blank="Least"
        />
      )}
    </>
  );
}

function ApplicationInput({ bind }: { bind: Binding<number | undefined> }): ReactNode {
  function commit(text: string): string | undefined {
    const code = applicationCode(text.trim());
    if (code === undefined) return 'Use a letter or two digits.';
    bind.set(code || undefined);
  }
  return (
    <TypedRow
      label="Application"
      term="AI"
      bind={bind}
      text={applicationText(bind.value ?? 0)}
      onCommit={commit}
    />
  );
}

function FunctionInputs({ kind, bind }: Props): ReactNode {
  const chosen = converted(
    bind,
    ({ gs1, special }) => (gs1 ? 'gs1' : special),
    (name, old) => ({
      ...old,
      gs1: name === 'gs1',
      special: name === 'gs1' ? undefined : name,
      application: undefined,
    }),
  );
  return (
    <>
      <Choice
        label="It holds"
        bind={chosen}
        options={kind === 'qrCode' ? QR_FUNCTIONS : FUNCTIONS}
      />
      {kind === 'qrCode' && chosen.value === 'fnc1ind' && (
        <ApplicationInput bind={partsOf(bind).application} />
      )}
    </>
  );
}

function SequenceInputs({ kind, bind }: Props): ReactNode {
  const most = mostInSequence(kind);
  const make = (): NonNullable<MatrixOptions['sequence']> => ({
    number: 1,
    total: 2,
    fileId: kind === 'dataMatrix' ? [1, 1] : undefined,
    parity: kind === 'qrCode' ? 0 : undefined,
  });
  return (
    <Optional
      label="One of several symbols"
      term="SEQUENCE"
      bind={partsOf(bind).sequence}
      make={make}
    >
      {(sequence) => {
        const { number, total, parity } = partsOf(sequence);
        const fileId = present<number[]>(partsOf(sequence).fileId);
        return (
          <>
            <Whole label="This is number" bind={number} least={1} most={most} />
            <Whole label="Of" bind={total} least={2} most={most} />
            {fileId && (
              <Whole label="First id" term="ID" bind={itemOf(fileId, 0)} least={1} most={254} />
            )}
            {fileId && <Whole label="Second id" bind={itemOf(fileId, 1)} least={1} most={254} />}
            {kind === 'qrCode' && <Whole label="Parity" bind={parity} most={255} />}
          </>
        );
      }}
    </Optional>
  );
}

/** What follows BCXPARMS. */
export function MatrixInputs({
  type,
  bind,
}: {
  type: number;
  bind: Binding<MatrixOptions>;
}): ReactNode {
  const kind = matrixKindOf(type);
  const { toAscii, escapes, level, conversion, macro, mode, zipper } = partsOf(bind);
  if (!kind) return null;
  const shownMode = converted(
    mode,
    (own) => own ?? USUAL_MAXICODE_MODE,
    (own) => (own === USUAL_MAXICODE_MODE ? undefined : own),
  );
  return (
    <>
      {kind === 'maxiCode' ? (
        <Whole label="Mode" bind={shownMode} least={2} most={6} />
      ) : (
        <SizeInputs type={type} kind={kind} bind={bind} />
      )}
      {kind === 'pdf417' && <Whole label="Error correction" term="SECLEV" bind={level} most={8} />}
      {kind === 'qrCode' && (
        <Choice
          label="Error correction"
          term="ECLEV"
          bind={level}
          options={['L', 'M', 'Q', 'H'].map((name, index) => [index, name])}
        />
      )}
      <Flag label="Turn EBCDIC into ASCII" term="E2A" bind={toAscii} />
      <Flag label="Backslash starts an escape" term="ESC" bind={escapes} />
      {(kind === 'qrCode' || kind === 'dataMatrix') && <FunctionInputs kind={kind} bind={bind} />}
      <Section
        title="More about the symbol"
        folded={!bind.value.sequence && !macro.value && !conversion.value}
      >
        {kind === 'qrCode' && toAscii.value && (
          <Choice
            label="From code page"
            term="E2A"
            bind={conversion}
            options={[[undefined, 'CP500'], ...CONVERSIONS]}
          />
        )}
        {kind === 'maxiCode' && <Flag label="Pattern on its right" term="ZIPPER" bind={zipper} />}
        {kind === 'pdf417' ? (
          <HexInput label="Control block, in hex" term="MACRO" bind={macro} blank="None" />
        ) : (
          <SequenceInputs kind={kind} bind={bind} />
        )}
      </Section>
    </>
  );
}
