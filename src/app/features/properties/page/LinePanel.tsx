import { Button } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ORIGIN } from '../../../../core/base/geometry';
import type { Include, Layout, Line, PageDefinition } from '../../../../core/project/model';
import { LAYOUT, LINE, PRINT_LINE } from '../../../../core/project/subcommands/page-definition';
import { runAction } from '../../../state/actions';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import { converted, partsOf, present, type Binding } from '../../../ui/binding';
import { Choice, Flag, named, Offset, TURN_OPTIONS, Words } from '../../../ui/inputs';
import { Extent, Kept, List, Optional, Place, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { ColorInput } from '../ColorInput';
import { DeclaredFont, LiteralInput, SelectionInputs } from './common';

const MAPPING_OPTIONS = [
  [undefined, 'As it says'],
  ['left', 'At the top left'],
  ['trim', 'At the top left, trimmed'],
  ['fit', 'Scaled to fit'],
  ['center', 'Centred'],
  ['repeat', 'Repeated'],
  ['fill', 'Stretched to fill'],
] as const;

function IncludeInputs({
  bind,
  definition,
}: {
  bind: Binding<Include>;
  definition: PageDefinition;
}): ReactNode {
  const { kind, name, variable, turn, size, mapping, contentOffset, color } = partsOf(bind);
  const project = useProject();
  const namesFor = (of: Include['kind']): string[] => {
    if (of !== 'object') return memberNames(project, of);
    return definition.objects.map(({ localName }) => localName);
  };
  const rekind = (chosen: Include['kind'], { x, y }: Include): Include => ({
    kind: chosen,
    name: namesFor(chosen)[0] ?? '',
    x,
    y,
    turn: 0,
  });
  const isObject = kind.value === 'object';
  return (
    <>
      <Choice
        label="Kind"
        bind={converted(bind, (include) => include.kind, rekind)}
        options={{ overlay: 'Overlay', segment: 'Page segment', object: 'Object' }}
      />
      {isObject ? (
        <Choice label="Object" bind={name} options={named(namesFor('object'))} />
      ) : (
        !variable.value && (
          <Words label="Member" bind={name} longest={8} suggestions={namesFor(kind.value)} />
        )
      )}
      <Place bind={bind} />
      {kind.value !== 'segment' && (
        <Choice
          label="Rotation"
          term={isObject ? 'OBROTATE' : 'OVROTATE'}
          bind={turn}
          options={TURN_OPTIONS}
        />
      )}
      <Optional
        label="Named by the data"
        term="VARIABLE"
        bind={variable}
        make={() => ({ start: 1, length: 8 })}
      >
        {(selection) => <SelectionInputs bind={selection} isDelimited={false} />}
      </Optional>
      {isObject && (
        <>
          <Choice label="Fit" term="OBMAP" bind={mapping} options={MAPPING_OPTIONS} />
          <ColorInput label="Colour" term="OBCOLOR" bind={color} />
          <Optional
            label="Size"
            term="OBSIZE"
            bind={size}
            make={() => ({ width: 240, height: 240 })}
          >
            {(inner) => <Extent bind={inner} />}
          </Optional>
          <Optional label="Content offset" term="OBCHPOS" bind={contentOffset} make={() => ORIGIN}>
            {(inner) => <Place bind={inner} prefix="Offset" />}
          </Optional>
        </>
      )}
    </>
  );
}

function LayoutInputs({ bind }: { bind: Binding<Layout> }): ReactNode {
  const { recordId, role, inGroup, delimiter, extraSpace } = partsOf(bind);
  return (
    <Section title="Record">
      <LiteralInput label="Record id" term="LAYOUT" bind={recordId} blank="Default" />
      <Choice
        label="Prints as"
        bind={role}
        options={{
          body: 'Body',
          pageHeader: 'Page header',
          pageTrailer: 'Page trailer',
          groupHeader: 'Group header',
        }}
      />
      <LiteralInput label="Fields end at" term="DELIMITER" bind={delimiter} blank="None" />
      {role.value === 'body' && <Flag label="Part of a group" term="GROUP" bind={inGroup} />}
      {role.value === 'groupHeader' && <SubcommandInput of={LAYOUT.extraSpace} bind={extraSpace} />}
      <SubcommandInputs of={LAYOUT} bind={bind} except={['extraSpace']} />
    </Section>
  );
}

export function LinePanel({
  bind,
  definition,
}: {
  bind: Binding<Line>;
  definition: PageDefinition;
}): ReactNode {
  const line = partsOf(bind);
  const layout = present(line.layout);
  const project = useProject();
  return (
    <>
      <Section title="Place">
        <Place bind={bind} term="POSITION" />
        <Flag label="Y is from the line before" term="RELATIVE" bind={line.relative} />
        <SubcommandInputs of={LINE} bind={bind} except={['printData']} />
      </Section>
      {layout ? (
        <LayoutInputs bind={layout} />
      ) : (
        <Section title="Records">
          <SubcommandInputs of={PRINT_LINE} bind={bind} />

          {line.repeat.value > 1 && (
            <Offset label="Line spacing" term="LINESP" bind={line.spacing} />
          )}
          {line.repeat.value > 1 && (
            <Choice
              label="Fields repeat"
              bind={line.repeatBy}
              options={{ field: 'In their own direction', line: 'With the line' }}
            />
          )}
          <Flag label="Ends a subpage" term="ENDSUBPAGE" bind={line.endsSubpage} />
        </Section>
      )}
      <Section title="Text">
        <DeclaredFont
          label="Font"
          bind={line.font}
          definition={definition}
          blank="The job's (CHARS)"
        />
        <ColorInput label="Colour" bind={line.color} />
        <SubcommandInput
          of={LINE.printData}
          bind={line.printData}
          label={line.fields.value.length ? 'Print the fields' : undefined}
        />
        <Button
          size="compact-xs"
          variant="subtle"
          leftSection={<Plus size={12} />}
          onClick={() => runAction('addCondition')}
        >
          Add condition
        </Button>
        <Kept bind={line.kept} />
      </Section>
      <Section title="Overlays, segments and objects" folded={!line.includes.value.length}>
        <List
          noun="Resource"
          bind={line.includes}
          make={() => ({
            kind: 'overlay' as const,
            name: memberNames(project, 'overlay')[0] ?? '',
            ...ORIGIN,
            turn: 0 as const,
          })}
        >
          {(include) => <IncludeInputs bind={include} definition={definition} />}
        </List>
      </Section>
    </>
  );
}
