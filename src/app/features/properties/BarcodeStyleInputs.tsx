import type { ReactNode } from 'react';
import {
  BARCODE_TYPES,
  modifiersOf,
  newBarcodeStyle,
  plainMatrix,
  type BarcodeStyle,
} from '../../../core/afp/bcoca/symbol';
import { barcodeLabel } from '../../../core/print/draw/barcode-labels';
import { BARCODE } from '../../../core/project/subcommands/common';
import { converted, partsOf, type Binding } from '../../ui/binding';
import { Choice, Flag, Length } from '../../ui/inputs';
import { SubcommandInput } from '../../ui/SubcommandInput';
import { MatrixInputs } from './MatrixInputs';

const TYPE_OPTIONS = Object.values(BARCODE_TYPES)
  .map((type) => [type, barcodeLabel(type)] as const)
  .sort((a, b) => a[1].localeCompare(b[1]));

export function BarcodeStyleInputs({
  bind,
  isEbcdic = true,
}: {
  bind: Binding<BarcodeStyle>;
  isEbcdic?: boolean;
}): ReactNode {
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
    // Scanners expect ASCII.
    return {
      ...fresh,
      height: old.height,
      matrix: fresh.matrix && { ...fresh.matrix, toAscii: isEbcdic },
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
