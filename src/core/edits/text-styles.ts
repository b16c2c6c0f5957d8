import { sameData } from '../base/collections';
import { lookOf, withLook } from '../fonts/looks';
import type { FontFace } from '../fonts/shipped';
import { withRuns } from '../lowering/text/texts';
import { allOf } from '../project/entities';
import type { ParagraphFormat, Project, Run, TextStyle } from '../project/model';

// A run holds all of its own look, and the name of a style only says what it follows. So nothing
// that prints depends on styles, and a text that is copied to another form stays as it is.

export const styleOfRun = (name: string, { font, color, paragraph }: Run): TextStyle => ({
  name,
  font,
  color,
  // Where a list's numbers start belongs to that list.
  paragraph: paragraph && { ...paragraph, start: undefined },
});

/** What differs from `old` was the user's own choice, and stays. */
function following<T extends object>(own: T, old: T, fresh: T): T {
  const keys = Object.keys({ ...old, ...fresh }) as (keyof T)[];
  const inherited = keys.filter((key) => sameData(own[key], old[key]));
  return { ...own, ...Object.fromEntries(inherited.map((key) => [key, fresh[key]])) };
}

/** A run that looked like `old`, but for its own emphasis, made to look like `fresh`. */
export function withStyle(
  run: Run,
  old: TextStyle,
  fresh: TextStyle,
  added: readonly FontFace[],
): Run {
  const look = following(
    lookOf(run.font, added),
    lookOf(old.font, added),
    lookOf(fresh.font, added),
  );
  const isOwn = !sameData(run.font, old.font);
  const format: ParagraphFormat = following(
    run.paragraph ?? {},
    old.paragraph ?? {},
    fresh.paragraph ?? {},
  );
  return {
    ...run,
    font: isOwn ? withLook(run.font, look, added) : fresh.font,
    color: sameData(run.color, old.color) ? fresh.color : run.color,
    paragraph: sameData(format, {}) ? undefined : format,
    style: fresh.name,
  };
}

/** Changes a style, or its name, and all the text that follows it. Without `fresh` it is deleted. */
export function redefineStyle(
  project: Project,
  name: string,
  fresh: TextStyle | undefined,
  added: readonly FontFace[],
): void {
  const styles = project.textStyles ?? [];
  const old = styles.find((style) => style.name === name);
  if (!old) return;
  const changed = (run: Run): Run => {
    if (run.style !== name) return run;
    return fresh ? withStyle(run, old, fresh, added) : { ...run, style: undefined };
  };
  for (const { entity, siblings } of allOf(project, 'element')) {
    const element = withRuns(entity, changed);
    if (!sameData(element, entity)) siblings[siblings.indexOf(entity)] = element;
  }
  project.textStyles = styles.flatMap((style) => (style === old ? (fresh ?? []) : style));
}
