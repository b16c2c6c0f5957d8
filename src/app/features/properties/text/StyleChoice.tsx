import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { sameData } from '../../../../core/base/collections';
import { redefineStyle, styleOfRun, withStyle } from '../../../../core/edits/text-styles';
import type { Run, TextStyle } from '../../../../core/project/model';
import { runAction } from '../../../state/actions';
import { useAddedFaces } from '../../../state/faces';
import { edit, together } from '../../../state/history';
import { useStore } from '../../../state/store';
import type { Binding } from '../../../ui/binding';
import { Choice, named } from '../../../ui/inputs';

function unusedStyleName(styles: readonly TextStyle[], number = styles.length + 1): string {
  const name = `Style ${number}`;
  return styles.some((style) => style.name === name) ? unusedStyleName(styles, number + 1) : name;
}

/** `bind` shows the run that stands for the paragraphs in hand, and changes each of theirs. */
export function StyleChoice({ bind }: { bind: Binding<Run> }): ReactNode {
  const styles = useStore((state) => state.project?.textStyles) ?? [];
  const added = useAddedFaces();
  const style = styles.find(({ name }) => name === bind.value.style);
  const own = styleOfRun(style?.name ?? unusedStyleName(styles), bind.value);

  function apply(fresh: TextStyle | undefined): void {
    bind.update((run) => {
      if (!fresh) return { ...run, style: undefined };
      // The paragraph becomes the style's whole; only emphasis on some of its words stays.
      const old = { ...own, paragraph: styleOfRun('', run).paragraph };
      return withStyle(run, old, fresh, added);
    });
  }

  function save(): void {
    const fresh = { ...own, name: unusedStyleName(styles) };
    together(() => {
      edit((project) => {
        project.textStyles = [...styles, fresh];
      });
      apply(fresh);
    });
  }

  const small = { size: 'compact-xs', variant: 'subtle' };
  return (
    <>
      <Choice
        label="Style"
        bind={{
          value: style?.name,
          others: bind.others?.map((run) => run.style),
          set: (chosen) => apply(styles.find(({ name }) => name === chosen)),
        }}
        options={[[undefined, 'None'], ...named(styles.map(({ name }) => name))]}
      />
      <Group gap={0} justify="flex-end">
        {style && !sameData(style, own) && (
          <Button
            {...small}
            onClick={() => edit((project) => redefineStyle(project, own.name, own, added))}
          >
            Update style
          </Button>
        )}
        <Button {...small} onClick={save}>
          New style
        </Button>
        {styles.length > 0 && (
          <Button {...small} onClick={() => runAction('textStyles')}>
            Edit styles…
          </Button>
        )}
      </Group>
    </>
  );
}
