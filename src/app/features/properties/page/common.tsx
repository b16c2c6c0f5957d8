import { ActionIcon, Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import { codePage, type CodePage } from '../../../../core/afp/code-pages';
import type { FontReference } from '../../../../core/afp/modca/font-map';
import { toHex } from '../../../../core/base/bytes';
import { unique } from '../../../../core/base/collections';
import { Report } from '../../../../core/base/diagnostics';
import { isDoubleByte } from '../../../../core/fonts/font-encodings';
import { declaredFont, declareFont } from '../../../../core/project/declarations';
import { literalBytes, literalPageOf } from '../../../../core/project/lines';
import type { Literal, PageDefinition, Selection } from '../../../../core/project/model';
import { SELECTION } from '../../../../core/project/subcommands/page-definition';
import { edit, together } from '../../../state/history';
import { useProject } from '../../../state/store';
import { binding, isMixed, type Binding, type Settable } from '../../../ui/binding';
import { Choice, named, Row, type Labelled } from '../../../ui/inputs';
import { SubcommandInputs } from '../../../ui/SubcommandInput';
import { Typed } from '../../../ui/Typed';
import { FontPicker } from '../FontPicker';
import { localNamesOf } from '../optional-parts';

/** A page definition calls its fonts by local names, so choosing a font declares it. */
export function DeclaredFont({
  bind,
  definition,
  ...rest
}: Labelled & {
  bind: Binding<string | undefined>;
  definition: PageDefinition;
  blank?: string;
}): ReactNode {
  type Font = FontReference | undefined;
  const fontOf = (name: string | undefined): Font => declaredFont(definition, name);

  function update(change: (old: Font) => Font): void {
    const renamed = new Map<string | undefined, string | undefined>();
    together(() => {
      edit(({ pageDefinitions }) => {
        const draft = pageDefinitions.find(({ id }) => id === definition.id);
        for (const name of unique([bind.value, ...(bind.others ?? [])])) {
          const font = change(fontOf(name));
          renamed.set(name, font && draft && declareFont(draft, font));
        }
      });
      bind.update((name) => renamed.get(name));
    });
  }

  const font = binding(fontOf(bind.value), update, bind.others?.map(fontOf));
  return (
    <FontPicker {...rest} blank={rest.blank ?? (font.value ? undefined : bind.value)} bind={font} />
  );
}

export const doubleByteNamesOf = ({ fonts }: PageDefinition): string[] =>
  localNamesOf(fonts.filter(({ font }) => isDoubleByte(font)));

/** It shows once the definition declares a font for double-byte text. */
export function SecondFont({
  bind,
  definition,
  blank,
}: {
  bind: Binding<string | undefined>;
  definition: PageDefinition;
  blank: string;
}): ReactNode {
  const names = doubleByteNamesOf(definition);
  if (!names.length && bind.value === undefined) return null;
  return (
    <Choice label="Double-byte font" bind={bind} options={[[undefined, blank], ...named(names)]} />
  );
}

function otherForm(literal: Literal, page: CodePage): Literal | undefined {
  return new Report().attempt(() => {
    if ('hex' in literal) return { text: page.decode(literalBytes(literal, page)) };
    return { hex: toHex(literalBytes(literal, page)) };
  });
}

/** Text, or with the switch beside it, bytes in hex. */
export function LiteralControl({
  label,
  bind,
  blank,
}: {
  label: string;
  bind: Settable<Literal | undefined>;
  blank?: string;
}): ReactNode {
  const project = useProject();
  const [definition] = project.pageDefinitions;
  const hostPage = codePage(project.codePage);
  const page = definition ? literalPageOf(definition, hostPage) : hostPage;
  const literal = bind.value ?? { text: '' };
  const isHex = 'hex' in literal;
  function commit(text: string): string | undefined {
    const hex = text.replace(/\s/g, '').toUpperCase();
    if (isHex && !/^([0-9A-F]{2})*$/.test(hex)) return 'Use pairs of hex digits.';
    if (!text && blank !== undefined) bind.set(undefined);
    else bind.set(isHex ? { hex } : { text });
  }
  return (
    <>
      <Typed
        label={label}
        text={isHex ? literal.hex : literal.text}
        placeholder={blank}
        isMixed={isMixed(bind)}
        onCommit={commit}
      />
      <Tooltip label="In hex">
        <ActionIcon
          aria-label={`${label} in hex`}
          aria-pressed={isHex}
          variant={isHex ? 'light' : 'subtle'}
          fz={10}
          disabled={isMixed(bind)}
          onClick={() => bind.set(otherForm(literal, page) ?? literal)}
        >
          X
        </ActionIcon>
      </Tooltip>
    </>
  );
}

export function LiteralInput({
  term,
  ...rest
}: Labelled & { bind: Settable<Literal | undefined>; blank?: string }): ReactNode {
  return (
    <Row label={rest.label} term={term}>
      <LiteralControl {...rest} />
    </Row>
  );
}

export function SelectionInputs<T extends Selection>({
  bind,
  isDelimited,
}: {
  bind: Binding<T>;
  isDelimited: boolean;
}): ReactNode {
  const hasFields = isDelimited || bind.value.fieldNumber !== undefined;
  return <SubcommandInputs of={SELECTION} bind={bind} except={hasFields ? [] : ['fieldNumber']} />;
}
