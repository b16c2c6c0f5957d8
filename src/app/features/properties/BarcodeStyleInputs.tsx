import type { ReactNode } from 'react';
import {
  BARCODE_TYPES,
  modifiersOf,
  mostMatrixColumns,
  newBarcodeStyle,
  plainMatrix,
  type BarcodeStyle,
} from '../../../core/afp/bcoca/symbol';
import { type MatrixOptions } from '../../../core/afp/bcoca/matrix';
import { barcodeLabel } from '../../../core/print/draw/barcode-labels';
import { BARCODE } from '../../../core/project/subcommands/common';
import { converted, partsOf, type Binding } from '../../ui/binding';
import { Choice, Flag, Length, Whole } from '../../ui/inputs';
import { SubcommandInput } from '../../ui/SubcommandInput';

const { '2DMATRIX': DATA_MATRIX, '2DPDF417': PDF417, '2DQRCODE': QR_CODE } = BARCODE_TYPES;
const TYPE_OPTIONS = Object.values(BARCODE_TYPES)
  .map((type) => [type, barcodeLabel(type)] as const)
  .sort((a, b) => a[1].localeCompare(b[1]));

function MatrixInputs({ type, bind }: { type: number; bind: Binding<MatrixOptions> }): ReactNode {
  const { toAscii, escapes, columns, rows, level, gs1 } = partsOf(bind);
  const orLeast = (count: Binding<number>): Binding<number | undefined> =>
    converted(
      count,
      (value) => value || undefined,
      (value) => value ?? 0,
    );
  return (
    <>
      <Whole
        label={type === QR_CODE ? 'Version' : 'Columns'}
        term="SIZE"
        bind={orLeast(columns)}
        least={1}
        most={mostMatrixColumns(type)}
        blank={type === PDF417 ? undefined : 'Least'}
      />
      {type !== QR_CODE && (
        <Whole
          label="Rows"
          bind={orLeast(rows)}
          least={type === PDF417 ? 3 : 1}
          most={type === PDF417 ? 90 : 144}
          blank="Least"
        />
      )}
      {type === PDF417 && <Whole label="Error correction" term="SECLEV" bind={level} most={8} />}
      {type === QR_CODE && (
        <Choice
          label="Error correction"
          term="ECLEV"
          bind={level}
          options={['L', 'M', 'Q', 'H'].map((name, index) => [index, name])}
        />
      )}
      <Flag label="Turn EBCDIC into ASCII" term="E2A" bind={toAscii} />
      <Flag label="Backslash starts an escape" term="ESC" bind={escapes} />
      {(type === QR_CODE || type === DATA_MATRIX) && (
        <Flag label="GS1 data" term="FNC1UCC" bind={gs1} />
      )}
    </>
  );
}

export function BarcodeStyleInputs({ bind }: { bind: Binding<BarcodeStyle> }): ReactNode {
  const {
    type,
    modifier,
    text,
    asterisks,
    suppressBlanks,
    height,
    width,
    moduleWidth,
    ratio,
    matrix,
  } = partsOf(bind);
  const modifiers = modifiersOf(type.value);
  const plain = plainMatrix(type.value);

  function restyle(chosen: number, old: BarcodeStyle): BarcodeStyle {
    const fresh = newBarcodeStyle(chosen);
    // Scanners expect ASCII, and the data is EBCDIC.
    return {
      ...fresh,
      height: old.height,
      matrix: fresh.matrix && { ...fresh.matrix, toAscii: true },
    };
  }

  return (
    <>
      <Choice
        label="Symbology"
        term="TYPE"
        bind={converted(bind, (style) => style.type, restyle)}
        options={TYPE_OPTIONS}
      />
      {modifiers.length > 1 && (
        <Choice
          label="Variant"
          term="MOD"
          bind={modifier}
          options={modifiers.map((number) => [number, String(number)])}
        />
      )}
      <Length label="Bar height" term="HEIGHT" bind={height} least={1} blank="Usual" />
      <SubcommandInput of={BARCODE.moduleWidth} bind={moduleWidth} />
      <Length label="Symbol width" term="WIDTH" bind={width} least={1} blank="As needed" />
      {plain ? (
        <MatrixInputs
          type={type.value}
          bind={converted(
            matrix,
            (value) => value ?? plain,
            (value) => value,
          )}
        />
      ) : (
        <>
          <SubcommandInput of={BARCODE.ratio} bind={ratio} />
          <Choice
            label="Readable text"
            term="HRI"
            bind={text}
            options={{
              on: 'In its usual place',
              below: 'Below',
              above: 'Above',
              off: 'None',
              only: 'Only the text',
            }}
          />
        </>
      )}
      {type.value === BARCODE_TYPES.CODE39 && (
        <Flag label="Show the asterisks" term="SSASTERISK" bind={asterisks} />
      )}
      <SubcommandInput of={BARCODE.suppressBlanks} bind={suppressBlanks} />
    </>
  );
}
